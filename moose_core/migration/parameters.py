"""Every parameter of the migration model, and its preset."""

from moose_core.messages import Message, translatable
from moose_core.parameters import (
    ANIMALS,
    NOK_EACH,
    NOK_EACH_SQUARED,
    SHARE,
    ModelDefinition,
    Parameter,
    by_name,
    default_values,
)

PRICES = translatable("Prices and damage")
LAND = translatable("Herds and land")
WINTER = translatable("Winter hunt")

_SOURCE = Message("Migration paper, section IV")

# fmt: off
_PARAMETERS = by_name(
    Parameter(
        name="migration_rate", label=Message("Migration rate"), symbol="α", unit=SHARE,
        help=Message("The share of area 1's herd that spends the winter in area 2."),
        source=_SOURCE, group=LAND, step=0.01, default=0.2,
    ),
    Parameter(
        name="autumn_price", label=Message("Autumn licence price"), symbol="p", unit=NOK_EACH,
        help=Message("What a landowner gets for a moose shot in autumn, net of costs."),
        source=_SOURCE, group=PRICES, limits=(0, 1e6), slider=(1000, 12_000), step=100,
        default=6500,
    ),
    Parameter(
        name="winter_price", label=Message("Winter licence price"), symbol="q", unit=NOK_EACH,
        help=Message("What area 2 gets for a moose shot in early winter, before it has browsed."),
        source=Message("Migration paper, Table 3"), group=PRICES, limits=(0, 1e6),
        slider=(1000, 12_000), step=25, default=6000,
    ),
    *(
        Parameter(
            name=f"damage_cost_{area}", label=Message("Browsing cost in area {area}", area=area),
            symbol=f"a_{area}", unit=NOK_EACH,
            help=Message("The forest damage done by one moose that winters in the area."),
            source=_SOURCE, group=PRICES, limits=(0, 1e6), slider=(0, 5000), step=50, default=cost,
        )
        for area, cost in ((1, 1500), (2, 2500))
    ),
    *(
        Parameter(
            name=f"damage_convexity_{area}",
            label=Message("Rise in browsing cost in area {area}", area=area), symbol=f"b_{area}",
            unit=NOK_EACH_SQUARED,
            help=Message("How much more damage each further animal does. At zero, all do the "
                         "same."),
            source=Message("Migration paper, Appendix 2"), group=PRICES, limits=(0, 1e4),
            slider=(0, 5), step=0.1, default=0,
        )
        for area in (1, 2)
    ),
    Parameter(
        name="growth_rate", label=Message("Growth rate"), symbol="r", unit=SHARE,
        help=Message("How fast a small herd grows in a year without hunting."),
        source=_SOURCE, group=LAND, limits=(0.01, 2), slider=(0.1, 0.9), step=0.01, default=0.47,
    ),
    *(
        Parameter(
            name=f"capacity_{area}", label=Message("Capacity of area {area}", area=area),
            symbol=f"K_{area}", unit=ANIMALS,
            help=Message("The size the area's own herd would reach without hunting."),
            source=_SOURCE, group=LAND, limits=(1, 1e7), slider=(500, 10_000), step=50,
            default=capacity,
        )
        for area, capacity in ((1, 4550), (2, 2540))
    ),
    Parameter(
        name="fixed_winter_rate", label=Message("Share shot in winter"), symbol="y", unit=SHARE,
        help=Message("The share of all moose in area 2 that is shot in winter. It applies only to "
                     "the regime with a winter hunt."),
        source=Message("Migration paper, Table 2"), group=WINTER, slider=(0, 0.6), step=0.01,
        kind="optional",
    ),
)
# fmt: on

MIGRATION = ModelDefinition(
    parameters=_PARAMETERS,
    presets={"swe-nor": default_values(_PARAMETERS)},
    regimes=("private", "ignore_migration", "autumn", "winter"),
    default_regime="autumn",
)
