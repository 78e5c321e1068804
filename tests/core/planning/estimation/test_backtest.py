from dataclasses import replace

import pytest

from benchmarks import backtest as benchmark
from moose_core import InputError
from moose_core.planning import INDICES, Estimate, Trial, backtest_area
from moose_core.planning.estimation.backtest import score, score_by_year, trials_from
from moose_core.planning.estimation.tuning import TUNING
from tools.calibration import Windows, calibrate
from tools.herd_simulator import simulate_area


def test_a_score_compares_log_errors_and_counts_hits():
    trials = [
        Trial("cows_per_bull", 2000, 2001, 2.0, Estimate(4.0, 3.0, 5.0), 8.0),
        Trial("cows_per_bull", 2000, 2002, 2.0, Estimate(2.0, 1.0, 3.0), 8.0),
    ]
    result = score(trials)["cows_per_bull"]
    assert (result.forecasts, result.ratio, result.coverage) == (2, pytest.approx(0.25), 0.5)


def test_a_forecast_does_not_see_the_observations_it_is_scored_on(example, edited):
    altered = edited(example, lambda year: year > 2020, seen_total=9, seen_calf=1, effort=5)
    honest, other = (trials_from(records, range(2011, 2021)) for records in (example, altered))
    assert len(honest) == 15
    assert [trial.forecast for trial in honest] == [trial.forecast for trial in other]


def test_the_rival_forecasts_are_smoothing_and_the_model_told_harvest_as_now(example, edited):
    level = edited(example, seen_female=300, seen_male=150)
    level = edited(level, lambda year: year == 2020, seen_female=1200)
    doubled = edited(level, lambda year: year > 2020, shot_male=110)
    usual, more = (trials_from(records, range(2011, 2021)) for records in (level, doubled))
    assert (usual[-1].index, usual[-1].smoothed) == ("cows_per_bull", pytest.approx(4))
    assert [trial.as_now for trial in usual] == pytest.approx([trial.as_now for trial in more])
    assert more[-1].forecast.median > usual[-1].forecast.median
    by_year = score_by_year(usual)["cows_per_bull"]
    assert by_year[5].smoothing_error == pytest.approx(by_year[5].score.naive_error / 2)


def test_an_area_is_back_tested_on_its_latest_years(example):
    result = backtest_area(example)
    assert {trial.last_fitted_year for trial in result.trials} == set(range(2019, 2025))
    assert [result.scores[index].forecasts for index in INDICES] == [20] * 3
    assert [s.score.forecasts for s in result.by_year["cows_per_bull"].values()] == [6, 5, 4, 3, 2]
    with pytest.raises(InputError, match="back-test needs at least 5"):
        backtest_area(replace(example, years=example.years[:4]))


def test_calibration_corrects_a_noise_level_that_is_far_off():
    windows = Windows((simulate_area(seed).records, range(2011, 2017)) for seed in range(20))
    start = replace(TUNING, seen_noise=0.6)
    tuned = calibrate(windows, start, rounds=2)
    assert tuned.seen_noise < 0.3
    assert windows.loss(tuned) < windows.loss(start)


@pytest.mark.slow
def test_the_forecast_beats_same_as_last_year_in_the_39_municipalities(shared_dir):
    steady, _ = benchmark.load_areas()
    windows = benchmark.windows(steady, benchmark.LAST_FITTED_YEARS, 50)
    trials = [trial for window in windows for trial in trials_from(*window)]
    assert len(steady) == 39
    for years_ahead in ((1, 2, 3), (4, 5)):
        scores = score(t for t in trials if t.year - t.last_fitted_year in years_ahead)
        for index in INDICES:
            assert scores[index].ratio < 1
            assert 0.72 <= scores[index].coverage <= 0.88


def test_the_benchmark_says_when_it_has_no_data(monkeypatch, capsys):
    monkeypatch.delenv("MOOSE_SHARED_DIR", raising=False)
    benchmark.main()
    assert "Skipped" in capsys.readouterr().out
