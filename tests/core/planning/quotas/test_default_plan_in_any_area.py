from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core.planning import TypedHerd, make_plan, opening_plan
from moose_core.records import read_records
from tests.core.planning.quotas.opening_limits import NOTE_OF, broken
from tools.herd_simulator import HARD_CASES, simulate_area


def assert_kept_or_said(result):
    found = broken(result)
    assert {check.name for check in result.limits if not check.kept} == found
    notes = " ".join(map(str, result.notes))
    assert {name for name, words in NOTE_OF.items() if words in notes} == found
    assert all(quota.calf >= quota.female and min(quota) >= 0 for quota in result.planned.quotas)


@pytest.mark.parametrize("case", HARD_CASES)
def test_a_simulated_area_keeps_the_limits_or_is_told_which_gave_way(case):
    records = simulate_area(2, conditions=HARD_CASES[case]).records
    assert_kept_or_said(make_plan(opening_plan(records)))


@settings(max_examples=15)
@given(
    cows=st.sampled_from([8, 40, 400, 4000]),
    per_cow=st.tuples(st.floats(0.4, 0.9), st.floats(0.2, 0.6), st.just(1), st.floats(0.15, 0.8)),
    rates=st.tuples(*[st.floats(0, 0.5)] * 4),
    choice=st.sampled_from(["hold", "step"]),
)
def test_a_typed_herd_keeps_the_limits_or_is_told_which_gave_way(cows, per_cow, rates, choice):
    herd = [round(cows * share) for share in per_cow]
    shot = [int(animals * rate) for animals, rate in zip(herd, rates, strict=True)]
    plan = opening_plan(TypedHerd(herd, shot, count_error=0.15))
    assert_kept_or_said(make_plan(replace(plan, choice=choice)))


@pytest.mark.slow
def test_the_registers_areas_keep_the_limits_or_are_told_which_gave_way(shared_dir):
    files = [shared_dir / "data" / name for name in ("Elg_Felt.xls", "Elg_Sett.xls")]
    areas = read_records([(file.name, file.read_bytes()) for file in files]).areas
    by_name = {area.name: area for area in areas}
    for name in ("Trysil", "Levanger", "Brønnøy", "Halden", "Malvik", "Hvaler", "Risør"):
        assert_kept_or_said(make_plan(opening_plan(by_name[name])))
