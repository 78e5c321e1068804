"""The steady state and the path against SciPy's SLSQP on the same problems."""

import casadi
import numpy as np
from scipy.optimize import minimize

from benchmarks.timing import median_seconds, show
from moose_core import optimal_path, solve
from moose_core.herd.accounts import yearly_accounts
from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.scenario import Scenario

TROPHY = {"trophy_market": True}
CASES = {
    "LO": {"regime": "LO"},
    "LOF": {"regime": "LOF"},
    "OM": {"regime": "OM"},
    "effort costs": {"regime": "LOF", "parameters": {"effort_cost": 10}},
    "trophy": {"preset": "district", "regime": "LO", "parameters": TROPHY},
    "trophy, p = 60": {
        "preset": "district",
        "regime": "LO",
        "parameters": TROPHY | {"meat_price": 60},
    },
}


def year(model, spring, left):
    """The scaled objective, and the terms that may not be negative."""
    stock = model.biology.calve(spring)
    harvest = stock.minus(left)
    slack = [0.99 * present - shot for present, shot in zip(stock, harvest, strict=True)]
    rule = [harvest.calf - harvest.female] if model.rules.calf_rule else []
    limits = [term / model.size for term in (*harvest, *slack, *rule)]
    return yearly_accounts(model, stock, harvest).objective / money(model), limits


def money(model):
    return model.size * model.meat_values.male


def slsqp_steady_state(model):
    """The best of 20 random starts, in animals left after the hunt, by finite differences."""

    def terms(unknowns):
        left = Stages(*(unknowns * model.size).tolist())
        return year(model, model.biology.winter(left), left)

    best = -np.inf
    for start in np.random.default_rng(0).uniform(0.01, [0.6, 0.6, 1.2, 3], (20, 4)):
        found = minimize(
            lambda unknowns: -terms(unknowns)[0],
            start,
            method="SLSQP",
            bounds=[(1e-6, 4)] * 4,
            constraints={"type": "ineq", "fun": lambda unknowns: terms(unknowns)[1]},
            options={"ftol": 1e-10},
        )
        if found.success and min(terms(found.x)[1]) > -1e-9:
            best = max(best, -found.fun * money(model))
    return best


def slsqp_path(scenario, years):
    """A function that solves the path with exact Jacobians, from the steady state as its guess."""
    model, steady = HerdModel.of(scenario), solve(scenario)
    unknowns = casadi.SX.sym("left", 4 * years)
    spring, total, limits = model.start, 0, []
    for index in range(years):
        left = Stages(*casadi.vertsplit(unknowns[4 * index : 4 * index + 4] * model.size))
        objective, bounds = year(model, spring, left)
        spring, total, limits = model.biology.winter(left), total + objective, limits + bounds
    total += sum(p * x for p, x in zip(steady.shadow_price[:3], spring, strict=True)) / money(model)
    limits = casadi.vertcat(*limits)

    def compiled(expression):
        function = casadi.Function("f", [unknowns], [expression])
        return lambda values: function(values).full().squeeze()

    guess = np.tile(np.subtract(steady.stock, steady.harvest) / model.size, years)
    cost, slope = compiled(-total), compiled(casadi.gradient(-total, unknowns))
    constraints = {
        "type": "ineq",
        "fun": compiled(limits),
        "jac": compiled(casadi.jacobian(limits, unknowns)),
    }
    options = {"ftol": 1e-10, "maxiter": 500}
    return lambda: minimize(
        cost, guess, jac=slope, method="SLSQP", constraints=constraints, options=options
    )


def main():
    for name, document in CASES.items():
        model = HerdModel.of(Scenario.parse(document))
        ours = median_seconds(lambda document=document: solve(document), 50)
        baseline = median_seconds(lambda model=model: slsqp_steady_state(model), 3)
        show(f"Steady state, {name}", ours, baseline, faster=20)
        ratio = solve(document).accounts.objective / slsqp_steady_state(model)
        print(f"  our optimum over SLSQP's: {ratio:.8f}  {'met' if ratio > 1 - 1e-7 else 'MISSED'}")

    scenario = Scenario.parse({"parameters": {"years": 60}})
    baseline = slsqp_path(scenario, 60)
    sixty = median_seconds(lambda: optimal_path(scenario), 20)
    show("Path, 60 years", sixty, median_seconds(baseline, 3), faster=30)
    left = [np.subtract(each.stock, each.harvest) for each in optimal_path(scenario).years[:20]]
    gap = np.abs(baseline().x[:80] * scenario.values["female_density_scale"] - np.ravel(left)).max()
    print(f"  largest difference from SLSQP's first 20 years: {gap:.1f} animals")
    trophy = Scenario.parse(CASES["trophy"]).changed(years=60)
    for name, each in (("OM", scenario), ("trophy", trophy)):
        short, long = (
            median_seconds(lambda asked=each.changed(years=years): optimal_path(asked), 7)  # noqa: B008
            for years in (60, 600)
        )
        show(f"Path, 600 years against 60, {name}", long, short, at_most=15)


if __name__ == "__main__":
    main()
