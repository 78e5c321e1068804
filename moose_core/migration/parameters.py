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
        "migration_rate", Message("Migration rate"), "α", SHARE,
        Message("The share of area 1's herd that spends the winter in area 2."),
        _SOURCE, LAND, (0, 1), (0, 1), 0.01, default=0.2,
    ),
    Parameter(
        "autumn_price", Message("Autumn licence price"), "p", NOK_EACH,
        Message("What a landowner gets for a moose shot in autumn, net of costs."),
        _SOURCE, PRICES, (0, 1e6), (1000, 12_000), 100, default=6500,
    ),
    Parameter(
        "winter_price", Message("Winter licence price"), "q", NOK_EACH,
        Message("What area 2 gets for a moose shot in early winter, before it has browsed."),
        Message("Migration paper, Table 3"), PRICES, (0, 1e6), (1000, 12_000), 25, default=6000,
    ),
    *(
        Parameter(
            f"damage_cost_{area}", Message("Browsing cost in area {area}", area=area),
            f"a_{area}", NOK_EACH,
            Message("The forest damage done by one moose that winters in the area."),
            _SOURCE, PRICES, (0, 1e6), (0, 5000), 50, default=cost,
        )
        for area, cost in ((1, 1500), (2, 2500))
    ),
    *(
        Parameter(
            f"damage_convexity_{area}", Message("Rise in browsing cost in area {area}", area=area),
            f"b_{area}", NOK_EACH_SQUARED,
            Message("How much more damage each further animal does. At zero, all do the same."),
            Message("Migration paper, Appendix 2"), PRICES, (0, 1e4), (0, 5), 0.1, default=0,
        )
        for area in (1, 2)
    ),
    Parameter(
        "growth_rate", Message("Growth rate"), "r", SHARE,
        Message("How fast a small herd grows in a year without hunting."),
        _SOURCE, LAND, (0.01, 2), (0.1, 0.9), 0.01, default=0.47,
    ),
    *(
        Parameter(
            f"capacity_{area}", Message("Capacity of area {area}", area=area),
            f"K_{area}", ANIMALS,
            Message("The size the area's own herd would reach without hunting."),
            _SOURCE, LAND, (1, 1e7), (500, 10_000), 50, default=capacity,
        )
        for area, capacity in ((1, 4550), (2, 2540))
    ),
    Parameter(
        "fixed_winter_rate", Message("Share shot in winter"), "y", SHARE,
        Message("The share of all moose in area 2 that is shot in winter. It applies only to "
                "the regime with a winter hunt."),
        Message("Migration paper, Table 2"), WINTER, (0, 1), (0, 0.6), 0.01, "optional",
    ),
)
# fmt: on

MIGRATION = ModelDefinition(
    parameters=_PARAMETERS,
    presets={"swe-nor": default_values(_PARAMETERS)},
    regimes=("private", "ignore_migration", "autumn", "winter"),
    default_regime="autumn",
)
