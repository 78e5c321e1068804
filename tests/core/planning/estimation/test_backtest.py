from dataclasses import replace

import pytest

from benchmarks import backtest as benchmark
from moose_core import InputError
from moose_core.planning import INDICES, Estimate, Trial, backtest_area
from moose_core.planning.estimation.backtest import score, trials_from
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
    assert len(honest) == 9
    assert [trial.forecast for trial in honest] == [trial.forecast for trial in other]


def test_an_area_is_back_tested_on_its_latest_years(example):
    result = backtest_area(example)
    assert {trial.last_fitted_year for trial in result.trials} == set(range(2019, 2025))
    assert [result.scores[index].forecasts for index in INDICES] == [15] * 3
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
    scores = score(trial for window in windows for trial in trials_from(*window))
    assert len(steady) == 39
    for index in INDICES:
        assert scores[index].ratio < 1
        assert 0.72 <= scores[index].coverage <= 0.88


def test_the_benchmark_says_when_it_has_no_data(monkeypatch, capsys):
    monkeypatch.delenv("MOOSE_SHARED_DIR", raising=False)
    benchmark.main()
    assert "Skipped" in capsys.readouterr().out
