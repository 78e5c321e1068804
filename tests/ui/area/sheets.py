"""Small made-up record files, and a workspace that holds them."""

from datetime import date
from pathlib import Path

from moose_core.messages import Message
from moose_core.planning import save_plan
from moose_ui.area.examples import example_plan
from moose_ui.area.intake import Intake
from moose_ui.area.library.typed_cells import with_texts
from moose_ui.area.workspace import Workspace

CASES = Path(__file__).parents[2] / "cases"
OWN_SHEET = b"Year,Calves shot,Cows shot,Bulls shot\n2019,5,3,4\n2020,6,3,4\n"
HEADINGS = (
    "Area code,Area name,Year,Calves shot,Cows shot,Bulls shot,Calves seen,Cows seen,Bulls seen,"
    "Hunter-days,Winter survey count"
)


def seasons(area="901,Granvik", years=range(2012, 2020)):
    return [f"{area},{year},40,28,32,{120 + year % 7},210,105,1000," for year in years]


def sheet(*rows, name="records.csv"):
    return name, "\n".join([HEADINGS, *rows]).encode()


class Desk(Workspace):
    """A workspace with its intake. Each move here is a whole action, as on the page."""

    def __init__(self, *files):
        super().__init__(example_plan(date(2026, 1, 1)))
        self.intake = Intake(self)
        if files:
            self.upload(*files)

    def upload(self, *files):
        self.intake.add_files(files)
        return self.read()

    def correct(self, correction):
        self.intake.correct(correction)
        return self.read()

    def read(self):
        self.intake.take_queued()
        self.end_change()
        return self

    def open(self, plan):
        self.intake.open_saved("plan.json", save_plan(plan).encode())
        self.end_change()
        return self

    def pick(self, code):
        self.choose(f"area:{code}")
        return self

    def type(self, year, **texts):
        cells = {(year, field): text for field, text in texts.items()}
        self.update_area(Message("Records"), lambda area: with_texts(area, cells))
        self.end_change()
        return self

    def row(self, year):
        (found,) = (row for row in self.records.years if row.year == year)
        return found


def running(calves):
    """With a short last season. It is long past, so the file has to say that it is in doubt."""
    rows = [f"{HEADINGS},flags", *seasons(), f"901,Granvik,2020,{calves},17,20,,,,,,may_be_running"]
    return "records.csv", "\n".join(rows).encode()


RUNNING = running(25)
FLOWN = sheet(*seasons(), "901,Granvik,2020,,,,,,,,380")
NEIGHBOURS = sheet(*seasons("3421,Trysil"), *seasons("3007,Ringerike"), *seasons("3425,Lag 5"))
