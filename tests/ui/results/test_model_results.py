import pytest

from moose_ui.link import read_link
from moose_ui.locale.currency import Currency, use_currency
from moose_ui.locale.language import use_language
from moose_ui.results import model_results
from moose_ui.results.model_results import MODEL_PAGES, answer_of, moved_result, with_view
from moose_ui.workers.processes import Worker


def called(job):
    work, *arguments = job
    return work(*arguments)


@pytest.mark.slow
def test_a_result_from_another_process_is_the_readers_own(monkeypatch):
    worker = Worker()
    monkeypatch.setattr(model_results, "on_a_free_core", lambda *job: worker.run(called, job))
    readers = {"sv": Currency("SEK", 1.1), "nb": Currency("EUR", 9.0)}
    for kind in MODEL_PAGES.values():
        link, _ = read_link({"herd.meat_price": ["90"]}, kind.subject)
        link.pin(kind.subject)
        for code, currency in readers.items():
            use_language(code)
            use_currency(currency)
            assert moved_result(kind(link)) == with_view(answer_of(kind(link)), kind(link))
    worker.stop()
