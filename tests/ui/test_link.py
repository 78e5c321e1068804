import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core.scenario import MODELS
from moose_ui.link import DEFAULTS, OPTIONS, Link, read_link, write_link
from tests.strategies import scenarios

pages = st.sampled_from([None, *DEFAULTS])
NAMES = [name for model in MODELS.values() for name in model.parameters]


@given(scenarios(), scenarios(), scenarios("migration"), st.text(max_size=20), pages)
def test_a_link_holds_everything(herd, trophy, migration, name, page):
    link = Link(
        {"herd": herd.named(name), "trophy": trophy, "migration": migration},
        {"lang": "nb", "model": "trophy"},
        [trophy.named(name), herd],
    )
    read, problems = read_link(write_link(link, page), page)
    assert (read, problems) == (link, [])
    assert read.scenarios["herd"].name == read.compared[0].name == herd.named(name).name


def test_links_written_by_hand():
    query = {"meat_price": ["60"], "herd.regime": ["LO"], "migration.migration_rate": ["0.4"]}
    link, problems = read_link(query, "trophy")
    assert problems == []
    assert link.scenarios["trophy"] == DEFAULTS["trophy"].changed(meat_price=60)
    assert link.scenarios["herd"].regime == "LO"
    assert link.scenarios["migration"].values["migration_rate"] == 0.4


def test_the_defaults_need_no_link():
    assert write_link(Link(), "herd") == {}


def test_a_value_is_read_against_the_links_preset_whatever_their_order():
    link, _ = read_link({"meat_price": ["75"], "preset": ["district"]}, "herd")
    assert dict(link.scenarios["herd"].overrides) == {"meat_price": 75}


def test_no_option_shares_a_name_with_a_parameter():
    assert not set(OPTIONS) & set(NAMES)


@pytest.mark.parametrize(
    ("entries", "kept"), [(["model=herd"] * 7, 6), (["model=herd", "model=migration"], 1)]
)
def test_a_comparison_keeps_what_it_can(entries, kept):
    link, problems = read_link({"compare": entries}, None)
    assert (len(link.compared), len(problems)) == (kept, 1)


keys = st.sampled_from([*NAMES, *OPTIONS, "preset", "regime", "name", "compare"]) | st.text()
texts = st.text() | st.floats().map(str) | st.sampled_from(["true", "null", "1e999", "model=x&=="])


@settings(max_examples=300)
@given(st.dictionaries(keys | keys.map("trophy.{}".format), st.lists(texts, max_size=2)), pages)
def test_any_address_gives_a_usable_link(query, page):
    link, problems = read_link(query, page)
    assert all(str(problem) for problem in problems)
    assert read_link(write_link(link, page), page) == (link, [])


@pytest.mark.parametrize(
    "key", ["fbclid", "utm_source", "UTM_Campaign", "gclid", "mc_eid", "_hsenc", "igshid", "_ga"]
)
def test_what_trackers_add_is_dropped_without_a_word(key):
    link, problems = read_link({"meat_price": ["90"], key: ["x"]}, "herd")
    assert (write_link(link, "herd"), problems) == ({"meat_price": ["90"]}, [])


def test_no_name_of_ours_is_taken_for_a_trackers():
    for name in NAMES:
        assert read_link({name: ["junk"]}, "herd")[1], name
