"""The money terms in words."""

from collections.abc import Iterable, Sequence

from moose_core.herd.accounts import COST, INCOME, INCOMES_FIRST, MoneyTerm
from moose_core.herd.parameters import HERD
from moose_ui.locale.labels import regime_name
from moose_ui.locale.wording import _, listed, say


def surplus_defined(terms: Sequence[MoneyTerm] = INCOMES_FIRST) -> str:
    """The sentence that says how these terms make the surplus."""
    return _(
        "The surplus is {incomes}, less {costs}.",
        incomes=_named(term for term in terms if term.sign == INCOME),
        costs=_named(term for term in terms if term.sign == COST),
    )


def counting(regime: str, terms: Sequence[MoneyTerm]) -> str:
    """The opening of a sentence: which of these terms the regime counts."""
    counted = _counted(regime, terms)
    if len(counted) < len(terms):
        return _("Counting only {terms}", terms=_named(counted))
    return _("Counting {terms}", terms=_named(counted))


def regimes_defined() -> str:
    """A sentence for each regime, with all the terms that it counts."""
    return " ".join(
        _(
            "“{regime}” counts {terms}.",
            regime=regime_name(regime),
            terms=_named(_counted(regime, INCOMES_FIRST)),
        )
        for regime in HERD.regimes
    )


def _counted(regime: str, terms: Sequence[MoneyTerm]) -> list[MoneyTerm]:
    return [term for term in terms if regime in term.regimes]


def _named(terms: Iterable[MoneyTerm]) -> str:
    return listed(say(term.label).lower() for term in terms)
