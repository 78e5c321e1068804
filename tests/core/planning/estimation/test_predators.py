from dataclasses import replace

import numpy as np
import pytest

from moose_core.planning import Predators, fit_area, make_plan, opening_plan
from tools.age_class_herd import AgeClassHerd, Traits


def hunted_by_wolves(seed):
    traits = replace(Traits.drawn(np.random.default_rng(seed)), predation=0.2)
    return AgeClassHerd(seed, traits=traits)


def test_wolves_that_are_given_bring_the_true_herd_into_the_interval():
    covered = {True: [], False: []}
    for herd in map(hunted_by_wolves, range(12)):
        for is_given, inside in covered.items():
            fit = fit_area(herd.records, predators=Predators(is_given * herd.wolf_territories))
            _, low, high = fit.winter_herd[fit.next_year - 1]
            inside.append(low <= herd.winter_herds[-1] <= high)
    assert np.mean(covered[True]) >= 0.7 > np.mean(covered[False])


def test_bears_change_little_where_the_calves_are_seen(example, last_winter):
    with_bears = last_winter(example, None, False, Predators(bears=20)).median
    assert 1 < with_bears / last_winter(example).median < 1.03


def test_a_plan_fits_with_its_predators_and_says_so(example, last_winter):
    opening = opening_plan(example)
    fit = fit_area(example, predators=Predators(0.5))
    result = make_plan(replace(opening, wolf_territories=0.5))
    assert result.winter_herd_now == fit.winter_herd[2025].median > last_winter(example).median
    assert any("about 40 moose a year lost to wolves" in str(note) for note in fit.notes)
    # They are part of the past too, so the herd is not expected to take another course.
    as_now = make_plan(opening).as_now.herd_change.median[-1]
    assert result.as_now.herd_change.median[-1] == pytest.approx(as_now, abs=0.08)
