"""Every parameter of the herd model, and its presets."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from moose_core.herd import norway, prices_2024
from moose_core.herd.stages import STAGE_NAMES, STAGES, WINTERED_STAGES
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
    by_name,
    default_values,
    tidy,
)

MEAT = translatable("Meat and hunting costs")
DAMAGE = translatable("Damage by stage")
BIOLOGY = translatable("Biology")
RULES = translatable("Hunting rules")
GUARDS = translatable("Safeguards")
CURRENT = translatable("Current practice")
FIXED = translatable("Fixed harvest rates")
TROPHY = translatable("Trophy market")
TIME = translatable("Time and starting herd")

_COST_BENEFIT = Message("Cost-benefit paper, Table 1")
_BOTH_PAPERS = Message("Cost-benefit paper, Table 1; trophy paper, Table A1")
_APPENDIX = Message("Cost-benefit paper, appendix")
_TROPHY_TABLE = Message("Trophy paper, Table A1")
_OWN_SAFEGUARD = Message("Your choice. The papers have no such limit")
_OFF = translatable("Off")


def for_stage(template: Parameter, stage: str) -> Parameter:
    """The template as one stage's parameter, named `NAME_STAGE`."""
    label = Message("{stage}: {label}", stage=Message(STAGE_NAMES[stage]), label=template.label)
    return replace(template, name=f"{template.name}_{stage}", label=label)


def _each_stage(template: Parameter, defaults: Iterable[Value] | None = None) -> list[Parameter]:
    """Without `defaults`, every stage has the template's."""
    pairs = zip(STAGES, defaults or [template.default] * len(STAGES), strict=True)
    return [replace(for_stage(template, stage), default=default) for stage, default in pairs]


def by_stage(prefix: str, values: Iterable[Value]) -> dict[str, Value]:
    """Four values as the parameters `PREFIX_calf`, `PREFIX_yearling` and so on."""
    return {f"{prefix}_{stage}": value for stage, value in zip(STAGES, values, strict=True)}


def _survival(name: str, label: Message, symbol: str) -> Parameter:
    return Parameter(
        name, label, symbol, SHARE,
        Message("The share of those left after the hunt that live through the winter."),
        _BOTH_PAPERS, BIOLOGY, (0.05, 0.999), (0.6, 0.99), 0.01,
        default=getattr(norway.BIOLOGY, name),
    )  # fmt: skip


# fmt: off
_PARAMETERS = by_name(
    Parameter(
        "meat_price", Message("Meat price"), "p", translatable("NOK per kg"),
        Message("What the landowner gets for a kilogram of carcass, net of organising the hunt."),
        _BOTH_PAPERS, MEAT, (0, 10_000), (0, 200), 1, default=75,
    ),
    *_each_stage(Parameter(
        "weight", Message("carcass weight"), "w", translatable("kg"),
        Message("The average slaughter weight, a little over half the live weight."),
        _BOTH_PAPERS, MEAT, (1, 1000), (40, 250), 5,
    ), defaults=(65, 135, 150, 170)),
    Parameter(
        "recreation_value", Message("Recreation value"), "u", translatable("NOK per moose"),
        Message("What each moose shot is worth to the hunters, beyond what they pay. Only “All "
                "costs (OM)” counts it. Norway's average in 2019/20 was about 12,000 NOK, but one "
                "more moose is worth less than the average."),
        Message("Zero in the papers. Norway's average: Menon Economics, 2020, as reported by NRK"),
        MEAT, (0, 1e6), (0, 15_000), 250, default=0,
    ),
    Parameter(
        "effort_cost", Message("Cost of a hunting day"), "v", translatable("NOK per day"),
        Message("With this cost, each animal is dearer to shoot when the herd is sparse."),
        _APPENDIX, MEAT, (0, 10_000), (0, 300), 5, default=0,
    ),
    *_each_stage(Parameter(
        "catchability", Message("catchability"), "q", translatable("per hunting day"),
        Message("The fraction of the stage that one hunting day takes. It matters only when "
                "hunting days cost something."),
        _APPENDIX, MEAT, (1e-10, 1), (1e-7, 1e-4), default=4.1e-7, size_power=-1,
    )),
    *_each_stage(Parameter(
        "browsing_cost", Message("browsing cost"), "d", NOK_EACH,
        Message("The forest damage done by one animal left after the hunt, in one winter."),
        _COST_BENEFIT, DAMAGE, (0, 1e6), (0, 3000), 25,
    ), defaults=(250, 500, 750, 750)),
    *_each_stage(Parameter(
        "traffic_cost", Message("traffic cost"), "t", NOK_EACH,
        Message("The cost of road and rail collisions, spread over the animals left after the "
                "hunt."),
        _COST_BENEFIT, DAMAGE, (0, 1e6), (0, 6000), 50,
    ), defaults=(800, 1700, 1900, 2100)),
    *_each_stage(Parameter(
        "browsing_convexity", Message("rise in browsing cost"), "σ", NOK_EACH_SQUARED,
        Message("How much more damage each further animal does. At zero, all do the same."),
        _APPENDIX, DAMAGE, (0, 1e4), (0, 0.2), 0.005, default=0, size_power=-1,
    )),
    Parameter(
        "female_density_scale", Message("Crowding point"), "K", translatable("cows"),
        Message("The number of cows at which crowding halves fertility. It stands for the size "
                "and richness of the area."),
        _BOTH_PAPERS, BIOLOGY, (1, 1e7), (500, 200_000),
        default=norway.BIOLOGY.female_density_scale, size_power=1,
    ),
    Parameter(
        "max_fertility", Message("Highest fertility"), "r̃", translatable("calves per cow"),
        Message("Calves per cow when there is plenty of room and there are plenty of bulls."),
        _BOTH_PAPERS, BIOLOGY, (0.01, 5), (0.5, 2), 0.05, default=norway.BIOLOGY.max_fertility,
    ),
    Parameter(
        "male_effect", Message("Reach of a bull"), "a", translatable("per bull"),
        Message("The higher this is, the fewer bulls it takes to mate the cows."),
        _BOTH_PAPERS, BIOLOGY, (1e-8, 100), (5e-5, 0.05),
        default=norway.BIOLOGY.male_effect, size_power=-1,
    ),
    Parameter(
        "density_exponent", Message("Sharpness of crowding"), "b", translatable("exponent"),
        Message("The higher this is, the more abruptly fertility falls as cows grow crowded."),
        _BOTH_PAPERS, BIOLOGY, (0.5, 10), (1, 4), 0.1, default=norway.BIOLOGY.density_exponent,
    ),
    _survival("survival_calf", Message("Calf survival"), "s_c"),
    _survival("survival_yearling", Message("Yearling survival"), "s_y"),
    _survival("survival_adult", Message("Adult survival"), "s"),
    Parameter(
        "calf_rule", Message("Cow-calf rule"), "", ON_OR_OFF,
        Message("Shoot at least as many calves as cows, so that no calf is left alone."),
        Message("Cost-benefit paper, restriction (10)"), RULES, kind="switch", default=True,
    ),
    Parameter(
        "uniform_harvest", Message("Unselective hunting"), "", ON_OR_OFF,
        Message("Shoot the same share of every stage. This sets the cow-calf rule aside."),
        Message("Cost-benefit paper, Table 6"), RULES, kind="switch", default=False,
    ),
    Parameter(
        "max_harvest_rate", Message("Highest harvest rate"), "", SHARE,
        Message("The most that may be shot of any stage whose rate is optimised."),
        Message("The papers keep every rate below 100%"), RULES, (0, 1), (0.3, 0.99), 0.01,
        default=0.99,
    ),
    Parameter(
        "max_cows_per_bull", Message("Highest sex ratio"), "", translatable("cows per bull"),
        Message("A ceiling on the cows per bull left after the hunt, with half the yearlings on "
                "each side. It keeps bulls in the herd."),
        _OWN_SAFEGUARD, GUARDS, (0.1, 100), (1, 6), 0.1, "optional", unset=_OFF,
    ),
    Parameter(
        "min_winter_herd", Message("Smallest winter herd"), "", ANIMALS,
        Message("A floor under the number of moose left after the hunt, calves included. The herd "
                "is kept this large even at a loss."),
        _OWN_SAFEGUARD, GUARDS, (0, 1e8), (100, 200_000), None, "optional", size_power=1,
        unset=_OFF,
    ),
    *_each_stage(Parameter(
        "current_rate", Message("share shot today"), "", SHARE,
        Message("The share of the stage that is shot under current practice. The best harvest is "
                "compared with it, and does not depend on it."),
        Message("Norway around 2008: cost-benefit paper, Table 2"), CURRENT, (0, 1), (0, 0.99),
        0.01,
    ), defaults=norway.HARVEST_RATES),
    *_each_stage(Parameter(
        "fixed_rate", Message("share shot"), "h", SHARE,
        Message("The share of the stage that is shot every autumn."),
        Message("Your choice, as in the trophy paper's Figure 2"), FIXED,
        (0, 1), (0, 0.99), 0.01, "optional",
    )),
    Parameter(
        "trophy_market", Message("Sell bulls as trophies"), "", ON_OR_OFF,
        Message("One seller sells bull licences, and the price falls the more are sold."),
        Message("Trophy paper, section 4"), TROPHY, kind="switch", default=False,
    ),
    Parameter(
        "trophy_choke_price", Message("Highest trophy price"), "α", NOK_EACH,
        Message("The choke price: what the keenest buyer pays, before any quality effect."),
        _TROPHY_TABLE, TROPHY, (0, 1e7), (5000, 60_000), 500, default=30_000,
    ),
    Parameter(
        "trophy_demand_slope", Message("Price drop per licence"), "β", NOK_EACH_SQUARED,
        Message("How far the price of every licence falls when one more is sold."),
        _TROPHY_TABLE, TROPHY, (0, 1e5), (10, 150), 1, default=50,
    ),
    Parameter(
        "trophy_quality_effect", Message("Quality effect"), "γ", translatable("per bull"),
        Message("How much more buyers pay when bulls are plentiful: the proportional rise in the "
                "highest price for each bull in the herd."),
        _TROPHY_TABLE, TROPHY, (0, 0.1), (0, 1e-4), 1e-6, default=0.000043,
    ),
    Parameter(
        "trophy_fixed_cost", Message("Fixed trophy cost"), "c̄", NOK_A_YEAR,
        Message("Preparing and marketing the hunt, however many licences are sold."),
        _TROPHY_TABLE, TROPHY, (0, 1e10), (0, 3e6), 50_000, default=500_000,
    ),
    Parameter(
        "trophy_unit_cost", Message("Cost per trophy"), "c", NOK_EACH,
        Message("Guiding, transport and paperwork for each licence."),
        _TROPHY_TABLE, TROPHY, (0, 1e7), (0, 10_000), 100, default=2000,
    ),
    Parameter(
        "trophy_with_meat", Message("Bulls for meat as well"), "", ON_OR_OFF,
        Message("Bulls that are not worth selling as trophies may be shot for meat."),
        Message("Trophy paper, footnote 6"), TROPHY, kind="switch", default=False,
    ),
    Parameter(
        "discount_rate", Message("Discount rate"), "δ", SHARE,
        Message("How much less money counts for each year one must wait for it."),
        _COST_BENEFIT, TIME, (0, 1), (0, 0.15), 0.005, default=0,
    ),
    *(for_stage(Parameter(
        "initial", Message("starting herd"), "X", ANIMALS,
        Message("The number in the first spring. The calves follow from the cows and bulls."),
        Message("Cost-benefit paper, Figure 4"), TIME, (0, 1e8), (100, 200_000),
        default=30_000, size_power=1,
    ), stage) for stage in WINTERED_STAGES),
    Parameter(
        "years", Message("Time shown"), "", translatable("years"),
        Message("How far ahead to look. The plan itself never ends, so this does not change it."),
        Message("Your choice"), TIME, (1, 1000), (5, 120), 5, "whole", default=30,
    ),
)
# fmt: on


def rescaled(values: Mapping[str, Value], female_density_scale: float) -> dict[str, Value]:
    """The overrides that give the same herd on an area with this crowding point (K), in cows.

    Changing K alone would also change how many bulls a cow needs. The trophy market is left
    as it is: it has its own size.
    """
    factor = female_density_scale / (values["female_density_scale"] or 1)
    resized: dict[str, Value] = {}
    for name, parameter in _PARAMETERS.items():
        if parameter.size_power:
            (low, high), value = parameter.limits, values[name]
            scale = factor**parameter.size_power
            resized[name] = None if value is None else min(high, max(low, tidy(value * scale)))
    return resized


_NORWAY = default_values(_PARAMETERS)
# The trophy paper's Table A1.
_DISTRICT: dict[str, Value] = {
    **_NORWAY,
    **rescaled(_NORWAY, 2000),
    "male_effect": 0.007,
    "meat_price": 50.0,
    **by_stage("browsing_cost", [0.0] * 4),
    **by_stage("traffic_cost", [0.0] * 4),
    "calf_rule": False,
}
_DISTRICT_SOURCES = {
    name: Message("{source}, scaled to the district", source=parameter.source)
    if name.startswith(("initial", "catchability"))
    else _TROPHY_TABLE
    for name, parameter in _PARAMETERS.items()
    if _DISTRICT[name] != _NORWAY[name]
} | {
    name: Message("Not in the trophy paper")
    for name in _PARAMETERS
    if name.startswith(("browsing_cost", "traffic_cost", "calf_rule"))
}
_NORWAY_2024: dict[str, Value] = {
    **_NORWAY,
    "meat_price": prices_2024.MEAT_PRICE,
    **by_stage("weight", prices_2024.WEIGHTS),
    **{
        name: round(prices_2024.carried_forward(value or 0), -1)
        for name, value in _NORWAY.items()
        if name.startswith(("browsing_cost", "traffic_cost"))
    },
}

HERD = ModelDefinition(
    parameters=_PARAMETERS,
    presets={"norway": _NORWAY, "norway-2024": _NORWAY_2024, "district": _DISTRICT},
    regimes=("LO", "LOF", "OM"),
    default_regime="OM",
    sources={"norway-2024": prices_2024.SOURCES, "district": _DISTRICT_SOURCES},
)
