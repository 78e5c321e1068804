from dataclasses import replace
from pathlib import Path

import pytest

from moose_core.planning import fit_area
from moose_core.records import YearRecord, read_records
from tools.herd_simulator import simulate_area


@pytest.fixture(scope="session")
def example():
    return simulate_area().records


@pytest.fixture(scope="session")
def case():
    """The one area in a file of `tests/cases`."""

    def read(name):
        path = Path(__file__).parents[2] / "cases" / f"{name}.csv"
        (records,) = read_records([(path.name, path.read_bytes())]).areas
        return records

    return read


@pytest.fixture(scope="session")
def last_winter():
    """The fitted herd after the last recorded hunt."""

    def fitted(records, *settings):
        fit = fit_area(records, *settings)
        return fit.winter_herd[fit.next_year - 1]

    return fitted


@pytest.fixture(scope="session")
def edited():
    """The records with some fields changed in the years that `when` picks."""

    def edit(records, when=lambda year: True, **changes):
        rows = (replace(row, **changes) if when(row.year) else row for row in records.years)
        return replace(records, years=tuple(rows))

    return edit


@pytest.fixture(scope="session")
def with_harvests():
    """The records followed by years that have only a harvest."""

    def extend(records, harvests):
        first = records.years[-1].year + 1
        ahead = (YearRecord(year, *shot) for year, shot in enumerate(harvests, first))
        return replace(records, years=(*records.years, *ahead))

    return extend
