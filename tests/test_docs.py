"""The manual's recipes run and print what it shows, and what it points to exists."""

import doctest
import re
from pathlib import Path

import pytest

from moose_core import __version__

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
