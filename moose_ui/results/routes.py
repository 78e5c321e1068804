"""The web routes that `assets/results/` asks: for a step of a drag, and for Plotly itself."""

import asyncio
import gzip
import logging
from collections.abc import Callable
from functools import cache
from urllib.parse import parse_qs

from plotly.offline import get_plotlyjs, get_plotlyjs_version
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from moose_core.deadline import checking
from moose_core.messages import BusyError, MooseError
from moose_ui.locale.wording import _, say
from moose_ui.results.model_results import dragged_result

PLOTLY_PATH = f"scripts/plotly-{get_plotlyjs_version()}.min.js"
# More would not be quicker, and would take the processor from visitors who are not dragging.
_STEPS_AT_ONCE = 2
# A step that takes longer gives up its turn and goes on, so that nobody queues behind it.
_TURN_SECONDS = 0.1
_NOT_KEPT = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}
_KEPT = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}


def routes(base_path: str) -> list[Route]:
    """`GET BASE/frame/PAGE/SLIDER?LINK&at=STEP`, which keeps nothing, and `PLOTLY_PATH`."""
    turns = asyncio.Semaphore(_STEPS_AT_ONCE)

    async def frame(request: Request) -> Response:
        page, slider = request.path_params["page"], request.path_params["slider"]
        departure = asyncio.create_task(_departure(request))

        def check_visitor() -> None:
            if departure.done():
                raise BusyError.interrupted()

        try:
            async with turns:
                if departure.done():
                    return Response(status_code=204)
                solving = run_in_threadpool(
                    response, page, slider, request.url.query, check_visitor
                )
                await asyncio.wait([work := asyncio.create_task(solving)], timeout=_TURN_SECONDS)
            return await work
        finally:
            departure.cancel()

    prefix = f"/{base_path.strip('/')}".rstrip("/")
    return [
        Route(f"{prefix}/frame/{{page}}/{{slider}}", frame),
        Route(f"{prefix}/{PLOTLY_PATH}", _plotly),
    ]


def response(
    page: str, slider: str, query_text: str, check_visitor: Callable[[], None] = lambda: None
) -> JSONResponse:
    """The result with the problems of its link, or else only what stopped it."""
    query = parse_qs(query_text, keep_blank_values=True)
    step = query.pop("at", [""])[-1]
    for key in ("embed", "embed_options"):  # Streamlit's own, which it hides from a page too
        query.pop(key, None)
    try:
        with checking(check_visitor):
            payload, problems = dragged_result(page, query, slider, step)
        return JSONResponse({**payload, "problems": [*map(say, problems)]}, headers=_NOT_KEPT)
    except MooseError as error:
        status = 503 if isinstance(error, BusyError) else 400
        return JSONResponse({"problems": [say(error.message)]}, status, _NOT_KEPT)
    except Exception:
        logging.getLogger(__name__).exception("A drag on the page %s failed", page)
        problem = _("This view could not be drawn. Your settings are kept: try another value.")
        return JSONResponse({"problems": [problem]}, 500, _NOT_KEPT)


async def _departure(request: Request) -> None:
    """Ends when the browser no longer waits for the answer."""
    while (await request.receive())["type"] != "http.disconnect":
        pass


def _plotly(request: Request) -> Response:
    if "gzip" not in request.headers.get("Accept-Encoding", ""):
        return Response(get_plotlyjs(), 200, _KEPT, "text/javascript")
    return Response(zipped_plotly(), 200, _KEPT | {"Content-Encoding": "gzip"}, "text/javascript")


@cache
def zipped_plotly() -> bytes:
    """Packed once, since a lecture hall asks for it all at the same time."""
    return gzip.compress(get_plotlyjs().encode(), 6)
