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
        name=name, label=label, symbol=symbol, unit=SHARE,
        help=Message("The share of those left after the hunt that live through the winter."),
        source=_BOTH_PAPERS, group=BIOLOGY, limits=(0.05, 0.999), slider=(0.6, 0.99), step=0.01,
        default=getattr(norway.BIOLOGY, name),
    )  # fmt: skip


# fmt: off
_PARAMETERS = by_name(
    Parameter(
        name="meat_price", label=Message("Meat price"), symbol="p", unit=translatable("NOK per kg"),
        help=Message("What the landowner gets for a kilogram of carcass, net of organising the "
                     "hunt."),
        source=_BOTH_PAPERS, group=MEAT, limits=(0, 10_000), slider=(0, 200), step=1, default=75,
    ),
    *_each_stage(Parameter(
        name="weight", label=Message("carcass weight"), symbol="w", unit=translatable("kg"),
        help=Message("The average slaughter weight, a little over half the live weight."),
        source=_BOTH_PAPERS, group=MEAT, limits=(1, 1000), slider=(40, 250), step=5,
    ), defaults=(65, 135, 150, 170)),
    Parameter(
        name="recreation_value", label=Message("Recreation value"), symbol="u",
        unit=translatable("NOK per moose"),
        help=Message("What each moose shot is worth to the hunters, beyond what they pay. Only "
                     "“All costs (OM)” counts it. Norway's average in 2019/20 was about 12,000 "
                     "NOK, but one more moose is worth less than the average."),
        source=Message("Zero in the papers. Norway's average: Menon Economics, 2020, as reported "
                       "by NRK"),
        group=MEAT, limits=(0, 1e6), slider=(0, 15_000), step=250, default=0,
    ),
    Parameter(
        name="effort_cost", label=Message("Cost of a hunting day"), symbol="v",
        unit=translatable("NOK per day"),
        help=Message("With this cost, each animal is dearer to shoot when the herd is sparse."),
        source=_APPENDIX, group=MEAT, limits=(0, 10_000), slider=(0, 300), step=5, default=0,
    ),
    *_each_stage(Parameter(
        name="catchability", label=Message("catchability"), symbol="q",
        unit=translatable("per hunting day"),
        help=Message("The fraction of the stage that one hunting day takes. It matters only when "
                     "hunting days cost something."),
        source=_APPENDIX, group=MEAT, limits=(1e-10, 1), slider=(1e-7, 1e-4), default=4.1e-7,
        size_power=-1,
    )),
    *_each_stage(Parameter(
        name="browsing_cost", label=Message("browsing cost"), symbol="d", unit=NOK_EACH,
        help=Message("The forest damage done by one animal left after the hunt, in one winter."),
        source=_COST_BENEFIT, group=DAMAGE, limits=(0, 1e6), slider=(0, 3000), step=25,
    ), defaults=(250, 500, 750, 750)),
    *_each_stage(Parameter(
        name="traffic_cost", label=Message("traffic cost"), symbol="t", unit=NOK_EACH,
        help=Message("The cost of road and rail collisions, spread over the animals left after "
                     "the hunt."),
        source=_COST_BENEFIT, group=DAMAGE, limits=(0, 1e6), slider=(0, 6000), step=50,
    ), defaults=(800, 1700, 1900, 2100)),
    *_each_stage(Parameter(
        name="browsing_convexity", label=Message("rise in browsing cost"), symbol="σ",
        unit=NOK_EACH_SQUARED,
        help=Message("How much more damage each further animal does. At zero, all do the same."),
        source=_APPENDIX, group=DAMAGE, limits=(0, 1e4), slider=(0, 0.2), step=0.005, default=0,
        size_power=-1,
    )),
    Parameter(
        name="female_density_scale", label=Message("Crowding point"), symbol="K",
        unit=translatable("cows"),
        help=Message("The number of cows at which crowding halves fertility. It stands for the "
                     "size and richness of the area."),
        source=_BOTH_PAPERS, group=BIOLOGY, limits=(1, 1e7), slider=(500, 200_000),
        default=norway.BIOLOGY.female_density_scale, size_power=1,
    ),
    Parameter(
        name="max_fertility", label=Message("Highest fertility"), symbol="r̃",
        unit=translatable("calves per cow"),
        help=Message("Calves per cow when there is plenty of room and there are plenty of bulls."),
        source=_BOTH_PAPERS, group=BIOLOGY, limits=(0.01, 5), slider=(0.5, 2), step=0.05,
        default=norway.BIOLOGY.max_fertility,
    ),
    Parameter(
        name="male_effect", label=Message("Reach of a bull"), symbol="a",
        unit=translatable("per bull"),
        help=Message("The higher this is, the fewer bulls it takes to mate the cows."),
        source=_BOTH_PAPERS, group=BIOLOGY, limits=(1e-8, 100), slider=(5e-5, 0.05),
        default=norway.BIOLOGY.male_effect, size_power=-1,
    ),
    Parameter(
        name="density_exponent", label=Message("Sharpness of crowding"), symbol="b",
        unit=translatable("exponent"),
        help=Message("The higher this is, the more abruptly fertility falls as cows grow crowded."),
        source=_BOTH_PAPERS, group=BIOLOGY, limits=(0.5, 10), slider=(1, 4), step=0.1,
        default=norway.BIOLOGY.density_exponent,
    ),
    _survival("survival_calf", Message("Calf survival"), "s_c"),
    _survival("survival_yearling", Message("Yearling survival"), "s_y"),
    _survival("survival_adult", Message("Adult survival"), "s"),
    Parameter(
        name="calf_rule", label=Message("Cow-calf rule"), symbol="", unit=ON_OR_OFF,
        help=Message("Shoot at least as many calves as cows, so that no calf is left alone."),
        source=Message("Cost-benefit paper, restriction (10)"), group=RULES, kind="switch",
        default=True,
    ),
    Parameter(
        name="uniform_harvest", label=Message("Unselective hunting"), symbol="", unit=ON_OR_OFF,
        help=Message("Shoot the same share of every stage. This sets the cow-calf rule aside."),
        source=Message("Cost-benefit paper, Table 6"), group=RULES, kind="switch", default=False,
    ),
    Parameter(
        name="max_harvest_rate", label=Message("Highest harvest rate"), symbol="", unit=SHARE,
        help=Message("The most that may be shot of any stage whose rate is optimised."),
        source=Message("The papers keep every rate below 100%"), group=RULES, slider=(0.3, 0.99),
        step=0.01, default=0.99,
    ),
    Parameter(
        name="max_cows_per_bull", label=Message("Highest sex ratio"), symbol="",
        unit=translatable("cows per bull"),
        help=Message("A ceiling on the cows per bull left after the hunt, with half the yearlings "
                     "on each side. It keeps bulls in the herd."),
        source=_OWN_SAFEGUARD, group=GUARDS, limits=(0.1, 100), slider=(1, 6), step=0.1,
        kind="optional", unset=_OFF,
    ),
    Parameter(
        name="min_winter_herd", label=Message("Smallest winter herd"), symbol="", unit=ANIMALS,
        help=Message("A floor under the number of moose left after the hunt, calves included. The "
                     "herd is kept this large even at a loss."),
        source=_OWN_SAFEGUARD, group=GUARDS, limits=(0, 1e8), slider=(100, 200_000),
        kind="optional", size_power=1, unset=_OFF,
    ),
    *_each_stage(Parameter(
        name="current_rate", label=Message("share shot today"), symbol="", unit=SHARE,
        help=Message("The share of the stage that is shot under current practice. The best "
                     "harvest is compared with it, and does not depend on it."),
        source=Message("Norway around 2008: cost-benefit paper, Table 2"), group=CURRENT,
        slider=(0, 0.99), step=0.01,
    ), defaults=norway.HARVEST_RATES),
    *_each_stage(Parameter(
        name="fixed_rate", label=Message("share shot"), symbol="h", unit=SHARE,
        help=Message("The share of the stage that is shot every autumn."),
        source=Message("Your choice, as in the trophy paper's Figure 2"), group=FIXED,
        slider=(0, 0.99), step=0.01, kind="optional",
    )),
    Parameter(
        name="trophy_market", label=Message("Sell bulls as trophies"), symbol="", unit=ON_OR_OFF,
        help=Message("One seller sells bull licences, and the price falls the more are sold."),
        source=Message("Trophy paper, section 4"), group=TROPHY, kind="switch", default=False,
    ),
    Parameter(
        name="trophy_choke_price", label=Message("Highest trophy price"), symbol="α", unit=NOK_EACH,
        help=Message("The choke price: what the keenest buyer pays, before any quality effect."),
        source=_TROPHY_TABLE, group=TROPHY, limits=(0, 1e7), slider=(5000, 60_000), step=500,
        default=30_000,
    ),
    Parameter(
        name="trophy_demand_slope", label=Message("Price drop per licence"), symbol="β",
        unit=NOK_EACH_SQUARED,
        help=Message("How far the price of every licence falls when one more is sold."),
        source=_TROPHY_TABLE, group=TROPHY, limits=(0, 1e5), slider=(10, 150), step=1, default=50,
    ),
    Parameter(
        name="trophy_quality_effect", label=Message("Quality effect"), symbol="γ",
        unit=translatable("per bull"),
        help=Message("How much more buyers pay when bulls are plentiful: the proportional rise in "
                     "the highest price for each bull in the herd."),
        source=_TROPHY_TABLE, group=TROPHY, limits=(0, 0.1), slider=(0, 1e-4), step=1e-6,
        default=0.000043,
    ),
    Parameter(
        name="trophy_fixed_cost", label=Message("Fixed trophy cost"), symbol="c̄", unit=NOK_A_YEAR,
        help=Message("Preparing and marketing the hunt, however many licences are sold."),
        source=_TROPHY_TABLE, group=TROPHY, limits=(0, 1e10), slider=(0, 3e6), step=50_000,
        default=500_000,
    ),
    Parameter(
        name="trophy_unit_cost", label=Message("Cost per trophy"), symbol="c", unit=NOK_EACH,
        help=Message("Guiding, transport and paperwork for each licence."),
        source=_TROPHY_TABLE, group=TROPHY, limits=(0, 1e7), slider=(0, 10_000), step=100,
        default=2000,
    ),
    Parameter(
        name="trophy_with_meat", label=Message("Bulls for meat as well"), symbol="", unit=ON_OR_OFF,
        help=Message("Bulls that are not worth selling as trophies may be shot for meat."),
        source=Message("Trophy paper, footnote 6"), group=TROPHY, kind="switch", default=False,
    ),
    Parameter(
        name="discount_rate", label=Message("Discount rate"), symbol="δ", unit=SHARE,
        help=Message("How much less money counts for each year one must wait for it."),
        source=_COST_BENEFIT, group=TIME, slider=(0, 0.15), step=0.005, default=0,
    ),
    *(for_stage(Parameter(
        name="initial", label=Message("starting herd"), symbol="X", unit=ANIMALS,
        help=Message("The number in the first spring. The calves follow from the cows and bulls."),
        source=Message("Cost-benefit paper, Figure 4"), group=TIME, limits=(0, 1e8),
        slider=(100, 200_000), default=30_000, size_power=1,
    ), stage) for stage in WINTERED_STAGES),
    Parameter(
        name="years", label=Message("Time shown"), symbol="", unit=translatable("years"),
        help=Message("How far ahead to look. The plan itself never ends, so this does not change "
                     "it."),
        source=Message("Your choice"), group=TIME, limits=(1, 1000), slider=(5, 120), step=5,
        kind="whole", default=30,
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
