import json
import re
import string

import pytest

from moose_ui.locale import wording
from moose_ui.locale.language import use_language
from tests.sweep import swept
from tests.ui.driver import VIEWS, figures_of, html_texts, opened, text_of
from tools.translation_catalogue import TRANSLATED, source_texts, translations


def placeholders(template):
    return {field for _, field, *_rest in string.Formatter().parse(template) if field}


@pytest.mark.parametrize("code", TRANSLATED)
def test_every_text_is_translated_with_its_placeholders(code):
    known, sources = translations(code), source_texts()
    assert [source for source in sources if not known.get(source)] == []
    assert [stale for stale in known if stale not in sources] == []
    assert [
        source for source in sources if placeholders(source) != placeholders(known[source])
    ] == []


@pytest.mark.parametrize("route", swept(VIEWS))
@pytest.mark.parametrize("code", TRANSLATED)
@pytest.mark.slow
def test_no_english_is_left_on_a_translated_page(route, code):
    english = re.compile(r"\b(the|and|of|with|year|herd|share|cost|cows|bulls|price|shot)\b", re.I)
    for view in VIEWS[route] or [None]:
        app = opened(route, unfold={"more", "files"}, lang=code, **({"view": view} if view else {}))
        shown = html_texts(app)
        shown += [
            each.label for each in (*app.select_slider, *app.button, *app.toggle, *app.selectbox)
        ]
        figures = json.dumps(figures_of(app), ensure_ascii=False)
        shown += re.findall(r'"(?:text|name|label)": "([^"]*)"', figures)
        # The papers' titles are cited as published.
        assert [each for each in shown if english.search(each) and "Skonhoft" not in each] == []


def test_numbers_follow_the_language():
    def samples():
        return wording.number(-1234.5, 6), wording.percent(0.186, 3), wording.money(132_146_259)

    assert samples() == ("−1,234.5", "18.6%", "132 million NOK")
    use_language("nb")
    assert samples()[:2] == ("−1\u00a0234,5", "18,6\u00a0%")
    assert samples()[2] == "132 millioner kr"


def test_numbers_claim_no_false_precision():
    assert [wording.animals(count) for count in (48_525.7, 0.4, 999.7)] == ["48,500", "0", "1,000"]
    assert [wording.money(amount) for amount in (999_600, -0.2)] == ["1 million NOK", "0 NOK"]
    assert wording.number(4.1e-7) == "0.00000041"


def test_a_name_given_by_a_button_is_in_the_visitors_language():
    app = opened("compare", lang="nb")
    next(button for button in app.button if button.label.startswith("Start")).click().run()
    assert "«Dagens praksis»" in text_of(app)
