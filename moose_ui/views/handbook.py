"""The models in words and equations, and the glossary."""

from typing import NamedTuple

from moose_core.herd.accounts import INCOME, INCOMES_FIRST
from moose_ui.locale.wording import _, say
from moose_ui.view_types import Table
from moose_ui.views.money import regimes_defined, surplus_defined


class ModelDescription(NamedTuple):
    """One model in words and equations."""

    title: str
    source: str
    steps: list[tuple[str, str]]  # a sentence, then its equation in LaTeX
    assumptions: str
    limits: str


def herd_model() -> ModelDescription:
    return ModelDescription(
        _("The four-stage herd"),
        "Olaussen & Skonhoft: A cost-benefit analysis of moose harvesting in Scandinavia. "
        "A stage structured modelling approach.",
        [
            (
                _(
                    "Calves (c) are born to the cows (f). Fertility falls when cows are crowded, "
                    "and when bulls (m) are scarce. X is the number before the hunt."
                ),
                r"X_c = \frac{\tilde r\,(1 - e^{-aX_m})}{1 + (X_f/K)^b}\,X_f",
            ),
            (
                _(
                    "The hunt takes a share h of each stage and leaves Z. Those that survive the "
                    "winter move up: calves become yearlings (y), and yearlings become cows and "
                    "bulls in equal numbers. A prime marks next year."
                ),
                r"\begin{gathered} Z_i = (1-h_i)X_i, \quad X_y' = s_c Z_c \\ "
                r"X_f' = \tfrac12 s_y Z_y + s Z_f, \quad X_m' = \tfrac12 s_y Z_y + s Z_m "
                r"\end{gathered}",
            ),
            *((f"{say(term.label)}: {say(term.meaning)}", term.equation) for term in INCOMES_FIRST),
            (
                _(
                    "The manager makes the discounted sum over all years as large as possible, and "
                    "shoots no more cows than calves. {regimes}",
                    regimes=regimes_defined(),
                ),
                rf"\max \sum_{{n=0}}^{{\infty}} \frac{{{_yearly_surplus()}}}{{(1+\delta)^n}}, "
                r"\quad h_f X_f \le h_c X_c",
            ),
            (
                _(
                    "Two safeguards, which the paper does not have, can be turned on: a ceiling on "
                    "the cows per bull left after the hunt, and a floor under the winter herd."
                ),
                r"\frac{Z_f + \tfrac12 Z_y}{Z_m + \tfrac12 Z_y} \le k_{\max}, "
                r"\quad \sum_i Z_i \ge Z_{\min}",
            ),
        ],
        _(
            "The area is closed, every year is alike, and hunters can pick their animals. Natural "
            "deaths do not depend on crowding, and prices do not depend on how much is sold."
        ),
        _(
            "Nothing is counted for the pleasure of seeing moose, for other species, "
            "or for what hard hunting of bulls does to the herd's age and genes. The reach of a "
            "bull and the herd size scale were chosen to fit, not measured."
        ),
    )


def _yearly_surplus() -> str:
    signed = (f"{'+' if term.sign == INCOME else '-'} {term.symbol}_n" for term in INCOMES_FIRST)
    return " ".join(signed).removeprefix("+ ")


def trophy_model() -> ModelDescription:
    return ModelDescription(
        _("The trophy market"),
        "Olaussen & Skonhoft (2005): The economics of a stage-structured wildlife population "
        "model. NTNU working paper 17/2005.",
        [
            (
                _(
                    "The herd is the same, but the H bulls that are shot are sold as licences. "
                    "Their price q falls with the number sold and rises with the number of bulls "
                    "to be seen."
                ),
                r"q = \alpha\,e^{\gamma X_m} - \beta H",
            ),
            (
                _(
                    "This profit takes the place of the bulls' meat in the hunting value. With "
                    "bulls for meat as well, licences are sold only while one more adds more than "
                    "the meat."
                ),
                r"(q - c)\,H - \bar c",
            ),
        ],
        _(
            "There is one seller, all adult bulls are equally good trophies, and the fixed cost is "
            "paid as long as there is a herd."
        ),
        _(
            "The demand figures were chosen for one district, not estimated from sales. The "
            "quality effect grows without bound, so it must not be stretched to much larger "
            "herds. Two very different herds can pay almost the same."
        ),
    )


def migration_model() -> ModelDescription:
    return ModelDescription(
        _("Two areas with migration"),
        "Olaussen & Skonhoft (2004): Managing a migratory species that is both a value and pest. "
        "NTNU working paper 4/2004.",
        [
            (
                _(
                    "Each area's spring herd X grows over the summer, and the autumn hunt takes a "
                    "share h of it. L is what is left."
                ),
                r"N_i = X_i + r X_i \left(1 - \frac{X_i}{K_i}\right), \quad L_i = (1 - h_i) N_i",
            ),
            (
                _(
                    "A share α of herd 1 then crosses to area 2, where a winter hunt may take a "
                    "share y of all moose. Z is the number that browse. In spring the migrants go "
                    "home, and each herd is back at its old size."
                ),
                r"\begin{gathered} Z_1 = (1-\alpha) L_1, \quad Z_2 = (1-y)(L_2 + \alpha L_1) \\ "
                r"X_1 = (1 - y\alpha) L_1, \quad X_2 = (1-y) L_2 \end{gathered}",
            ),
            (
                _(
                    "Each owner sells licences and bears the damage on their own land. A joint "
                    "plan makes the sum of the two profits as large as possible."
                ),
                r"\begin{gathered} \pi_1 = p\,h_1 N_1 - a_1 Z_1 - \tfrac12 b_1 Z_1^2 \\ "
                r"\pi_2 = p\,h_2 N_2 + q\,y\,(L_2 + \alpha L_1) - a_2 Z_2 - \tfrac12 b_2 Z_2^2 "
                r"\end{gathered}",
            ),
        ],
        _(
            "All moose are alike, the same share migrates every year, and winter hunters cannot "
            "tell migrants from residents. The winter rate is kept low enough for residents to "
            "survive."
        ),
        _(
            "Only the steady state is studied, without discounting, collisions or chance. The "
            "figures are for Trysil in Norway (area 1) and Torsby in Sweden (area 2), in 1999 "
            "prices."
        ),
    )


def glossary() -> Table:
    terms = [
        *((say(term.label), say(term.meaning)) for term in INCOMES_FIRST),
        (
            _("Cow-calf rule"),
            _("At least as many calves as cows are shot, so no calf is orphaned."),
        ),
        (_("Discounting"), _("Counting money for less the longer one must wait for it.")),
        (_("Harvest rate"), _("The share of a stage, counted before the hunt, that is shot.")),
        (
            _("Isocline"),
            _("The numbers of cows and bulls at which one sex neither rises nor falls."),
        ),
        (
            _("Local optimum"),
            _("A policy that no small change improves, though a large one might."),
        ),
        (
            _("Marginal revenue"),
            _("What one more sale adds, after the price cut on all the others."),
        ),
        (_("Present value"), _("The sum of all years' money, each discounted to today.")),
        (_("Regime"), _("Who decides the hunt, and which costs they count.")),
        (
            _("Safeguard"),
            _("A limit that the hunt must keep: most cows per bull, or the smallest winter herd."),
        ),
        (_("Shadow price"), _("What one more living animal is worth, all later years included.")),
        (
            _("Side payment"),
            _("Money from one owner to another that makes a joint plan suit both."),
        ),
        (
            _("Stage"),
            _("Calves are under one year old, yearlings one, and cows and bulls two or more."),
        ),
        (_("Steady state"), _("A herd and a harvest that repeat every year; an equilibrium.")),
        (_("Surplus"), surplus_defined()),
        (_("Tipping point"), _("The herd size below which fixed harvest rates end in extinction.")),
    ]
    return Table(_("Glossary"), [_("Term"), _("Meaning")], sorted(terms))
