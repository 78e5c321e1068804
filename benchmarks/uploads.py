"""A class uploads the register's three files at once, while a bystander moves a slider."""

import argparse
import asyncio
import io
import itertools
import os
import statistics
import zipfile
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.audience import Part
from benchmarks.load import megabytes
from benchmarks.tally import Tally
from benchmarks.visitor import Visitor
from tests.browser.harness import Server

FILES = ("Elg_Felt.xls", "Elg_Sett.xls", "more/Elg_Slaktevekt.xls")
VISITORS = 30
TARGET_UPLOAD_SECONDS, TARGET_MOVE_SECONDS, TARGET_MEGABYTES = 30, 1, 800
TIME_LIMIT_SECONDS = 600
PAUSE_SECONDS, SAMPLE_SECONDS = 0.1, 0.1
QUIET_MOVES = 20
DONE = "Area to plan for"


@dataclass
class Run:
    """`moves` has the bystander's waits by what the others were doing when each move began."""

    phase: str = "quiet"
    moves: Tally = field(default_factory=Tally)
    uploads: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)
    megabytes_before: float = 0


def marked(files, mark):
    """Other bytes with the same records: these workbooks are zip files, which take a comment."""
    copies = [(name, io.BytesIO(content)) for name, content in files]
    for _, copy in copies:
        with zipfile.ZipFile(copy, "a") as archive:
            archive.comment = str(mark).encode()
    return [(name, copy.getvalue()) for name, copy in copies]


def offers_areas(screen):
    return any(kind == "selectbox" and box.label == DONE for kind, box in screen.controls)


async def upload(visitor, files, run):
    if offers_areas(visitor.screen):
        run.errors.append(f"“{DONE}” was there before the upload")
    screen = await visitor.upload(files)
    run.uploads.append(screen.seconds)
    run.errors += screen.errors
    if not offers_areas(screen):
        run.errors.append(f"An upload ended without “{DONE}”")


async def keep_moving(url, run):
    for variant in itertools.count():
        # Another link each time that the slider's steps run out, so no move comes from a cache.
        part = Part(0, variant)
        async with Visitor(url, TIME_LIMIT_SECONDS) as bystander:
            await bystander.open(part.page.route, part.query)
            for value in part.steps:
                if (phase := run.phase) == "ended":
                    return
                screen = await bystander.slide(part.page.slider, part.label(value))
                run.moves.add(phase, screen)
                run.moves.seen.append((part, value, screen.address, screen.answer))
                await asyncio.sleep(PAUSE_SECONDS)


async def watch_memory(server, run):
    while run.phase != "ended":
        run.megabytes.append(await asyncio.to_thread(megabytes, server))
        await asyncio.sleep(SAMPLE_SECONDS)


async def lesson(server, batches, run):
    async with AsyncExitStack() as connections, asyncio.TaskGroup() as beside:
        beside.create_task(keep_moving(server.url, run))
        while len(run.moves.seen) < QUIET_MOVES:
            await asyncio.sleep(SAMPLE_SECONDS)
        run.phase = "opening"
        visitors = [
            await connections.enter_async_context(Visitor(server.url, TIME_LIMIT_SECONDS))
            for _ in batches
        ]
        beside.create_task(watch_memory(server, run))
        await asyncio.gather(*(visitor.open("area", "view=records") for visitor in visitors))
        run.phase, run.megabytes_before = "uploading", megabytes(server)
        await asyncio.gather(*map(upload, visitors, batches, itertools.repeat(run)))
        run.phase = "ended"
        run.megabytes.append(megabytes(server))


def measure(batches):
    """On a new server, which has no worker yet and nothing in its caches."""
    run = Run()
    with Server() as server:
        asyncio.run(lesson(server, batches, run))
        run.errors += ["Traceback in the log"] * server.log.count("Traceback")
    run.errors += [*run.moves.errors, *run.moves.mismatches()]
    return run


def report(alone, together):
    def row(what, figure, beside, unit, target=None):
        digits = 2 if unit == "s" else 0
        cells = "".join(f"{each:>9.{digits}f} {unit:<2}" for each in (figure, beside))
        verdict = f"{target} {unit}: {'met' if figure < target else 'MISSED'}" if target else ""
        print(f"  {what:<42}{cells}{figure / beside:>7.1f}  {verdict}".rstrip())

    print(f"  {'':<42}{'together':>12}{'alone':>12}{'ratio':>7}  target")
    row("Upload, median", statistics.median(together.uploads), alone.uploads[0], "s")
    row("Upload, slowest", max(together.uploads), alone.uploads[0], "s", TARGET_UPLOAD_SECONDS)
    quiet = together.moves.seconds["quiet"]
    for phase, target in (("opening", None), ("uploading", TARGET_MOVE_SECONDS)):
        if moves := together.moves.seconds.get(phase):
            what = f"{len(moves)} moves during the {phase}"
            row(f"{what}, median", statistics.median(moves), statistics.median(quiet), "s")
            row(f"{what}, worst", max(moves), max(quiet), "s", target)
    row("Memory before the uploads", together.megabytes_before, alone.megabytes_before, "MB")
    row("Memory, peak", max(together.megabytes), max(alone.megabytes), "MB", TARGET_MEGABYTES)
    print("  Memory is the resident size (RSS) of the server and all its children, added up.")
    errors = [*alone.errors, *together.errors]
    print(f"  Errors: {len(errors)}", *dict.fromkeys(errors), sep="\n    ")


def main(visitors=VISITORS, *, are_different=False):
    folder = os.environ.get("MOOSE_SHARED_DIR")
    paths = [Path(folder or "") / "data" / name for name in FILES]
    if not folder or not all(path.is_file() for path in paths):
        print(f"Skipped: set MOOSE_SHARED_DIR to a folder whose data/ has {', '.join(FILES)}.")
        return
    files = [(path.name, path.read_bytes()) for path in paths]
    batches = [marked(files, seat) if are_different else files for seat in range(visitors)]
    kind = "different" if are_different else "the same"
    print(f"{visitors} visitors upload the register's three files, with {kind} bytes", flush=True)
    report(measure([files]), measure(batches))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=VISITORS, help="default: %(default)s")
    parser.add_argument("--different", action="store_true", help="no two send the same bytes")
    options = parser.parse_args()
    if not 1 <= options.visitors <= 100:
        parser.error("choose 1 to 100 visitors")
    main(options.visitors, are_different=options.different)
