"""Dragging a slider, moving on a slow network, and comparing the page with its address."""

from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import expect

SCREEN = Path(__file__).with_name("screen.js").read_text(encoding="utf-8")
CHART = "document.querySelector('.js-plotly-plot')"
VALUES = f"JSON.stringify({CHART}.data.map(trace => [trace.x, trace.y]))"
AXES = (
    f"['xaxis', 'yaxis'].map(axis => {CHART}._fullLayout[axis]).map(a => [a.range, a.title.text])"
)
_LAG = """() => {
  const { socket } = mooseTraffic;
  window.mooseHeld = [];
  socket.send = (message) => mooseHeld.push(message.slice());
}"""
_SEND_OLDEST = (
    "() => { delete mooseTraffic.socket.send; mooseTraffic.socket.send(mooseHeld.shift()); }"
)


class Hand:
    """Holds a slider's thumb."""

    def __init__(self, visitor, label):
        self.visitor, self.page = visitor, visitor.page
        slider = self.page.get_by_test_id("stSlider").filter(has_text=label).first
        slider.hover()  # once it is in view and still
        self.track = slider.bounding_box()
        thumb = slider.get_by_test_id("stSliderThumbValue").locator("..").bounding_box()
        self.start, self.height = thumb["x"] + thumb["width"] / 2, thumb["y"] + thumb["height"] / 2

    def across(self, share):
        return self.track["x"] + share * self.track["width"]

    def grab(self):
        self.page.mouse.move(self.start, self.height)
        self.page.mouse.down()
        return self

    def push(self, share):
        self.page.mouse.move(self.across(share), self.height)
        return self

    def move(self, share):
        """Returns once the sentence has followed."""
        sentence = self.visitor.answer.inner_text()
        self.push(share)
        expect(self.visitor.answer).not_to_have_text(sentence)
        return self

    def let_go(self):
        with self.visitor.expecting_run():
            self.page.mouse.up()


@contextmanager
def slow_network(visitor):
    """The server hears of the block's actions only after it, and then answers them one by one."""
    page = visitor.page
    page.evaluate(_LAG)
    yield
    page.wait_for_function("mooseHeld.length")
    while page.evaluate("mooseHeld.length"):
        with visitor.asking_for_run():
            page.evaluate(_SEND_OLDEST)
        page.wait_for_function("mooseTraffic.state === 'idle'")
    visitor.settle()


def assert_as_its_address(visitor):
    fresh = visitor.new_tab(visitor.page.url)
    visitor.page.bring_to_front()
    visitor.page.wait_for_function(
        f"values => {VALUES} === values", arg=fresh.page.evaluate(VALUES)
    )
    assert visitor.page.evaluate(SCREEN) == fresh.page.evaluate(SCREEN)
    ranges = [each.page.evaluate(AXES)[1][0] for each in (visitor, fresh)]
    assert ranges[0] == pytest.approx(ranges[1], rel=0.01, abs=1e-9)
    fresh.page.close()
