"""Every printed result of the three papers, against its independent recomputation."""

import csv
import json
from functools import cache, reduce

import pytest

from moose_core import solve


@cache
def answer(scenario):
    return solve(json.loads(scenario)).to_dict()


@pytest.mark.parametrize(
    ("paper", "count"), [("cost-benefit", 249), ("trophy", 107), ("migration", 170)]
)
def test_every_published_row_matches_its_recomputed_value(shared_dir, paper, count):
    with (shared_dir / "reference" / "published.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["table"].startswith(paper)]
    assert len(rows) == count
    for row in rows:
        found = reduce(dict.get, row["quantity"].split("."), answer(row["scenario"]))
        expected = float(row["recomputed"])
        if row["quantity"].startswith("harvest_rate"):
            assert found == pytest.approx(expected, abs=0.002), row
        else:
            assert found == pytest.approx(expected, rel=0.001), row
