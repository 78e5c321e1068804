"""The rule that sets a plan's later quotas, as tables and sentences, and what a count would buy."""

from itertools import pairwise, zip_longest

from moose_core.planning import Counting, Plan, PlanResult, RuleTable
from moose_core.planning.quotas.rule_table import DEEPEST_CUT
from moose_ui.area.common.phrases import EXACT, chance, indicator_name, mark
from moose_ui.area.common.results import counting_chances
from moose_ui.locale.wording import _, animals, listed, percent
from moose_ui.view_types import Cell, Table


def counting_names() -> dict[str, str]:
    return {
        "as_recorded": _("As often as in the records"),
        "none": _("No count"),
        "once": _("One count, after the first hunt"),
        "yearly": _("A count every winter"),
    }


def _tables(result: PlanResult) -> dict[int, RuleTable]:
    """By the year of the hunt that is looked up."""
    tables = result.rule.tables if result.rule else ()
    return {year: table for year, table in zip(result.years, tables, strict=False) if table}


def _bands(table: RuleTable) -> list[str]:
    if not table.marks:
        return [_("any number")]
    first, last = mark(table.marks[0]), mark(table.marks[-1])
    between = (f"{mark(low)}–{mark(high)}" for low, high in pairwise(table.marks))
    return [_("under {mark}", mark=first), *between, _("{mark} or more", mark=last)]


def next_quota_table(plan: Plan, result: PlanResult) -> Table | None:
    """The first quota that the rule sets, in one row."""
    for year, table in _tables(result).items():
        name = indicator_name(plan, table.indicator)
        columns = [_("{index} in {year}", index=name, year=str(year)), *_bands(table)]
        row: list[Cell] = [_("Moose to shoot in {year}", year=str(year + 1)), *table.totals]
        return Table(_("The rule for the {year} quota", year=str(year + 1)), columns, [row], EXACT)
    return None


def rule_table(plan: Plan, result: PlanResult) -> Table | None:
    """A column for each year that the rule decides."""
    if not (tables := _tables(result)):
        return None
    columns = [
        [
            _("{band}: {total} moose", band=band, total=animals(total, EXACT))
            for band, total in zip(_bands(table), table.totals, strict=True)
        ]
        for table in tables.values()
    ]
    name = indicator_name(plan, next(iter(tables.values())).indicator)
    return Table(
        _("{index}, and the next year's quota", index=name),
        [_("In {year}, for {next}", year=str(year), next=str(year + 1)) for year in tables],
        [list(row) for row in zip_longest(*columns, fillvalue="")],
        EXACT,
    )


def in_short(plan: Plan, result: PlanResult) -> str:
    """What the later quotas go by. Empty if there are none for the rule to set."""
    if result.rule is None or len(result.years) < 2:
        return ""
    if result.rule.expected[0][0]:
        return _("Later quotas follow what hunters see.")
    if all(result.rule.is_counted):
        return _("Later quotas follow a count each winter.")
    counted = zip(result.years[:-1], result.rule.is_counted, strict=False)
    if years := [str(year) for year, is_counted in counted if is_counted]:
        return _(
            "Later quotas follow a winter count after the hunt in {years}.", years=listed(years)
        )
    return _("With no sightings or counts to go by, later quotas cannot correct the herd's course.")


def ranges(result: PlanResult) -> str:
    """How far the rule may move the later quotas. Empty if it sets none."""
    later = [*zip(result.years, result.rule.totals if result.rule else (), strict=False)]
    spans = [
        _(
            "{index} in {year}",
            index="–".join(animals(total, EXACT) for total in sorted({low, high})),
            year=str(year),
        )
        for year, (_likely, low, high) in later[result.own_years or 1 :]
    ]
    if not spans:
        return ""
    return _(
        "The later quotas are the likely ones. Eight times in ten, the rule gives {ranges}.",
        ranges=listed(spans),
    )


def how_to_use(plan: Plan, result: PlanResult) -> str:
    """For a committee that has only the table."""
    if result.rule is None or not _tables(result):
        return ""
    sentences = [_("Divide the quota by sex and age as that year's likely quota is divided.")]
    if plan.max_change is not None:
        sentences.append(
            _(
                "Change it by at most {limit} from the year before. If the herd is falling too "
                "far, as under the lowest mark, it may be cut by up to {deepest}.",
                limit=percent(plan.max_change),
                deepest=percent(max(plan.max_change, DEEPEST_CUT)),
            )
        )
    return " ".join(sentences)


def nearness(result: PlanResult) -> str:
    """How near the table comes to the quota from a new estimate."""
    if result.rule is None or not _tables(result):
        return ""
    return _(
        "The table reads one number from one season. A new estimate also uses the other seasons, "
        "the harvest and the bulls seen, and the plan's chances assume that one is made. In eight "
        "simulated years of ten, the table comes within {gap} of its quota. It notices a falling "
        "herd later, so renew the estimate each year if you can.",
        gap=percent(max(round(result.rule.table_gap, 2), 0.01)),
    )


def assumptions(result: PlanResult) -> str:
    """What the futures take for granted about the hunt, and what follows the plan."""
    if result.rule is None:
        return ""
    return _(
        "The plan expects {fill} of each quota to be shot. Afterwards, a quota of about {holding} "
        "keeps the herd where the plan leaves it.",
        fill=percent(round(result.rule.fill, 2)),
        holding=animals(result.rule.holding_quota, EXACT),
    )


def count_value(plan: Plan) -> str:
    """The chance of the goal with and without a winter count. Empty without the rule."""
    if not (chances := counting_chances(plan)):
        return ""
    shown: dict[Counting, str] = {counting: chance(share) for counting, share in chances.items()}
    if round(chances["once"], 2) <= round(chances["none"], 2):
        return _(
            "The chance of meeting the goal is {none} without a winter count, and a single count "
            "would not raise it. With a count every winter it is {yearly}.",
            none=shown["none"],
            yearly=shown["yearly"],
        )
    return _(
        "The chance of meeting the goal is {none} without a winter count, {once} with one count "
        "after the first hunt, and {yearly} with a count every winter.",
        none=shown["none"],
        once=shown["once"],
        yearly=shown["yearly"],
    )
