from types import SimpleNamespace

from moose_ui.workers import expiring_cache
from moose_ui.workers.expiring_cache import ExpiringCache


def test_the_oldest_make_room_and_one_that_is_too_large_displaces_nothing():
    cache = ExpiringCache(most_bytes=10, seconds=3600)
    for key, size in {"a": 4, "b": 4, "c": 6, "d": 11}.items():
        cache.put(key, key.upper(), size)
    assert [cache.get(key) for key in "abcd"] == [None, "B", "C", None]


def test_a_value_is_forgotten_on_time_however_often_it_is_asked_for(monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    monkeypatch.setattr(expiring_cache, "time", clock)
    cache = ExpiringCache(most_bytes=10, seconds=60)
    cache.put("a", "A", 1)
    clock.now = 59
    assert cache.get("a") == "A"
    clock.now = 60
    assert cache.get("a") is None
