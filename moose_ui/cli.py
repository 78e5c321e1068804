"""The `moose` command."""

import argparse
import json
import socket
import sys
from collections.abc import Sequence
from pathlib import Path

from moose_core import __version__, optimal_path, solve
from moose_core.jsonfile import load_json
from moose_core.messages import InputError, Message, MooseError, excerpt
from moose_core.records import MAX_FILE_BYTES, AreaRecords, read_records, select_area, to_csv
from moose_core.scenario import Scenario
from moose_ui.language import LANGUAGES, use_language
from moose_ui.view_types import Report


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command. Returns 0, 2 for bad input, or 1 if there was no answer."""
    options = _parser().parse_args(arguments)
    try:
        options.run(options)
    except MooseError as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        return 130  # as a shell reports Ctrl+C
    except BrokenPipeError:
        sys.stderr.close()  # the reader, such as `head`, has all it wants
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="moose", description="Moose Policy Explorer. Without a command, starts the dashboard."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.add_argument("--port", type=int, default=8501, help="default: %(default)s")
    parser.add_argument(
        "--host", default="127.0.0.1", help="default: %(default)s, this computer only"
    )
    parser.set_defaults(run=_serve)
    commands = parser.add_subparsers(title="commands")
    for name, help, run in (
        ("solve", "print a scenario's steady state as JSON", _solve),
        ("path", "print a scenario's optimal path as JSON", _path),
        ("report", "write a report of a scenario or a plan", _report),
    ):
        command = commands.add_parser(name, help=help, description=help)
        command.add_argument("file", metavar="FILE", help="a JSON file, or - for standard input")
        command.set_defaults(run=run)
    command.add_argument("--output", required=True, metavar="OUT", help="an .html or .xlsx file")
    command.add_argument("--language", choices=LANGUAGES, default="en")
    for name, help, run in (
        ("read", "print harvest and observation records as understood, as CSV", _read),
        ("forecast", "forecast the years that have a harvest but no observations", _forecast),
    ):
        command = commands.add_parser(name, help=help, description=help)
        command.add_argument("files", nargs="+", metavar="FILE", help="CSV, xls, xlsx or ods")
        command.add_argument("--area", metavar="A", help="an area's code or name; default: all")
        command.set_defaults(run=run)
    command.add_argument(
        "--first-year",
        type=int,
        metavar="Y",
        help="the first year to use; default: the fit chooses",
    )
    command.add_argument("--closed", action="store_true", help="no moose cross the border")
    return parser


def _serve(options: argparse.Namespace) -> None:
    from moose_ui.server import serve

    family = socket.AF_INET6 if ":" in options.host else socket.AF_INET
    try:
        socket.create_server((options.host, options.port), family=family).close()
    except (OSError, OverflowError, UnicodeError):
        raise InputError(
            "Cannot listen on {host}, port {port}. Choose another with --host or --port.",
            host=excerpt(options.host),
            port=options.port,
        ) from None
    serve(options.host, options.port)


def _solve(options: argparse.Namespace) -> None:
    _print_json(solve(Scenario.from_json(_content(options.file))).to_dict())


def _path(options: argparse.Namespace) -> None:
    _print_json(optimal_path(Scenario.from_json(_content(options.file))).to_dict())


def _report(options: argparse.Namespace) -> None:
    from moose_ui.exports.csv_and_html import report_html
    from moose_ui.exports.workbook import report_workbook

    output = Path(options.output)
    write = {".html": report_html, ".xlsx": report_workbook}.get(output.suffix.lower())
    if write is None:
        raise InputError("--output must end in .html or .xlsx.")
    use_language(options.language)
    report = _report_of(_content(options.file))
    try:
        output.write_bytes(write(report))
    except OSError as error:
        raise InputError(
            "Cannot write {file}: {reason}.", file=excerpt(output, 200), reason=error.strerror
        ) from None


def _report_of(content: bytes) -> Report:
    from moose_core.planning import open_plan
    from moose_ui.area.report import plan_report
    from moose_ui.views.reports import scenario_report

    document = load_json(content)
    if isinstance(document, dict) and document.get("kind") == "plan":
        return plan_report(open_plan(content))
    return scenario_report(Scenario.parse(document))


def _read(options: argparse.Namespace) -> None:
    areas, notes = _areas(options)
    _print(to_csv(areas), notes)


def _forecast(options: argparse.Namespace) -> None:
    from moose_core.planning import forecast_csv

    areas, notes = _areas(options)
    text, skipped = forecast_csv(areas, options.first_year, options.closed)
    _print(text, [*notes, *skipped])


def _areas(options: argparse.Namespace) -> tuple[Sequence[AreaRecords], Sequence[Message]]:
    reading = read_records([(Path(name).name, _content(name)) for name in options.files])
    if options.area is None:
        return reading.areas, reading.notes
    return [select_area(reading.areas, options.area)], reading.notes


def _content(name: str) -> bytes:
    """At most one byte over the readers' limit, which is enough for them to refuse it."""
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(
            "Cannot read {file}: {reason}.", file=excerpt(name, 200), reason=error.strerror
        ) from None


def _print_json(document: object) -> None:
    _print(json.dumps(document, indent=2, allow_nan=False) + "\n")


def _print(text: str, notes: Sequence[Message] = ()) -> None:
    for note in notes:
        print(note, file=sys.stderr)
    # UTF-8 whatever the terminal's code page, so that place names survive a redirect.
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()
