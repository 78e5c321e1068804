"""What a page has to say, and that as the data which `assets/results/` draws."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

from moose_ui import markup
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.exports.csv_and_html import table_html
from moose_ui.view_types import Chart, Table


@dataclass(frozen=True, kw_only=True)
class Result:
    """All that must change together on the screen, from top to bottom. The texts are plain."""

    heading: str = ""
    sentence: str = ""  # the answer
    revealed: str = ""  # a lesson's answer, where `sentence` is its question
    notes: Sequence[str] = ()
    warning: str = ""  # a note that has a button beside it
    paragraphs: Sequence[str] = ()
    table: Table | None = None
    chart: Chart | None = None
    pinned: str = ""  # what the chart's ghost stands for
    # Further tables, notes and figures that stand among the controls: escaped HTML, by its slot.
    passages: Mapping[str, str] = field(default_factory=dict)


class ResultsPayload(TypedDict):
    """A `Result` as JSON."""

    parts: dict[str, str]  # HTML, by its place on the page; a place that is left out is emptied
    figure: dict[str, Any] | None  # for Plotly
    description: str  # the figure's, for screen readers


def payload_of(result: Result, options: Mapping[str, str]) -> ResultsPayload:
    """`options` are the link's, which say whether the room has a projector."""

    def paragraph(text: str, style: markup.Style = "text") -> str:
        return text and markup.paragraph(text, style)

    chart, projector = result.chart, options.get("projector") == "true"
    caption = chart.caption if chart else ""
    answer = result.heading and markup.answer(result.heading, result.sentence)
    content = [*map(paragraph, result.paragraphs), table_html(result.table) if result.table else ""]
    return ResultsPayload(
        parts={
            "answer": answer + paragraph(result.revealed, "revealed") + markup.notes(result.notes),
            "warning": result.warning and markup.notes([result.warning]),
            "content": "".join(content) + paragraph(caption, "caption"),
            "pinned": paragraph(result.pinned, "pinned"),
            **result.passages,
        },
        figure=to_plotly(chart.figure, projector=projector) if chart else None,
        description=caption,
    )
