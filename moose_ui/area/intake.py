"""Files on their way into a visitor's library. Their bytes are never stored."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from moose_core.messages import Message, blaming, excerpt
from moose_core.records import Correction, describe_area
from moose_core.records.combining import year_spans
from moose_ui.area.examples import is_simulated
from moose_ui.area.library import merging
from moose_ui.area.library.library_file import open_saved_work
from moose_ui.area.library.model import Library
from moose_ui.area.library.record_edits import by_year
from moose_ui.area.uploads import File, Upload
from moose_ui.area.workspace import Workspace
from moose_ui.workers.reading_queue import ReadingJob


class Queued(NamedTuple):
    """With `is_revision`, the upload takes the place of the last one that was merged."""

    upload: Upload
    job: ReadingJob | None
    is_revision: bool


class Merged(NamedTuple):
    """An upload, with the library before and after it."""

    upload: Upload
    before: Library
    after: Library
    rewinds: int


class SavedWork(NamedTuple):
    """A saved plan or an exported library."""

    file: str
    library: Library


@dataclass
class Intake:
    """Each file is in one of these states, or is forgotten.

    Attributes:
        queued: Being read.
        unmapped: Read, but of no use until the user has said what its columns hold.
        clashing: Opened, but it would replace a working plan.
    """

    workspace: Workspace
    queued: Queued | None = None
    unmapped: Queued | None = None
    clashing: SavedWork | None = None
    _merged: Merged | None = None

    @property
    def merged(self) -> Merged | None:
        """The last upload, for as long as it can be read in another way."""
        is_current = self._merged and self._merged.rewinds == self.workspace.rewinds
        return self._merged if is_current else None

    @property
    def upload(self) -> Upload | None:
        """The one whose columns can be corrected."""
        return shown.upload if (shown := self.unmapped or self.merged) else None

    def add_files(self, files: Sequence[File]) -> None:
        """A file that gave no records is forgotten, unless the user has begun to map it."""
        if self.unmapped and self.unmapped.upload.corrections:
            self._revise(self.unmapped.upload.with_files(files))
        else:
            self._queue(Upload(tuple(files)), is_revision=False)

    def correct(self, correction: Correction) -> None:
        if self.upload:
            self._revise(self.upload.corrected(correction))

    def remove_file(self, name: str) -> None:
        if self.upload:
            self._revise(self.upload.without({name}))

    def take_queued(self) -> None:
        """Wait for the reading, and merge it. A file that cannot be used changes nothing."""
        with self.workspace.lock:
            if (queued := self.queued) is None:
                return
            try:
                upload = queued.upload.read(queued.job)
                if upload.problem:
                    self.unmapped = Queued(upload, None, queued.is_revision)
                else:
                    self._merge(upload, self.merged if queued.is_revision else None)
                    self.unmapped = None
            finally:
                self.queued = None if self.queued is queued else self.queued

    def open_saved(self, name: str, content: bytes) -> int:
        """Bring it in, unless it would replace a working plan. Returns its number of areas."""
        with blaming(name):
            saved = SavedWork(excerpt(name, 60), open_saved_work(content))
        self.clashing, self.unmapped = saved, None
        if not merging.clashes(self.workspace.library, saved.library):
            self.settle_clash(keeps_both=False)
        return len(saved.library.areas)

    def settle_clash(self, *, keeps_both: bool) -> None:
        saved, self.clashing = self.clashing, None
        if saved is None:
            return
        known = self.workspace.library.areas
        self.workspace.update(
            Message("Opening {file}", file=saved.file),
            lambda own: merging.with_saved_work(
                own, saved.library, saved.file, keeps_both=keeps_both
            ),
        )
        if len(saved.library.areas) != 1:
            new = self.workspace.library.areas.keys() - known.keys()
            self.workspace.news = (
                Message(
                    "{file} was imported. Areas in it: {count}. New here: {new}.",
                    file=saved.file,
                    count=len(saved.library.areas),
                    new=len(new),
                ),
            )

    def _revise(self, upload: Upload) -> None:
        self._queue(upload, is_revision=self.unmapped.is_revision if self.unmapped else True)

    def _queue(self, upload: Upload, *, is_revision: bool) -> None:
        self.queued = Queued(upload, upload.queued() if upload.files else None, is_revision)

    def _merge(self, upload: Upload, earlier: Merged | None) -> None:
        if not upload.files and not earlier:
            return
        work = self.workspace
        before = earlier.before if earlier else work.library
        after, keys = merging.with_reading(before, upload.reading, upload.names)
        if keys and before.chosen not in keys and not _is_own_work(before):
            after = replace(after, chosen=keys[0] if len(keys) == 1 else None)
        if earlier:
            what = Message("Reading {files} anew", files=earlier.upload.names)
            work.update(what, lambda now: merging.with_work_since(earlier.after, now, after))
        else:
            work.update(Message("Adding {files}", files=upload.names), lambda _now: after)
        self._merged = Merged(upload, before, after, work.rewinds) if upload.files else None
        work.news = _news(before, after, keys, upload) if keys else ()


def _is_own_work(library: Library) -> bool:
    """Whether the area in use has real records, so that a file on others should not displace it."""
    area = library.area
    return bool(area and area.records.years and not is_simulated(area.records))


def _news(
    before: Library, after: Library, keys: Sequence[str], upload: Upload
) -> tuple[Message, ...]:
    """What the files did to the area in use."""
    if not (_is_own_work(before) and before.area and after.area):
        return ()
    area = describe_area(after.area.records)
    old, new = by_year(before.area.records), by_year(after.area.records)
    if not {before.chosen, *before.area.parts} & {*keys}:
        lacks = Message(
            "The files hold nothing on {area}, so it is as it was. Their areas are now under “Area "
            "to plan for”.",
            area=area,
        )
        return (lacks,)
    news = []
    if years := [year for year, row in new.items() if row != old.get(year)]:
        news.append(
            Message("The files added to {area}: {years}.", area=area, years=year_spans(years))
        )
    elif not after.area.disagreements:
        news.append(Message("The files hold nothing new on {area}.", area=area))
    if before.area.records.name and not all(each.area for each in upload.reading.areas):
        news.append(
            Message(
                "They name no area. If they are of another, press Undo, and start a new one under "
                "“Your areas”."
            )
        )
    return tuple(news)
