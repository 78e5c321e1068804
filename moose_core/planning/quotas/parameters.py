"""Every number and switch of a plan. The page's controls and the checks come from these."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from moose_core.herd.parameters import HERD, for_stage
from moose_core.herd.stages import STAGES, Stages
from moose_core.messages import InputError, Message, translatable
from moose_core.parameters import ANIMALS, ANIMALS_A_YEAR, ON_OR_OFF, SHARE, Parameter, by_name

AREA = translatable("Area")
GOAL = translatable("Goal")
QUOTA_RULES = translatable("Quota rules")
LOSSES = translatable("Predators and traffic")
RISK = translatable("Risk")
LOCAL_PRICES = translatable("Prices")
HERD_NOW = translatable("Herd before the hunt")
HARVEST_NOW = translatable("Harvest as now")
ASSUMPTIONS = translatable("Assumptions")

# Square kilometres in each unit of area that a density may be given in.
DENSITY_UNITS = {"km2": 1.0, "1000ha": 10.0}
DENSITY_UNIT_NAMES = {
    "km2": translatable("moose per km²"),
    "1000ha": translatable("moose per 1,000 ha"),
}
MOST_ANIMALS = 1e6
MOST_YEARS = 5

_choice = partial(Parameter, symbol="", source=Message("Your choice"))
_estimate = partial(Parameter, symbol="", source=Message("Your estimate"))


def _by_stage(template: Parameter) -> dict[str, Parameter]:
    return {stage: for_stage(template, stage) for stage in STAGES}


# fmt: off
# Each is a field of Plan, which holds its default.
PLAN_PARAMETERS = by_name(
    _estimate(
        name="size_km2", label=Message("Size of the area"), unit=translatable("km²"),
        help=Message("The land that moose use. 1,000 ha is 10 km². If left empty, the size in the "
                     "records is used."),
        group=AREA, limits=(0.1, 1e6), slider=(10, 5000), kind="optional",
    ),
    _choice(
        name="winter_density", label=Message("Winter density"),
        unit=translatable("moose per unit of area"),
        help=Message("The moose you want left after the plan's last hunt, calves included."),
        group=GOAL, limits=(0.01, 200), slider=(0.1, 20), step=0.05,
    ),
    _choice(
        name="cows_per_bull", label=Message("Cows per bull"), unit=translatable("cows per bull"),
        help=Message("The balance you want after the plan's last hunt: as hunters see it, if the "
                     "records say. Yearlings count as cows and bulls."),
        group=GOAL, limits=(0.5, 10), slider=(1, 4), step=0.1,
    ),
    _choice(
        name="herd_change", label=Message("Change in the winter herd"), unit=SHARE,
        help=Message("How much larger or smaller than today's the herd should be after the plan's "
                     "last hunt. A change is known much more surely than the herd's size."),
        group=GOAL, limits=(-0.9, 2), slider=(-0.5, 0.5), step=0.05,
    ),
    _choice(
        name="seen_per_effort", label=Message("Moose seen"), unit=translatable("per hunter-day"),
        help=Message("What hunters should see once the plan is through, counted as they count "
                     "today. If left empty, it is today's level."),
        group=GOAL, limits=(1e-4, 100), slider=(0.1, 1.5), step=0.01, kind="optional",
    ),
    _choice(
        name="max_cows_per_bull", label=Message("At most so many cows per bull"),
        unit=translatable("cows per bull"),
        help=Message("A ceiling to be under after the plan's last hunt: in cows seen per bull "
                     "seen, if the records have those. If left empty, the limit on drift is the "
                     "ceiling."),
        group=GOAL, limits=(0.5, 20), slider=(1, 4), step=0.1, kind="optional",
    ),
    _choice(
        name="tolerance", label=Message("Close enough"), unit=SHARE,
        help=Message("The goal is met if the winter herd and cows per bull miss it by no more "
                     "than this share."),
        group=GOAL, limits=(0.01, 0.9), slider=(0.05, 0.5), step=0.05,
    ),
    _choice(
        name="years", label=Message("Length of the plan"), unit=translatable("years"),
        help=Message("The number of hunts in which to reach the goal."),
        group=QUOTA_RULES, limits=(1, MOST_YEARS), slider=(1, MOST_YEARS), step=1, kind="whole",
    ),
    _choice(
        name="follows_rule", label=Message("Adjust the quota each year"), unit=ON_OR_OFF,
        help=Message("A rule sets each later quota from what hunters then see, or from a count. "
                     "Turn this off to fix all the quotas now."),
        group=QUOTA_RULES, kind="switch",
    ),
    replace(HERD.parameters["calf_rule"], group=QUOTA_RULES, default=None),
    _choice(
        name="max_change", label=Message("Largest yearly change"), unit=SHARE,
        help=Message("How much the total quota may rise or fall from one year to the next, "
                     "starting from today's harvest. The rule may cut it by up to half to stop a "
                     "falling herd."),
        group=QUOTA_RULES, step=0.05, kind="optional",
    ),
    _choice(
        name="max_mix_change", label=Message("Largest yearly change in the mix"), unit=SHARE,
        help=Message("How much each stage's share of the quota may grow or shrink in a year. At "
                     "20%, calves may go from 30% of the quota to between 24% and 36%. One animal "
                     "more or less is always allowed."),
        group=QUOTA_RULES, limits=(0, 10), slider=(0.05, 1), step=0.05, kind="optional",
    ),
    _choice(
        name="drift_limit", label=Message("Drift allowed up to"),
        unit=translatable("cows per bull"),
        help=Message("The quotas keep the expected number of cows per bull under this every year: "
                     "as hunters see it, if the records say. Where it is higher today, they keep "
                     "it from rising further."),
        group=QUOTA_RULES, limits=(0.5, 20), slider=(1, 4), step=0.1, kind="optional",
    ),
    _choice(
        name="max_risk", label=Message("Highest chance of falling below the floor"), unit=SHARE,
        help=Message("The quotas are held back until the chance of a winter below the lowest "
                     "acceptable herd is no more than this."),
        group=RISK, limits=(0.01, 1), slider=(0.05, 0.5), step=0.05, kind="optional",
    ),
    _estimate(
        name="fill_rate", label=Message("Share of the licences that are filled"), unit=SHARE,
        help=Message("Moose shot for each licence issued. If left empty, it comes from the "
                     "licences in the records."),
        group=QUOTA_RULES, limits=(0.05, 1), slider=(0.4, 1), step=0.05, kind="optional",
    ),
    _choice(
        name="local_prices", label=Message("Use the records' weights and collisions"),
        unit=ON_OR_OFF,
        help=Message("The area's own carcass weights and collisions replace Norway's averages. A "
                     "weight or traffic cost that you have set yourself is kept."),
        group=LOCAL_PRICES, kind="switch",
    ),
    _estimate(
        name="collisions", label=Message("Moose hit by cars and trains"), unit=ANIMALS_A_YEAR,
        help=Message("Dead or not, at today's herd size. If left empty, the records' collisions "
                     "are used, or else Norway's average for a herd of this size."),
        group=LOCAL_PRICES, limits=(0, MOST_ANIMALS), slider=(0, 300), step=1, kind="optional",
    ),
    Parameter(
        name="collision_cost", label=Message("Cost of one collision"), symbol="",
        unit=translatable("NOK"),
        help=Message("Damage and injuries for each moose that is hit, dead or not. If left empty, "
                     "it is Norway's average at the price level in use."),
        source=Message("About 95,000 NOK for each moose killed in 2002–2007 (cost-benefit paper, "
                       "section 2), and about 39% of those hit die (Hjorteviltregisteret, "
                       "Trøndelag, 2025)"),
        group=LOCAL_PRICES, limits=(0, 1e7), slider=(0, 200_000), step=1000, kind="optional",
    ),
    _estimate(
        name="predator_losses", label=Message("Killed by predators"), unit=ANIMALS_A_YEAR,
        help=Message("Deaths beyond natural mortality, at today's herd size. A fit to records "
                     "already holds the losses of past years: then enter only what is new."),
        group=LOSSES, limits=(0, MOST_ANIMALS), slider=(0, 300), step=1,
    ),
    _estimate(
        name="predator_calf_share", label=Message("Calves among the predators' kills"), unit=SHARE,
        help=Message("The rest are spread evenly over the older animals."),
        group=LOSSES, step=0.05,
    ),
    _estimate(
        name="traffic_losses", label=Message("Killed in traffic"), unit=ANIMALS_A_YEAR,
        help=Message("Deaths on roads and railways, at today's herd size. A fit to records "
                     "already holds the losses of past years: then enter only what is new."),
        group=LOSSES, limits=(0, MOST_ANIMALS), slider=(0, 300), step=1,
    ),
    _choice(
        name="floor", label=Message("Lowest acceptable winter herd"), unit=ANIMALS,
        help=Message("The floor, as a number of moose. The plan shows the chance of falling below "
                     "it in any winter. If left empty, it is a share of today's winter herd."),
        group=RISK, limits=(0, 1e7), slider=(0, 5000), step=10, kind="optional",
    ),
    _choice(
        name="floor_share", label=Message("Floor, as a share of today's herd"), unit=SHARE,
        help=Message("Each simulated future is judged against the herd that it starts with, so "
                     "doubt about today's size does not count as a risk."),
        group=RISK, slider=(0.3, 0.95), step=0.05, kind="optional",
    ),
    _choice(
        name="seed", label=Message("Random seed"), unit=translatable("number"),
        help=Message("The same seed gives the same simulated futures. It does not change the "
                     "quotas."),
        group=RISK, limits=(0, 1e9), slider=(0, 100), step=1, kind="whole",
    ),
)

# These fields of Plan say how its records are fitted.
FIT_PARAMETERS = by_name(
    _choice(
        name="first_fitted_year", label=Message("First year to use"), unit=translatable("year"),
        help=Message("Leave out earlier years if fewer teams reported then, or the area had other "
                     "borders. By itself, the fit starts after such a break when enough years "
                     "follow."),
        group=AREA, limits=(0, 9999), slider=(1960, 2100), step=1, kind="whole",
    ),
    _choice(
        name="closed", label=Message("The area is closed"), unit=ON_OR_OFF,
        help=Message("Turn this on for an island, or where the neighbours follow the same plan. "
                     "No moose then walk in to replace those shot, so a quota has a larger "
                     "effect."),
        group=AREA, kind="switch",
    ),
    Parameter(
        name="wolf_territories", label=Message("Wolf territories"), symbol="",
        unit=translatable("packs or pairs"),
        help=Message("The usual number in the recorded years. One that is half inside the area "
                     "counts as 0.5. Without them, the herd's estimate comes out too low."),
        source=Message("Your estimate. A territory kills 100–140 moose a year (Jakt & Jägare, on "
                       "SLU's moose model)"),
        group=LOSSES, limits=(0, 1000), slider=(0, 5), step=0.1,
    ),
    Parameter(
        name="bears", label=Message("Bears"), symbol="", unit=ANIMALS,
        help=Message("The usual number in the recorded years. Bears mostly take newborn calves, "
                     "so they change the estimate little where hunters record the calves seen."),
        source=Message("Your estimate. A bear kills about four calves a year (worked out from "
                       "Swenson and others, 2007)"),
        group=LOSSES, limits=(0, 10_000), slider=(0, 100), step=1,
    ),
    Parameter(
        name="first_quota_year", label=Message("First year under a plan"), symbol="",
        unit=translatable("year"),
        help=Message("From this year a plan has set the harvest, so a larger one is no sign of a "
                     "larger herd."),
        source=Message("Set when the plan is adopted"), group=AREA, limits=(0, 9999),
        slider=(1960, 2100), step=1, kind="whole",
    ),
)
RATIO_AS_SEEN = _choice(
    name="ratio_as_seen", label=Message("Cows per bull as hunters see them"), unit=ON_OR_OFF,
    help=Message("The plan's goals and limits are for the cows seen per bull seen. Turn this off "
                 "to set them for the winter herd."),
    group=GOAL, kind="switch",
)

# Each is a field of TypedHerd, which holds its default.
TYPED_PARAMETERS = by_name(
    _choice(
        name="first_year", label=Message("Year of the first hunt"), unit=translatable("year"),
        help=Message("It only labels the years."),
        group=HERD_NOW, limits=(0, 2200), slider=(0, 2100), step=1, kind="whole",
    ),
    Parameter(
        name="crowding", label=Message("Crowding today"), symbol="X_f/K", unit=SHARE,
        help=Message("Today's cows as a share of the number at which crowding halves fertility. "
                     "The lower it is, the more room the herd has to grow."),
        source=Message("Cost-benefit paper, Table 2 (Norway around 2008)"), group=ASSUMPTIONS,
        limits=(0.1, 2), slider=(0.2, 1.5), step=0.01,
    ),
    _estimate(
        name="count_error", label=Message("Doubt about the herd's size"), unit=SHARE,
        help=Message("How far off the typed herd may be, as a standard deviation. At zero it is "
                     "exact."),
        group=ASSUMPTIONS, limits=(0, 0.5), slider=(0, 0.5), step=0.05,
    ),
)
FROM_CALVES = _choice(
    name="crowding_from_calves", label=Message("Work out crowding from the calves"), unit=ON_OR_OFF,
    help=Message("Few calves per cow point to a crowded area, and many to one with enough forage. "
                 "Turn this off to set the crowding yourself."),
    group=ASSUMPTIONS, kind="switch",
)
HERD_PARAMETERS = _by_stage(_estimate(
    name="herd", label=Message("before the hunt"), symbol="X", unit=ANIMALS,
    help=Message("The number in the area when the first hunt opens."),
    group=HERD_NOW, limits=(0, MOST_ANIMALS), slider=(0, 2000), step=1, kind="whole",
))
USUAL_HARVEST_PARAMETERS = _by_stage(_estimate(
    name="usual_harvest", label=Message("shot a year now"), symbol="H", unit=ANIMALS,
    help=Message("What is shot each year if you carry on as now."),
    group=HARVEST_NOW, limits=(0, MOST_ANIMALS), slider=(0, 500), step=1, kind="whole",
))
QUOTA_PARAMETERS = _by_stage(_choice(
    name="quota", label=Message("quota"), symbol="H", unit=ANIMALS,
    help=Message("The number to shoot in one hunt."),
    group=QUOTA_RULES, limits=(0, 1e9), slider=(0, 500), step=1, kind="whole",
))
# fmt: on


def checked_stages(values: object, parameters: Mapping[str, Parameter]) -> Stages:
    """Four numbers, from a list or a dict by stage, or an `InputError`."""
    if isinstance(values, Mapping) and set(values) == set(STAGES):
        values = [values[stage] for stage in STAGES]
    if not isinstance(values, tuple | list) or len(values) != len(STAGES):
        raise InputError("Give one number each for calves, yearlings, cows and bulls.")
    return Stages(*(parameters[s].checked(value) for s, value in zip(STAGES, values, strict=True)))
