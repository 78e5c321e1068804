"""Plain names for stages, regimes and areas: the same on every page."""

from moose_core.herd.stages import STAGE_NAMES, Stages
from moose_core.messages import translatable
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, animals, listed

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
    "norway-2024": translatable("All of Norway, 2024 prices"),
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


def animals_by_stage(counts: Stages, digits: int = 3) -> str:
    """A quota or a herd for a sentence, such as "12 calves and 1 bull", to so many digits."""
    calves, yearlings, cows, bulls = (animals(count, digits) for count in counts)
    whole = Stages(*map(round, counts))
    parts = [
        _("1 calf") if whole.calf == 1 else _("{count} calves", count=calves),
        _("1 yearling") if whole.yearling == 1 else _("{count} yearlings", count=yearlings),
        _("1 cow") if whole.female == 1 else _("{count} cows", count=cows),
        _("1 bull") if whole.male == 1 else _("{count} bulls", count=bulls),
    ]
    present = [part for part, count in zip(parts, whole, strict=True) if count]
    return listed(present) if present else _("no animals")


def regime_name(regime: str) -> str:
    return translate(_REGIMES[regime])


def preset_name(preset: str) -> str:
    return translate(_PRESETS[preset])


def subject_names() -> dict[str, str]:
    """The names of a visitor's three scenarios."""
    return {"herd": _("Herd"), "trophy": _("Trophy"), "migration": _("Migration")}


def strategy_name(strategy: tuple[str, ...] | None) -> str:
    """What `outcomes.strategy` found, in words. None is a point with no answer."""
    if strategy is None:
        return _("No answer")
    if not strategy:
        return _("No herd")
    if strategy == ("nothing",):
        return _("No hunting")
    parts = (translate(_HUNTS.get(part) or STAGE_NAMES[part]) for part in strategy)
    return listed(parts).capitalize()
