import json
from dataclasses import replace

import pytest

from moose_core import InputError
from moose_core.herd.stages import Stages
from moose_core.planning import Plan, TypedHerd, adopt, make_plan, open_plan, save_plan

TYPED = TypedHerd(Stages(27, 20, 40, 11), Stages(5, 5, 5, 6), "Åsen", 2027, 0.7, 0.1)


@pytest.mark.parametrize("from_records", [False, True])
def test_a_saved_plan_reopens_whole(example, from_records):
    plan = Plan(
        example if from_records else TYPED,
        {"name": "Dearer meat", "regime": "LOF", "parameters": {"meat_price": 90}},
        goal="own",
        size_km2=55.5,
        density_unit="1000ha",
        max_change=0.15,
        seed=7,
        quotas=(Stages(1, 2, 3, 4),),
    )
    text = save_plan(plan)
    reopened = open_plan(text.encode())
    assert reopened == plan
    assert hash(reopened) == hash(plan)
    assert reopened.scenario.name == "Dearer meat"
    assert json.loads(text).items() >= {"format": 1, "kind": "plan"}.items()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 6}, "newer format"),
        ({"kind": "scenario"}, "not a quota plan"),
        ({"yeers": 3}, "Did you mean “years”"),
        ({"typed": {}}, "typed herd or"),
        ({"records": {"area": "a", "name": "a"}}, "“years” is missing"),
        ({"records": {"area": "a", "name": "a", "years": [{"year": 1, "effort": -1}]}}, "effort"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(example, change, cause):
    document = json.loads(save_plan(Plan(example))) | change
    with pytest.raises(InputError, match=cause):
        open_plan(json.dumps(document).encode())


@pytest.mark.parametrize("junk", [[[]], {"a": 1}, -1.5, float("nan")])
def test_junk_anywhere_in_a_file_is_refused(example, junk):
    for start in (TYPED, example):
        document = json.loads(save_plan(Plan(start)))
        inner = document.get("typed") or document["records"]
        for part in (document, inner, inner.get("herd") or inner["years"][0]):
            for key, kept in list(part.items()):
                part[key] = junk
                with pytest.raises(InputError):
                    open_plan(json.dumps(document).encode())
                part[key] = kept


@pytest.mark.parametrize("from_records", [False, True])
def test_whole_numbers_may_be_written_with_a_decimal_point(example, from_records):
    plan = Plan(example if from_records else TYPED, seed=7, quotas=(Stages(1, 2, 3, 4),))
    rewritten = json.dumps(json.loads(save_plan(plan), parse_int=float))
    reopened = open_plan(rewritten.encode())
    assert reopened == plan
    assert make_plan(reopened).years == make_plan(plan).years
    assert '"year": 2011.0' not in save_plan(reopened)


def test_a_year_with_a_fraction_is_still_refused(example):
    text = save_plan(Plan(example)).replace('"year": 2011', '"year": 2011.5')
    with pytest.raises(InputError, match="Row 1 needs a year"):
        open_plan(text.encode())


def test_only_a_plan_that_uses_its_additions_is_saved_as_format_2(example, edited):
    typed = TypedHerd((220, 160, 330, 90))
    plans = {
        1: [Plan(example), Plan(typed)],
        2: [
            Plan(example, closed=True),
            Plan(example, first_fitted_year=2015),
            Plan(edited(example, weight_calf=61.5, collisions=0, finished=False)),
            Plan(replace(typed, crowding_from_calves=False)),
        ],
    }
    for version, of_version in plans.items():
        for plan in of_version:
            text = save_plan(plan)
            assert json.loads(text)["format"] == version
            assert open_plan(text.encode()) == plan
    assert "closed" not in save_plan(plans[1][0])
    assert "collisions_incomplete" not in save_plan(plans[1][0])


FORMAT_3 = {
    "goal": "change",
    "choice": "step",
    "herd_change": -0.1,
    "seen_per_effort": 0.4,
    "max_cows_per_bull": 2.5,
    "max_mix_change": 0.3,
    "drift_limit": 3,
    "max_risk": 0.2,
    "floor_share": 0.6,
    "fill_rate": 0.8,
    "local_prices": True,
    "collisions": 0,
    "collision_cost": 0,
}


@pytest.fixture(scope="module")
def adopted(example):
    return adopt(Plan(example, years=2, **FORMAT_3))


@pytest.mark.parametrize("name", FORMAT_3)
def test_each_addition_alone_is_saved_as_format_3(adopted, name):
    plan = Plan(TYPED, **{name: getattr(adopted, name)})
    assert json.loads(save_plan(plan))["format"] == 3
    assert open_plan(save_plan(plan).encode()) == plan


def test_an_adopted_plan_reopens_whole(adopted):
    text = save_plan(adopted)
    for written in (text, json.dumps(json.loads(text, parse_int=float))):
        reopened = open_plan(written.encode())
        assert (reopened, hash(reopened)) == (adopted, hash(adopted))


@pytest.mark.parametrize("junk", [[[]], {"a": 1}, -1.5, float("nan"), 1e300, "much"])
def test_junk_in_what_format_3_adds_is_refused(adopted, junk):
    document = json.loads(save_plan(adopted))
    season = document["adopted"]["seasons"][0]
    parts = (document["adopted"], season, season["quota"], season["seen_per_effort"])
    places = [(document, key) for key in (*FORMAT_3, "adopted")]
    for part, key in [*places, *((each, name) for each in parts for name in each)]:
        kept, part[key] = part[key], junk
        with pytest.raises(InputError):
            open_plan(json.dumps(document).encode())
        part[key] = kept


@pytest.mark.parametrize(
    "damage",
    [
        lambda kept: kept["seasons"].clear(),
        lambda kept: kept["seasons"].reverse(),
        lambda kept: kept["seasons"][0].pop("quota"),
        lambda kept: kept["seasons"][0]["seen_per_effort"].update(low=9),
        lambda kept: kept["seasons"][0].update(seen_per_efort=kept["seasons"][0]["herd_share"]),
        lambda kept: kept["seasons"].extend(
            {**kept["seasons"][0], "year": 2028 + n} for n in range(4)
        ),
        lambda kept: kept.update(next_year=2040),
    ],
)
def test_adopted_seasons_that_make_no_sense_are_refused(adopted, damage):
    document = json.loads(save_plan(adopted))
    damage(document["adopted"])
    with pytest.raises(InputError, match="“adopted” is missing or unusable"):
        open_plan(json.dumps(document).encode())


FORMAT_4 = {
    "follows_rule": True,
    "ratio_as_seen": True,
    "counting": "yearly",
    "wolf_territories": 0.5,
    "bears": 3,
    "first_quota_year": 2026,
}


@pytest.fixture(scope="module")
def with_rule(example):
    return adopt(Plan(example, years=3, goal="hold", **FORMAT_4))


@pytest.mark.parametrize("name", [*FORMAT_4, "adopted"])
def test_each_addition_alone_is_saved_as_format_4(with_rule, name):
    plan = Plan(TYPED, **{name: getattr(with_rule, name)})
    assert json.loads(save_plan(plan))["format"] == 4
    assert open_plan(save_plan(plan).encode()) == plan


@pytest.mark.parametrize("junk", [[[]], {"a": 1}, -1.5, float("nan"), 1e300, "much", [9, 1]])
def test_junk_in_what_format_4_adds_is_refused(with_rule, junk):
    document = json.loads(save_plan(with_rule))
    season = document["adopted"]["seasons"][0]
    places = [(document, key) for key in FORMAT_4]
    places += [(part, key) for part in (season, season["rule"], season["count"]) for key in part]
    for part, key in places:
        kept, part[key] = part[key], junk
        with pytest.raises(InputError):
            open_plan(json.dumps(document).encode())
        part[key] = kept
