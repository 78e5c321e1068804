"""Plain names and colours for stages, regimes and areas: the same on every page."""

from moose_core.herd.stages import STAGE_NAMES
from moose_core.messages import translatable
from moose_ui.language import translate
from moose_ui.wording import _, listed

# Drawn from the Okabe-Ito and Tol palettes, at a lightness that shows on white and on black.
COLOURS = {
    "calf": "#E69F00",
    "yearling": "#56B4E9",
    "female": "#CC79A7",
    "male": "#1F78B8",
    "hunting_value": "#009E73",
    "browsing_damage": "#C9B037",
    "traffic_damage": "#D55E00",
    "surplus": "#8172D6",
    "LO": "#C9B037",
    "LOF": "#44AA99",
    "Current": "#8C8C8C",
    "OM": "#8172D6",
    "area_1": "#3C93C2",
    "area_2": "#E07B39",
    "winter": "#44AA99",
    "total": "#8172D6",
    "neutral": "#8C8C8C",
}

_REGIMES = {
    "LO": translatable("Meat only (LO)"),
    "LOF": translatable("Meat and forest (LOF)"),
    "Current": translatable("Current practice"),
    "OM": translatable("All costs (OM)"),
    "private": translatable("Each owner alone"),
    "ignore_migration": translatable("Migration ignored"),
    "autumn": translatable("Joint, autumn hunt"),
    "winter": translatable("Joint, with winter hunt"),
}
_PRESETS = {
    "norway": translatable("All of Norway"),
    "district": translatable("One district"),
    "swe-nor": translatable("Trysil and Torsby"),
}
_HUNTS = {
    "area_1": translatable("autumn in area 1"),
    "area_2": translatable("autumn in area 2"),
    "winter": translatable("winter in area 2"),
}


def stage_name(stage: str) -> str:
    return translate(STAGE_NAMES[stage])


def regime_name(regime: str) -> str:
    return translate(_REGIMES[regime])


def preset_name(preset: str) -> str:
    return translate(_PRESETS[preset])


def subject_names() -> dict[str, str]:
    return {"herd": _("Herd"), "trophy": _("Trophy"), "migration": _("Migration")}


def strategy_name(strategy: tuple[str, ...] | None) -> str:
    if strategy is None:
        return _("No answer")
    if not strategy:
        return _("No herd")
    if strategy == ("nothing",):
        return _("No hunting")
    parts = (translate(_HUNTS.get(part) or STAGE_NAMES[part]) for part in strategy)
    return listed(parts).capitalize()


# Indexed by which stages or hunts a strategy takes, read as bits. The common ones stand apart.
_STRATEGY_COLOURS = (
    *("#DDDDDD", "#999933", "#88CCEE", "#44AA99", "#CC6677", "#DDCC77", "#117733", "#AA4499"),
    *("#332288", "#882255", "#56B4E9", "#F0E442", "#0072B2", "#E69F00", "#009E73", "#D55E00"),
)


def strategy_colour(strategy: tuple[str, ...] | None) -> str:
    if not strategy:
        return "#444444" if strategy is None else COLOURS["neutral"]
    order = list(_HUNTS if strategy[0] in _HUNTS else STAGE_NAMES)
    return _STRATEGY_COLOURS[sum(1 << bit for bit, part in enumerate(order) if part in strategy)]
