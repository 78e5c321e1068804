"""Small made-up record files, and a draft that holds them."""

from datetime import date

from moose_ui.area.draft import Draft
from moose_ui.area.examples import example_plan

HEADINGS = (
    "Area code,Area name,Year,Calves shot,Cows shot,Bulls shot,Calves seen,Cows seen,Bulls seen,"
    "Hunter-days,Winter survey count"
)


def seasons(area="901,Granvik", years=range(2012, 2020)):
    return [f"{area},{year},40,28,32,{120 + year % 7},210,105,1000," for year in years]


def sheet(*rows, name="records.csv"):
    return name, "\n".join([HEADINGS, *rows]).encode()


def draft_of(*files):
    draft = Draft(example_plan(date(2026, 1, 1)))
    draft.add_files(files)
    return draft


RUNNING = sheet(*seasons(), "901,Granvik,2020,25,17,20,,,,,")
FLOWN = sheet(*seasons(), "901,Granvik,2020,,,,,,,,380")
NEIGHBOURS = sheet(*seasons("3421,Trysil"), *seasons("3007,Ringerike"), *seasons("3425,Lag 5"))
