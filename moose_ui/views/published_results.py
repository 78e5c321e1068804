"""The papers' printed results, read from assets/published.json, and why some differ from ours."""

import json
from dataclasses import dataclass
from functools import cache

from moose_core.messages import Message
from moose_core.scenario import Scenario
from moose_ui.app_files import ASSETS


@dataclass(frozen=True)
class Printed:
    """One figure in a paper, and how far its rounding lets ours differ."""

    quantity: str  # a path into the solver's JSON, such as stock.calf
    value: float
    tolerance: float


@dataclass(frozen=True)
class Case:
    """One column or row of a paper's table, with the scenario that should give it."""

    table: str
    name: str
    scenario: Scenario
    printed: tuple[Printed, ...]


@cache
def cases() -> tuple[Case, ...]:
    written = json.loads((ASSETS / "published.json").read_text(encoding="utf-8"))
    return tuple(
        Case(
            entry["table"],
            entry["case"],
            Scenario.parse(entry["scenario"]),
            tuple(Printed(quantity, *pair) for quantity, pair in entry["printed"].items()),
        )
        for entry in written["cases"]
    )


TABLE_TITLES = {
    "cost-benefit 2-3": Message("Cost-benefit paper, Tables 2 and 3: the regimes"),
    "cost-benefit 4-5": Message("Cost-benefit paper, Tables 4 and 5: damage a tenth dearer"),
    "cost-benefit 6": Message("Cost-benefit paper, Table 6: unselective hunting"),
    "cost-benefit A1": Message("Cost-benefit paper, Table A1: effort costs"),
    "cost-benefit A2": Message("Cost-benefit paper, Table A2: rising browsing costs"),
    "cost-benefit 6.3": Message("Cost-benefit paper, section 6.3: no cow-calf rule"),
    "trophy 1": Message("Trophy paper, Table 1: no hunting"),
    "trophy 1-2": Message("Trophy paper, Tables 1 and 2: meat and trophies"),
    "trophy A2": Message("Trophy paper, Table A2: dearer meat"),
    "trophy A3": Message("Trophy paper, Table A3: keener buyers"),
    "trophy figure 2": Message("Trophy paper, Figure 2: no cows shot"),
    "migration 1": Message("Migration paper, Table 1: autumn hunt"),
    "migration 2": Message("Migration paper, Table 2: equally good winter rates"),
    "migration 3": Message("Migration paper, Table 3: winter prices"),
    "migration 4": Message("Migration paper, Table 4: rising browsing costs"),
    "migration section IV": Message("Migration paper, section IV: migration ignored"),
}

_UNEXPLAINED = Message(
    "Shadow prices and bull meat differ by under 2%. The cause is not established."
)
# By table and case; None stands for every case of the table.
_REASONS: dict[tuple[str, str | None], Message] = {
    ("cost-benefit 2-3", "OM"): Message(
        "The printed cow rate is a misprint: the table's own counts give the rate computed here."
    ),
    ("cost-benefit 4-5", "Current"): Message("The yearling and bull stocks are swapped in print."),
    ("cost-benefit 6", "OM"): Message(
        "The printed yearling harvest is a misprint: the table's own rate times its stock gives "
        "the number computed here."
    ),
    ("cost-benefit A1", "v=10"): Message(
        "The paper found a local optimum. Shooting yearlings and bulls, in place of cows and "
        "calves, pays slightly more."
    ),
    ("trophy 1-2", "meat"): Message(
        "The printed meat total is a misprint: its printed parts add up to the total computed here."
    ),
    ("trophy 1-2", "quality effect"): _UNEXPLAINED,
    ("trophy A3", "quality effect"): _UNEXPLAINED,
    ("trophy A2", "quality effect"): Message(
        "Profit is nearly flat around the optimum, and the paper stopped at a slightly worse point."
    ),
    ("migration 3", None): Message(
        "The printed row labels are shifted, and are put right here. At the highest winter price "
        "the paper repeats area 2's stock from the autumn hunt, which also moves its profit."
    ),
    ("migration 4", None): Message(
        "The printed profits leave out the rising part of area 1's damage, and the part of area "
        "2's that migrants and residents cause together. The stocks are right."
    ),
}


def reason_for_difference(case: Case) -> Message | None:
    return _REASONS.get((case.table, case.name)) or _REASONS.get((case.table, None))
