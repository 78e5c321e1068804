import streamlit as st

from moose_ui.language import translate
from moose_ui.lessons import lessons
from moose_ui.text import _
from moose_ui.views import lessons as teaching
from moose_ui.widgets import display, options
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.session import session
from moose_ui.widgets.shell import ensure_app

ensure_app()
titles = {key: translate(lesson.title) for key, lesson in lessons().items()}
with st.sidebar:
    key = options.choose("lesson", _("Lesson"), titles, style="radio", resets=("step", "show"))
lesson = lessons()[key]
step = int(options.chosen("step", {str(number + 1): "" for number in range(len(lesson.steps))}))
revealed = options.chosen("show", {"question": "", "answer": ""}) == "answer"
following = [*titles, None][list(titles).index(key) + 1]


def show(lesson_key: str, number: int, part: str | None = None) -> None:
    session().link.options |= {"lesson": lesson_key, "step": str(number)}
    session().set_option("show", part)


heading = _(
    "{lesson} – step {step} of {steps}", lesson=titles[key], step=step, steps=len(lesson.steps)
)
display.answer(heading, translate(lesson.steps[step - 1].question))
if revealed:
    display.paragraph(teaching.answer(lesson, step - 1), "revealed")
with st.container(horizontal=True, vertical_alignment="center"):
    st.button(_("Back"), on_click=show, args=(key, step - 1, "answer"), disabled=step == 1)
    # One key for the forward button, so that it keeps the focus and Enter walks the lesson.
    if not revealed:
        st.button(
            _("Show the answer"),
            "forward",
            on_click=show,
            args=(key, step, "answer"),
            type="primary",
        )
    elif step < len(lesson.steps):
        st.button(_("Next step"), "forward", on_click=show, args=(key, step + 1), type="primary")
    elif following:
        st.button(_("Next lesson"), "forward", on_click=show, args=(following, 1), type="primary")
    options.switch("projector", _("Projector view"))
display.chart(teaching.chart(lesson, step - 1))
with st.sidebar:
    display.paragraph(teaching.settings_line(lesson, step - 1), "caption")
    st.button(
        _("Explore this step's scenario"),
        on_click=open_scenario,
        args=(
            lesson.steps[step - 1].scenario,
            "equilibrium" if lesson.chart == "isoclines" else None,
        ),
        help=_("It replaces your settings for that model."),
    )
