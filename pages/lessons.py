import streamlit as st

from moose_ui.locale.language import translate
from moose_ui.locale.wording import _
from moose_ui.views import lessons as teaching
from moose_ui.views.lesson_file import lessons
from moose_ui.widgets import display, view_options
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.assumptions_banner import uses_papers_assumptions
from moose_ui.widgets.navigation import open_scenario
from moose_ui.widgets.session import session

ensure_app()
uses_papers_assumptions()
titles = {key: translate(lesson.title) for key, lesson in lessons().items()}
with st.sidebar:
    key = view_options.choose("lesson", _("Lesson"), titles, style="radio", resets=("step", "show"))
lesson = lessons()[key]
step = int(
    view_options.chosen("step", {str(number + 1): "" for number in range(len(lesson.steps))})
)
revealed = view_options.chosen("show", {"question": "", "answer": ""}) == "answer"
following = [*titles, None][list(titles).index(key) + 1]


def show(lesson_key: str, number: int, part: str | None = None) -> None:
    session().link.options |= {"lesson": lesson_key, "step": str(number)}
    session().set_option("show", part)


words, picture = st.columns([2, 3], gap="medium")
with words:
    explained = teaching.answer(lesson, step - 1) if revealed else ""
    display.answer(titles[key], translate(lesson.steps[step - 1].question), revealed=explained)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            _("Back"), "back", on_click=show, args=(key, step - 1, "answer"), disabled=step == 1
        )
        forward: tuple[str, str | None, int, str | None]
        if not revealed:
            forward = _("Show the answer"), key, step, "answer"
        elif step < len(lesson.steps):
            forward = _("Next step"), key, step + 1, None
        else:
            forward = _("Next lesson"), following, 1, None
        # One key, so that the button keeps the focus and Enter walks through the lesson.
        st.button(
            forward[0],
            "forward",
            on_click=show,
            args=forward[1:],
            type="primary",
            disabled=not forward[1],
        )
    progress = _("Step {step} of {steps}.", step=step, steps=len(lesson.steps))
    display.paragraph(f"{progress} {teaching.settings_line(lesson, step - 1)}", "caption")
    view_options.switch("projector", _("Projector view"))
with picture:
    display.chart(teaching.chart(lesson, step - 1))
with st.sidebar:
    st.button(
        _("Explore this step's scenario"),
        on_click=open_scenario,
        args=(
            lesson.steps[step - 1].scenario,
            "equilibrium" if lesson.chart == "isoclines" else None,
        ),
        help=_("It replaces your settings for that model."),
    )
