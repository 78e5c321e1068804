"""The manual's recipes run and print what it shows, and what it points to exists."""

import doctest
import re
from dataclasses import replace
from pathlib import Path

import pytest

from moose_core import __version__
from moose_core.planning import adopt, follow_up, make_plan, opening_plan, with_new_records
from moose_core.records import area_from_rows, read_records

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def text_of(page):
    return page.read_text(encoding="utf-8")


def test_the_python_recipes(monkeypatch):
    monkeypatch.chdir(ROOT)
    recipes = "\n".join(re.findall(r"```pycon\n(.*?)```", text_of(ROOT / "docs/python.md"), re.S))
    examples = doctest.DocTestParser().get_doctest(recipes, {}, "docs/python.md", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples)
    assert (outcome.failed, outcome.attempted > 30) == (0, True)


def test_the_worked_example_quotes_what_the_planner_gives():
    example = ROOT / "assets/example_records.csv"
    records = read_records([(example.name, example.read_bytes())]).areas[0]
    plan = replace(opening_plan(records), choice="step")
    result = make_plan(plan)
    first = result.planned.quotas[0]
    shot = {"shot_calf": 48, "shot_yearling": 55, "shot_female": 38, "shot_male": 49}
    seen = {"seen_calf": 400, "seen_female": 620, "seen_male": 300, "effort": 3300}
    (season,) = area_from_rows([{"year": 2026, **shot, **seen}], name=records.name).years
    revised = with_new_records(adopt(plan), replace(records, years=(*records.years, season)))

    quoted = [
        f"**{result.winter_herd_now:.0f} moose**",
        f"**{first.total} moose**: {first.calf} calves, {first.yearling} yearlings, "
        f"{first.female} cows and {first.male} bulls",
        f"a {result.planned.chance_of_goal:.0%} chance",
        " | ".join(map(str, result.rule.tables[0].totals)),
        f"**{follow_up(revised).verdict.replace('_', ' ')}**",
        f"quota to **{make_plan(revised).planned.quotas[0].total} moose**",
    ]
    page = " ".join(text_of(ROOT / "docs/first-plan.md").split())
    assert [phrase for phrase in quoted if phrase not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for file, _, anchor in re.findall(r"\]\((?!http)([^)#]*)(#([^)]+))?\)", text_of(page)):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target).lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_source_files_that_a_page_names_exist(page):
    folders = (
        "assets",
        "benchmarks",
        "deploy",
        "moose_core",
        "moose_ui",
        "pages",
        "tests",
        "tools",
    )
    paths = [*ROOT.glob("*"), *(path for name in folders for path in (ROOT / name).rglob("*"))]
    named = re.findall(r"`([a-z_/.]+\.(?:py|js|toml|po))`", text_of(page))
    assert [n for n in named if not any(p.as_posix().endswith(f"/{n}") for p in paths)] == []


def test_the_changelog_opens_with_this_version():
    assert re.findall(r"^## (\S+)", text_of(ROOT / "CHANGELOG.md"), re.M)[0] == __version__
