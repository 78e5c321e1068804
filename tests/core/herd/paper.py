"""The herd model written straight from the papers, sharing no code with the product."""

import numpy as np

STAGES = ("calf", "yearling", "female", "male")


def calves(v, females, males):
    crowding = (females / v["female_density_scale"]) ** v["density_exponent"]
    return v["max_fertility"] * (1 - np.exp(-v["male_effect"] * males)) / (1 + crowding) * females


def next_stock(v, stock, rates):
    calf, yearling, female, male = (x * (1 - h) for x, h in zip(stock, rates, strict=True))
    females = 0.5 * v["survival_yearling"] * yearling + v["survival_adult"] * female
    males = 0.5 * v["survival_yearling"] * yearling + v["survival_adult"] * male
    return calves(v, females, males), v["survival_calf"] * calf, females, males


def keeps_safeguards(v, stock, rates, spare=0.0):
    """Not in the papers. `spare` is how many animals may be lacking."""
    calf, yearling, female, male = (x * (1 - h) for x, h in zip(stock, rates, strict=True))
    kept = calf + yearling + female + male >= (v["min_winter_herd"] or 0) - spare
    if v["max_cows_per_bull"] is not None:
        kept &= female + yearling / 2 <= v["max_cows_per_bull"] * (male + yearling / 2 + spare)
    return kept


def objective(v, regime, stock, rates):
    total = 0.0
    for stage, present, rate in zip(STAGES, stock, rates, strict=True):
        shot, left = rate * present, (1 - rate) * present
        meat = v["meat_price"] * v[f"weight_{stage}"]
        total += meat * shot - v["effort_cost"] / v[f"catchability_{stage}"] * rate
        if regime != "LO":
            total -= v[f"browsing_cost_{stage}"] * left
            total -= v[f"browsing_convexity_{stage}"] / 2 * left**2
        if regime == "OM":
            total -= v[f"traffic_cost_{stage}"] * left
            total += v["recreation_value"] * shot  # not in the papers
    if v["trophy_market"]:
        margin = v["trophy_choke_price"] * np.exp(v["trophy_quality_effect"] * present)
        margin = margin - v["trophy_unit_cost"] - meat
        slope = v["trophy_demand_slope"]
        sold = np.clip(margin / (2 * slope), 0, shot) if v["trophy_with_meat"] else shot
        total += (margin - slope * sold) * sold - v["trophy_fixed_cost"]
    return total
