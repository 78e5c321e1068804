"""Every number and switch of a plan. The page's controls and the checks come from these."""

from collections.abc import Mapping
from dataclasses import replace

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

_CHOICE = Message("Your choice")
_ESTIMATE = Message("Your estimate")


def _by_stage(template: Parameter) -> dict[str, Parameter]:
    return {stage: for_stage(template, stage) for stage in STAGES}


# fmt: off
# Each is a field of Plan, which holds its default.
PLAN_PARAMETERS = by_name(
    Parameter(
        "size_km2", Message("Size of the area"), "", translatable("km²"),
        Message("The land that moose use. 1,000 ha is 10 km². If left empty, the size in the "
                "records is used."),
        _ESTIMATE, AREA, (0.1, 1e6), (10, 5000), kind="optional",
    ),
    Parameter(
        "winter_density", Message("Winter density"), "", translatable("moose per unit of area"),
        Message("The moose you want left after the plan's last hunt, calves included."),
        _CHOICE, GOAL, (0.01, 200), (0.1, 20), 0.05,
    ),
    Parameter(
        "cows_per_bull", Message("Cows per bull"), "", translatable("cows per bull"),
        Message("The balance you want after the plan's last hunt: as hunters see it, if the "
                "records say. Yearlings count as cows and bulls."),
        _CHOICE, GOAL, (0.5, 10), (1, 4), 0.1,
    ),
    Parameter(
        "herd_change", Message("Change in the winter herd"), "", SHARE,
        Message("How much larger or smaller than today's the herd should be after the plan's last "
                "hunt. A change is known much more surely than the herd's size."),
        _CHOICE, GOAL, (-0.9, 2), (-0.5, 0.5), 0.05,
    ),
    Parameter(
        "seen_per_effort", Message("Moose seen"), "", translatable("per hunter-day"),
        Message("What hunters should see once the plan is through, counted as they count today. "
                "If left empty, it is today's level."),
        _CHOICE, GOAL, (1e-4, 100), (0.1, 1.5), 0.01, "optional",
    ),
    Parameter(
        "max_cows_per_bull", Message("At most so many cows per bull"), "",
        translatable("cows per bull"),
        Message("A ceiling to be under after the plan's last hunt: in cows seen per bull seen, if "
                "the records have those. If left empty, the limit on drift is the ceiling."),
        _CHOICE, GOAL, (0.5, 20), (1, 4), 0.1, "optional",
    ),
    Parameter(
        "tolerance", Message("Close enough"), "", SHARE,
        Message("The goal is met if the winter herd and cows per bull miss it by no more than "
                "this share."),
        _CHOICE, GOAL, (0.01, 0.9), (0.05, 0.5), 0.05,
    ),
    Parameter(
        "years", Message("Length of the plan"), "", translatable("years"),
        Message("The number of hunts in which to reach the goal."),
        _CHOICE, QUOTA_RULES, (1, MOST_YEARS), (1, MOST_YEARS), 1, "whole",
    ),
    Parameter(
        "follows_rule", Message("Adjust the quota each year"), "", ON_OR_OFF,
        Message("A rule sets each later quota from what hunters then see, or from a count. Turn "
                "this off to fix all the quotas now."),
        _CHOICE, QUOTA_RULES, kind="switch",
    ),
    replace(HERD.parameters["calf_rule"], group=QUOTA_RULES, default=None),
    Parameter(
        "max_change", Message("Largest yearly change"), "", SHARE,
        Message("How much the total quota may rise or fall from one year to the next, starting "
                "from today's harvest. The rule may cut it by up to half to stop a falling herd."),
        _CHOICE, QUOTA_RULES, (0, 1), (0, 1), 0.05, "optional",
    ),
    Parameter(
        "max_mix_change", Message("Largest yearly change in the mix"), "", SHARE,
        Message("How much each stage's share of the quota may grow or shrink in a year. At 20%, "
                "calves may go from 30% of the quota to between 24% and 36%. One animal more or "
                "less is always allowed."),
        _CHOICE, QUOTA_RULES, (0, 10), (0.05, 1), 0.05, "optional",
    ),
    Parameter(
        "drift_limit", Message("Drift allowed up to"), "", translatable("cows per bull"),
        Message("The quotas keep the expected number of cows per bull under this every year: as "
                "hunters see it, if the records say. Where it is higher today, they keep it from "
                "rising further."),
        _CHOICE, QUOTA_RULES, (0.5, 20), (1, 4), 0.1, "optional",
    ),
    Parameter(
        "max_risk", Message("Highest chance of falling below the floor"), "", SHARE,
        Message("The quotas are held back until the chance of a winter below the lowest "
                "acceptable herd is no more than this."),
        _CHOICE, RISK, (0.01, 1), (0.05, 0.5), 0.05, "optional",
    ),
    Parameter(
        "fill_rate", Message("Share of the licences that are filled"), "", SHARE,
        Message("Moose shot for each licence issued. If left empty, it comes from the licences "
                "in the records."),
        _ESTIMATE, QUOTA_RULES, (0.05, 1), (0.4, 1), 0.05, "optional",
    ),
    Parameter(
        "local_prices", Message("Use the records' weights and collisions"), "", ON_OR_OFF,
        Message("The area's own carcass weights and collisions replace Norway's averages. A "
                "weight or traffic cost that you have set yourself is kept."),
        _CHOICE, LOCAL_PRICES, kind="switch",
    ),
    Parameter(
        "collisions", Message("Moose hit by cars and trains"), "", ANIMALS_A_YEAR,
        Message("Dead or not, at today's herd size. If left empty, the records' collisions are "
                "used, or else Norway's average for a herd of this size."),
        _ESTIMATE, LOCAL_PRICES, (0, MOST_ANIMALS), (0, 300), 1, "optional",
    ),
    Parameter(
        "collision_cost", Message("Cost of one collision"), "", translatable("NOK"),
        Message("Damage and injuries for each moose that is hit, dead or not. If left empty, it "
                "is Norway's average at the price level in use."),
        Message("About 95,000 NOK for each moose killed in 2002–2007 (cost-benefit paper, section "
                "2), and about 39% of those hit die (Hjorteviltregisteret, Trøndelag, 2025)"),
        LOCAL_PRICES, (0, 1e7), (0, 200_000), 1000, "optional",
    ),
    Parameter(
        "predator_losses", Message("Killed by predators"), "", ANIMALS_A_YEAR,
        Message("Deaths beyond natural mortality, at today's herd size. A fit to records already "
                "holds the losses of past years: then enter only what is new."),
        _ESTIMATE, LOSSES, (0, MOST_ANIMALS), (0, 300), 1,
    ),
    Parameter(
        "predator_calf_share", Message("Calves among the predators' kills"), "", SHARE,
        Message("The rest are spread evenly over the older animals."),
        _ESTIMATE, LOSSES, (0, 1), (0, 1), 0.05,
    ),
    Parameter(
        "traffic_losses", Message("Killed in traffic"), "", ANIMALS_A_YEAR,
        Message("Deaths on roads and railways, at today's herd size. A fit to records already "
                "holds the losses of past years: then enter only what is new."),
        _ESTIMATE, LOSSES, (0, MOST_ANIMALS), (0, 300), 1,
    ),
    Parameter(
        "floor", Message("Lowest acceptable winter herd"), "", ANIMALS,
        Message("The floor, as a number of moose. The plan shows the chance of falling below it "
                "in any winter. If left empty, it is a share of today's winter herd."),
        _CHOICE, RISK, (0, 1e7), (0, 5000), 10, "optional",
    ),
    Parameter(
        "floor_share", Message("Floor, as a share of today's herd"), "", SHARE,
        Message("Each simulated future is judged against the herd that it starts with, so doubt "
                "about today's size does not count as a risk."),
        _CHOICE, RISK, (0, 1), (0.3, 0.95), 0.05, "optional",
    ),
    Parameter(
        "seed", Message("Random seed"), "", translatable("number"),
        Message("The same seed gives the same simulated futures. It does not change the quotas."),
        _CHOICE, RISK, (0, 1e9), (0, 100), 1, "whole",
    ),
)

# These fields of Plan say how its records are fitted.
FIT_PARAMETERS = by_name(
    Parameter(
        "first_fitted_year", Message("First year to use"), "", translatable("year"),
        Message("Leave out earlier years if fewer teams reported then, or the area had other "
                "borders. By itself, the fit starts after such a break when enough years follow."),
        _CHOICE, AREA, (0, 9999), (1960, 2100), 1, "whole",
    ),
    Parameter(
        "closed", Message("The area is closed"), "", ON_OR_OFF,
        Message("Turn this on for an island, or where the neighbours follow the same plan. No "
                "moose then walk in to replace those shot, so a quota has a larger effect."),
        _CHOICE, AREA, kind="switch",
    ),
    Parameter(
        "wolf_territories", Message("Wolf territories"), "", translatable("packs or pairs"),
        Message("The usual number in the recorded years. One that is half inside the area counts "
                "as 0.5. Without them, the herd's estimate comes out too low."),
        Message("Your estimate. A territory kills 100–140 moose a year (Jakt & Jägare, on SLU's "
                "moose model)"),
        LOSSES, (0, 1000), (0, 5), 0.1,
    ),
    Parameter(
        "bears", Message("Bears"), "", ANIMALS,
        Message("The usual number in the recorded years. Bears mostly take newborn calves, so they "
                "change the estimate little where hunters record the calves seen."),
        Message("Your estimate. A bear kills about four calves a year (worked out from Swenson and "
                "others, 2007)"),
        LOSSES, (0, 10_000), (0, 100), 1,
    ),
    Parameter(
        "first_quota_year", Message("First year under a plan"), "", translatable("year"),
        Message("From this year a plan has set the harvest, so a larger one is no sign of a larger "
                "herd."),
        Message("Set when the plan is adopted"), AREA, (0, 9999), (1960, 2100), 1, "whole",
    ),
)
RATIO_AS_SEEN = Parameter(
    "ratio_as_seen", Message("Cows per bull as hunters see them"), "", ON_OR_OFF,
    Message("The plan's goals and limits are for the cows seen per bull seen. Turn this off to set "
            "them for the winter herd."),
    _CHOICE, GOAL, kind="switch",
)

# Each is a field of TypedHerd, which holds its default.
TYPED_PARAMETERS = by_name(
    Parameter(
        "first_year", Message("Year of the first hunt"), "", translatable("year"),
        Message("It only labels the years."),
        _CHOICE, HERD_NOW, (0, 2200), (0, 2100), 1, "whole",
    ),
    Parameter(
        "crowding", Message("Crowding today"), "X_f/K", SHARE,
        Message("Today's cows as a share of the number at which crowding halves fertility. The "
                "lower it is, the more room the herd has to grow."),
        Message("Cost-benefit paper, Table 2 (Norway around 2008)"), ASSUMPTIONS,
        (0.1, 2), (0.2, 1.5), 0.01,
    ),
    Parameter(
        "count_error", Message("Doubt about the herd's size"), "", SHARE,
        Message("How far off the typed herd may be, as a standard deviation. At zero it is exact."),
        _ESTIMATE, ASSUMPTIONS, (0, 0.5), (0, 0.5), 0.05,
    ),
)
FROM_CALVES = Parameter(
    "crowding_from_calves", Message("Work out crowding from the calves"), "", ON_OR_OFF,
    Message("Few calves per cow point to a crowded area, and many to one with enough forage. Turn "
            "this off to set the crowding yourself."),
    _CHOICE, ASSUMPTIONS, kind="switch",
)
HERD_PARAMETERS = _by_stage(Parameter(
    "herd", Message("before the hunt"), "X", ANIMALS,
    Message("The number in the area when the first hunt opens."),
    _ESTIMATE, HERD_NOW, (0, MOST_ANIMALS), (0, 2000), 1, "whole",
))
USUAL_HARVEST_PARAMETERS = _by_stage(Parameter(
    "usual_harvest", Message("shot a year now"), "H", ANIMALS,
    Message("What is shot each year if you carry on as now."),
    _ESTIMATE, HARVEST_NOW, (0, MOST_ANIMALS), (0, 500), 1, "whole",
))
QUOTA_PARAMETERS = _by_stage(Parameter(
    "quota", Message("quota"), "H", ANIMALS,
    Message("The number to shoot in one hunt."),
    _CHOICE, QUOTA_RULES, (0, 1e9), (0, 500), 1, "whole",
))
# fmt: on


def checked_stages(values: object, parameters: Mapping[str, Parameter]) -> Stages:
    """Four numbers, from a list or a dict by stage, or an `InputError`."""
    if isinstance(values, Mapping) and set(values) == set(STAGES):
        values = [values[stage] for stage in STAGES]
    if not isinstance(values, tuple | list) or len(values) != len(STAGES):
        raise InputError("Give one number each for calves, yearlings, cows and bulls.")
    return Stages(*(parameters[s].checked(value) for s, value in zip(STAGES, values, strict=True)))
