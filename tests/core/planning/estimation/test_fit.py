from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core import InputError, SolverError
from moose_core.planning import INDICES, fit_area
from moose_core.records import AreaRecords, YearRecord, read_records
from tools.herd_simulator import simulate_area

UNSEEN = dict.fromkeys(("seen_calf", "seen_female", "seen_male", "seen_total", "effort"))
UNSHOT = dict.fromkeys(name for name in vars(YearRecord(0)) if name.startswith("shot_"))


def test_the_fit_recovers_simulated_herds_with_honest_intervals():
    errors, covered, by_the_filter = [], [], []
    for seed in range(90):
        records, truth = simulate_area(seed, cows=(100, 400, 2000)[seed % 3])
        for year, estimate in fit_area(records).winter_herd.items():
            errors.append(np.log(estimate.median / truth[year]))
            covered.append(estimate.low <= truth[year] <= estimate.high)
            # The low end also allows for the doubt about real areas, which these herds lack.
            by_the_filter.append(abs(errors[-1]) <= np.log(estimate.high / estimate.median))
    assert abs(np.mean(errors)) < 0.07
    assert np.mean(np.abs(errors)) < 0.15
    assert 0.72 <= np.mean(by_the_filter) <= 0.92
    assert np.mean(covered) > np.mean(by_the_filter)


def test_the_example_file_is_the_simulated_area(example):
    path = Path(__file__).parents[4] / "assets" / "example_records.csv"
    (records,) = read_records([(path.name, path.read_bytes())]).areas
    assert records == example
    assert "Simulated" in records.name
    assert tuple(fit_area(records).indices) == INDICES


def test_years_after_the_last_sighting_are_marked_as_forecast(example, edited):
    last = example.years[-1].year
    fit = fit_area(edited(example, lambda year: year == last, **UNSEEN))
    for rows in fit.indices.values():
        assert [row.year for row in rows if row.is_forecast] == [last]


def test_winter_counts_move_the_size_and_make_it_firmer(example, edited, last_winter):
    before = last_winter(example)
    after = last_winter(edited(example, lambda year: year > 2022, survey_count=1.4 * before.median))
    assert 1.15 < after.median / before.median < 1.4
    assert after.high / after.low < before.high / before.low


def test_more_sightings_from_2018_are_put_down_to_counting_in_norway_only(example):
    rows = (
        replace(row, effort=row.effort / 1.2) if row.year >= 2018 else row for row in example.years
    )
    norway = replace(example, years=tuple(rows)[:10])

    def growth(records):
        winter = fit_area(records).winter_herd
        return winter[2020].median / winter[2016].median

    assert growth(replace(norway, effort_unit="hours")) > 1.05 * growth(norway)


def test_gaps_in_the_records_are_bridged_and_named(example, edited, last_winter):
    gappy = replace(example, years=tuple(row for row in example.years if row.year != 2015))
    gappy = edited(edited(gappy, lambda y: y == 2019, **UNSHOT), lambda y: y == 2021, **UNSEEN)
    assert last_winter(gappy).median == pytest.approx(last_winter(example).median, rel=0.1)
    assert any("2015, 2019" in str(note) for note in fit_area(gappy).notes)
    assert fit_area(gappy).indices["calves_per_cow"][4].observed is None


def test_an_incomplete_year_is_not_taken_for_a_light_hunt(example, edited, last_winter):
    few = {"shot_calf": 5, "shot_yearling": 5, "shot_female": 3, "shot_male": 5}
    partial = edited(example, lambda year: year == 2025, incomplete=True, **few)
    assert last_winter(partial).median == pytest.approx(last_winter(example).median, rel=0.1)
    assert fit_area(partial).recent_harvest.calf > 30


def test_a_file_without_yearlings_gives_much_the_same_herd(example, last_winter):
    rows = (
        replace(
            row,
            shot_yearling=None,
            shot_yearling_male=None,
            shot_male=row.shot_male + row.shot_yearling_male,
            shot_female=row.shot_female + row.shot_yearling - row.shot_yearling_male,
        )
        for row in example.years
    )
    merged = replace(example, years=tuple(rows))
    assert last_winter(merged).median == pytest.approx(last_winter(example).median, rel=0.1)


def test_an_index_that_was_never_observed_is_left_out(example, edited):
    assert tuple(fit_area(edited(example, effort=None)).indices) == INDICES[1:]


def test_too_little_data_is_refused_with_what_is_missing(example, edited):
    one_a_year = UNSHOT | {"shot_total": 1}
    for records, cause in [
        (edited(example, **UNSEEN), "has no observations"),
        (edited(example, **UNSHOT), "both moose shot and moose seen"),
        (replace(example, years=example.years[:3]), "at least 4 complete years.* has 3"),
        (edited(example, **one_a_year), "too few"),
        (replace(example, years=example.years * 2), "2011 has two rows"),
        (replace(example, years=(*example.years, YearRecord(2100, shot_total=9))), "30 years"),
    ]:
        with pytest.raises(InputError, match=cause):
            fit_area(records)


COUNTS = st.one_of(st.integers(0, 500), st.floats(0, 1e9), st.none(), st.floats())


@settings(max_examples=60)
@given(st.lists(st.tuples(*[COUNTS] * 12), min_size=4, max_size=12))
def test_any_numbers_give_a_finite_fit_or_a_message(rows):
    years = tuple(YearRecord(year, *row) for year, row in enumerate(rows, 2012))
    with suppress(InputError, SolverError):
        fit = fit_area(AreaRecords("a", "a", years))
        indices = [row.estimate for rows in fit.indices.values() for row in rows]
        assert np.isfinite([*fit.winter_herd.values(), *fit.herd_now, *indices]).all()
