"""The web route that answers a drag. It keeps nothing: the link comes with each request."""

import logging
from urllib.parse import parse_qs

from anyio import CapacityLimiter, to_thread
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.routing import Route

from moose_core.messages import MooseError
from moose_ui.locale.wording import _, say
from moose_ui.model_pages.frames import dragged_frame

# More would not be quicker, and would take the processor from visitors who are not dragging.
_FRAMES_AT_ONCE = 2
_NOT_KEPT = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


def frame_route(base_path: str) -> Route:
    """`GET BASE/frame/PAGE/SLIDER?LINK&at=STEP`, which `assets/drag.js` asks."""
    turns = CapacityLimiter(_FRAMES_AT_ONCE)

    async def respond(request: Request) -> JSONResponse:
        page, slider = request.path_params["page"], request.path_params["slider"]
        return await to_thread.run_sync(response, page, slider, request.url.query, limiter=turns)

    prefix = f"/{base_path.strip('/')}".rstrip("/")
    return Route(f"{prefix}/frame/{{page}}/{{slider}}", respond)


def response(page: str, slider: str, query_text: str) -> JSONResponse:
    """The frame with the problems of its link, or else only what stopped it."""
    query = parse_qs(query_text, keep_blank_values=True)
    step = query.pop("at", [""])[-1]
    for key in ("embed", "embed_options"):  # Streamlit's own, which it hides from a page too
        query.pop(key, None)
    try:
        frame, problems = dragged_frame(page, query, slider, step)
        return JSONResponse({**frame, "problems": [*map(say, problems)]}, headers=_NOT_KEPT)
    except MooseError as error:
        return JSONResponse({"problems": [say(error.message)]}, 400, _NOT_KEPT)
    except Exception:
        logging.getLogger(__name__).exception("A frame of the page %s failed", page)
        problem = _("This view could not be drawn. Your settings are kept: try another value.")
        return JSONResponse({"problems": [problem]}, 500, _NOT_KEPT)
