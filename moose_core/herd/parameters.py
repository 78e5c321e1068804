"""Every parameter of the herd model, and its two presets."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from moose_core.herd.stages import STAGE_NAMES, STAGES, Stages
from moose_core.messages import Message, translatable
from moose_core.parameters import (
    ANIMALS,
    NOK_A_YEAR,
    NOK_EACH,
    NOK_EACH_SQUARED,
    ON_OR_OFF,
    SHARE,
    ModelDefinition,
    Parameter,
    Value,
    tidy,
)

MEAT = translatable("Meat and hunting costs")
DAMAGE = translatable("Damage by stage")
BIOLOGY = translatable("Biology")
RULES = translatable("Hunting rules")
FIXED = translatable("Fixed harvest rates")
TROPHY = translatable("Trophy market")
TIME = translatable("Time and starting herd")

_COST_BENEFIT = Message("Cost-benefit paper, Table 1")
_BOTH_PAPERS = Message("Cost-benefit paper, Table 1; trophy paper, Table A1")
_APPENDIX = Message("Cost-benefit paper, appendix")
_TROPHY_TABLE = Message("Trophy paper, Table A1")


def _by_stage(template: Parameter, stages: Iterable[str] = STAGES) -> list[Parameter]:
    return [
        replace(
            template,
            name=f"{template.name}_{stage}",
            label=Message(
                "{stage}: {label}", stage=Message(STAGE_NAMES[stage]), label=template.label
            ),
        )
        for stage in stages
    ]


def by_stage(prefix: str, values: Iterable[Value]) -> dict[str, Value]:
    return {f"{prefix}_{stage}": value for stage, value in zip(STAGES, values, strict=True)}


def _survival(name: str, label: Message, symbol: str) -> Parameter:
    return Parameter(
        name, label, symbol, SHARE,
        Message("The share of those left after the hunt that live through the winter."),
        _BOTH_PAPERS, BIOLOGY, (0.05, 0.999), (0.6, 0.99), 0.01,
    )  # fmt: skip


# fmt: off
_PARAMETERS = [
    Parameter(
        "meat_price", Message("Meat price"), "p", translatable("NOK per kg"),
        Message("What the landowner gets for a kilogram of carcass, net of organising the hunt."),
        _BOTH_PAPERS, MEAT, (0, 10_000), (0, 200), 1,
    ),
    *_by_stage(Parameter(
        "weight", Message("carcass weight"), "w", translatable("kg"),
        Message("The average slaughter weight, a little over half the live weight."),
        _BOTH_PAPERS, MEAT, (1, 1000), (40, 250), 5,
    )),
    Parameter(
        "effort_cost", Message("Cost of a hunting day"), "v", translatable("NOK per day"),
        Message("With this cost, each animal is dearer to shoot when the herd is sparse."),
        _APPENDIX, MEAT, (0, 10_000), (0, 300), 5,
    ),
    *_by_stage(Parameter(
        "catchability", Message("catchability"), "q", translatable("per hunting day"),
        Message("The fraction of the stage that one hunting day takes. It matters only when "
                "hunting days cost something."),
        _APPENDIX, MEAT, (1e-10, 1), (1e-7, 1e-4),
    )),
    *_by_stage(Parameter(
        "browsing_cost", Message("browsing cost"), "d", NOK_EACH,
        Message("The forest damage done by one animal left after the hunt, in one winter."),
        _COST_BENEFIT, DAMAGE, (0, 1e6), (0, 3000), 25,
    )),
    *_by_stage(Parameter(
        "traffic_cost", Message("traffic cost"), "t", NOK_EACH,
        Message("The cost of road and rail collisions, spread over the animals left after the "
                "hunt."),
        _COST_BENEFIT, DAMAGE, (0, 1e6), (0, 6000), 50,
    )),
    *_by_stage(Parameter(
        "browsing_convexity", Message("rise in browsing cost"), "σ", NOK_EACH_SQUARED,
        Message("How much more damage each further animal does. At zero, all do the same."),
        _APPENDIX, DAMAGE, (0, 1e4), (0, 0.2), 0.005,
    )),
    Parameter(
        "female_density_scale", Message("Crowding point"), "K", translatable("cows"),
        Message("The number of cows at which crowding halves fertility. It stands for the size "
                "and richness of the area."),
        _BOTH_PAPERS, BIOLOGY, (1, 1e7), (500, 200_000),
    ),
    Parameter(
        "max_fertility", Message("Highest fertility"), "r̃", translatable("calves per cow"),
        Message("Calves per cow when there is plenty of room and there are plenty of bulls."),
        _BOTH_PAPERS, BIOLOGY, (0.01, 5), (0.5, 2), 0.05,
    ),
    Parameter(
        "male_effect", Message("Reach of a bull"), "a", translatable("per bull"),
        Message("The higher this is, the fewer bulls it takes to mate the cows."),
        _BOTH_PAPERS, BIOLOGY, (1e-8, 100), (5e-5, 0.05),
    ),
    Parameter(
        "density_exponent", Message("Sharpness of crowding"), "b", translatable("exponent"),
        Message("The higher this is, the more abruptly fertility falls as cows grow crowded."),
        _BOTH_PAPERS, BIOLOGY, (0.5, 10), (1, 4), 0.1,
    ),
    _survival("survival_calf", Message("Calf survival"), "s_c"),
    _survival("survival_yearling", Message("Yearling survival"), "s_y"),
    _survival("survival_adult", Message("Adult survival"), "s"),
    Parameter(
        "calf_rule", Message("Cow-calf rule"), "", ON_OR_OFF,
        Message("Shoot at least as many calves as cows, so that no calf is left alone."),
        Message("Cost-benefit paper, restriction (10)"), RULES, kind="switch",
    ),
    Parameter(
        "uniform_harvest", Message("Unselective hunting"), "", ON_OR_OFF,
        Message("Shoot the same share of every stage. This sets the cow-calf rule aside."),
        Message("Cost-benefit paper, Table 6"), RULES, kind="switch",
    ),
    Parameter(
        "max_harvest_rate", Message("Highest harvest rate"), "", SHARE,
        Message("The most that may be shot of any stage whose rate is optimised."),
        Message("The papers keep every rate below 100%"), RULES, (0, 1), (0.3, 0.99), 0.01,
    ),
    *_by_stage(Parameter(
        "fixed_rate", Message("share shot"), "h", SHARE,
        Message("The share of the stage that is shot every autumn."),
        Message("Your choice, as in the trophy paper's Figure 2"), FIXED,
        (0, 1), (0, 0.99), 0.01, "optional",
    )),
    Parameter(
        "trophy_market", Message("Sell bulls as trophies"), "", ON_OR_OFF,
        Message("One seller sells bull licences, and the price falls the more are sold."),
        Message("Trophy paper, section 4"), TROPHY, kind="switch",
    ),
    Parameter(
        "trophy_choke_price", Message("Highest trophy price"), "α", NOK_EACH,
        Message("The choke price: what the keenest buyer pays, before any quality effect."),
        _TROPHY_TABLE, TROPHY, (0, 1e7), (5000, 60_000), 500,
    ),
    Parameter(
        "trophy_demand_slope", Message("Price drop per licence"), "β", NOK_EACH_SQUARED,
        Message("How far the price of every licence falls when one more is sold."),
        _TROPHY_TABLE, TROPHY, (0, 1e5), (10, 150), 1,
    ),
    Parameter(
        "trophy_quality_effect", Message("Quality effect"), "γ", translatable("per bull"),
        Message("How much more buyers pay when bulls are plentiful: the proportional rise in the "
                "highest price for each bull in the herd."),
        _TROPHY_TABLE, TROPHY, (0, 0.1), (0, 1e-4), 1e-6,
    ),
    Parameter(
        "trophy_fixed_cost", Message("Fixed trophy cost"), "c̄", NOK_A_YEAR,
        Message("Preparing and marketing the hunt, however many licences are sold."),
        _TROPHY_TABLE, TROPHY, (0, 1e10), (0, 3e6), 50_000,
    ),
    Parameter(
        "trophy_unit_cost", Message("Cost per trophy"), "c", NOK_EACH,
        Message("Guiding, transport and paperwork for each licence."),
        _TROPHY_TABLE, TROPHY, (0, 1e7), (0, 10_000), 100,
    ),
    Parameter(
        "trophy_with_meat", Message("Bulls for meat as well"), "", ON_OR_OFF,
        Message("Bulls that are not worth selling as trophies may be shot for meat."),
        Message("Trophy paper, footnote 6"), TROPHY, kind="switch",
    ),
    Parameter(
        "discount_rate", Message("Discount rate"), "δ", SHARE,
        Message("How much less money counts for each year one must wait for it."),
        _COST_BENEFIT, TIME, (0, 1), (0, 0.15), 0.005,
    ),
    *_by_stage(Parameter(
        "initial", Message("starting herd"), "X", ANIMALS,
        Message("The number in the first spring. The calves follow from the cows and bulls."),
        Message("Cost-benefit paper, Figure 4"), TIME, (0, 1e8), (100, 200_000),
    ), STAGES[1:]),
    Parameter(
        "years", Message("Time shown"), "", translatable("years"),
        Message("How far ahead to look. The plan itself never ends, so this does not change it."),
        Message("Your choice"), TIME, (1, 1000), (5, 120), 5, "whole",
    ),
]
# fmt: on

_NORWAY: dict[str, Value] = {
    "meat_price": 75.0,
    **by_stage("weight", (65.0, 135.0, 150.0, 170.0)),
    "effort_cost": 0.0,
    **by_stage("catchability", [4.1e-7] * 4),
    **by_stage("browsing_cost", (250.0, 500.0, 750.0, 750.0)),
    **by_stage("traffic_cost", (800.0, 1700.0, 1900.0, 2100.0)),
    **by_stage("browsing_convexity", [0.0] * 4),
    "female_density_scale": 80_000.0,
    "max_fertility": 1.15,
    "male_effect": 0.00024,
    "density_exponent": 2.0,
    "survival_calf": 0.90,
    "survival_yearling": 0.95,
    "survival_adult": 0.95,
    "calf_rule": True,
    "uniform_harvest": False,
    "max_harvest_rate": 0.99,
    **by_stage("fixed_rate", [None] * 4),
    "trophy_market": False,
    "trophy_choke_price": 30_000.0,
    "trophy_demand_slope": 50.0,
    "trophy_quality_effect": 0.000043,
    "trophy_fixed_cost": 500_000.0,
    "trophy_unit_cost": 2000.0,
    "trophy_with_meat": False,
    "discount_rate": 0.0,
    **{f"initial_{stage}": 30_000.0 for stage in STAGES[1:]},
    "years": 30,
}
_DECLARED = {parameter.name: parameter for parameter in _PARAMETERS}

# The power of the area's size with which a parameter grows.
_SIZE_POWERS = {
    "female_density_scale": 1,
    "male_effect": -1,
    **{f"initial_{stage}": 1 for stage in STAGES[1:]},
    **{f"catchability_{stage}": -1 for stage in STAGES},
    **{f"browsing_convexity_{stage}": -1 for stage in STAGES},
}


def rescaled(values: Mapping[str, Value], female_density_scale: float) -> dict[str, Value]:
    """The overrides that give the same herd on a larger or smaller area.

    Changing K alone would also change how many bulls a cow needs. The trophy market is left
    as it is: it has its own size.
    """
    factor = female_density_scale / (values["female_density_scale"] or 1)
    resized: dict[str, Value] = {}
    for name, power in _SIZE_POWERS.items():
        low, high = _DECLARED[name].limits
        resized[name] = min(high, max(low, tidy((values[name] or 0) * factor**power)))
    return resized


_DISTRICT: dict[str, Value] = {
    **_NORWAY,
    **rescaled(_NORWAY, 2000),
    "male_effect": 0.007,
    "meat_price": 50.0,
    **by_stage("browsing_cost", [0.0] * 4),
    **by_stage("traffic_cost", [0.0] * 4),
    "calf_rule": False,
}

# Norway's harvest around 2008: the counts shot over the stocks in the cost-benefit paper's Table 2.
CURRENT_RATES = Stages(0.186, 0.28099, 0.126, 0.60022)

HERD = ModelDefinition(
    parameters=_DECLARED,
    presets={"norway": _NORWAY, "district": _DISTRICT},
    regimes=("LO", "LOF", "OM"),
    default_regime="OM",
)
