"""The colours of stages, money terms, regimes and areas: the same on every page."""

from itertools import cycle

from moose_core.herd.accounts import MONEY_TERMS
from moose_core.herd.stages import STAGES
from moose_core.migration.steady_state import Hunts

# Drawn from the Okabe-Ito and Tol palettes, at a lightness that shows on white and on black.
_GREEN, _RED = "#009E73", "#D55E00"
_TERM_COLOURS = (_GREEN, "#C9B037", _RED, "#88CCEE", "#AA4499", "#8C8C8C", "#1F78B8")
COLOURS = {
    "calf": "#E69F00",
    "yearling": "#56B4E9",
    "female": "#CC79A7",
    "male": "#1F78B8",
    **{term.name: colour for term, colour in zip(MONEY_TERMS, cycle(_TERM_COLOURS))},
    "surplus": "#8172D6",
    "LO": "#C9B037",
    "LOF": "#44AA99",
    "Current": "#8C8C8C",
    "OM": "#8172D6",
    "area_1": "#3C93C2",
    "area_2": "#E07B39",
    "winter": "#44AA99",
    "total": "#8172D6",
    "favourable": _GREEN,
    "alert": _RED,
    "neutral": "#8C8C8C",
    "pinned": "#767676",  # assets/style.css knows a ghost's outline by it
}
# For paper, and for labels that bring their own ground.
INK, FAINT_INK, GRID, LABEL_GROUND = "#1D2823", "#55605A", "#CDD5D0", "#F1F4F0"

# Indexed by which stages or hunts a strategy takes, read as bits. The common ones stand apart.
_STRATEGY_COLOURS = (
    *("#DDDDDD", "#999933", "#88CCEE", "#44AA99", "#CC6677", "#DDCC77", "#117733", "#AA4499"),
    *("#332288", "#882255", "#56B4E9", "#F0E442", "#0072B2", "#E69F00", "#009E73", "#D55E00"),
)


def strategy_colour(strategy: tuple[str, ...] | None) -> str:
    """The colour of one way of hunting on the policy map."""
    if not strategy:
        return "#444444" if strategy is None else COLOURS["neutral"]
    order = Hunts._fields if strategy[0] in Hunts._fields else STAGES
    return _STRATEGY_COLOURS[sum(1 << bit for bit, part in enumerate(order) if part in strategy)]
