"""A visitor without a browser: speaks Streamlit's protocol over a real websocket."""

import asyncio
import html
import json
import re
import time
from dataclasses import dataclass, field
from urllib.parse import urljoin, urlsplit

import requests
from streamlit.proto.Alert_pb2 import Alert
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.proto.WidgetStates_pb2 import WidgetState
from websockets.asyncio.client import connect

TIME_LIMIT_SECONDS = 90
_ANSWER = re.compile(r'<p class="moose-answer">(.*?)</p>', re.DOTALL)


def answer_in(markup):
    return html.unescape(answer[1]) if (answer := _ANSWER.search(markup)) else None


class MissingControlError(Exception):
    pass


@dataclass
class Screen:
    """What one action left on the page, and how long that took."""

    seconds: float = 0.0
    address: str = ""
    answer: str | None = None
    charts: int = 0
    errors: list[str] = field(default_factory=list)
    controls: list[tuple[str, object]] = field(default_factory=list)


class Visitor:
    """Connected for the length of an `async with` block."""

    def __init__(self, url, time_limit=TIME_LIMIT_SECONDS):
        self.url, self._time_limit = url, time_limit
        self.screen = Screen()
        self._address = self._route = self._page_hash = self._session_id = ""

    async def __aenter__(self):
        stream = f"{self.url.replace('http', 'ws', 1)}/_stcore/stream"
        self._socket = await connect(
            stream,
            subprotocols=["streamlit"],
            proxy=None,
            max_size=None,
            open_timeout=self._time_limit,
            ping_interval=None,
        )
        return self

    async def __aexit__(self, *_):
        await self._socket.close()

    async def open(self, route, query=""):
        self._route, self._page_hash, self._address = route, "", query
        return await self.rerun()

    def control(self, kind, key):
        for shown, control in self.screen.controls:
            if shown == kind and key in control.id:
                return control
        raise MissingControlError(f"No {kind} “{key}” on /{self._route}")

    async def slide(self, key, label):
        return await self._choose(self.control("slider", key), label)

    async def pick(self, key, label):
        return await self._choose(self.control("button_group", key), label)

    async def press(self, key):
        return await self.rerun(WidgetState(id=self.control("button", key).id, trigger_value=True))

    async def _choose(self, control, label):
        state = WidgetState(id=control.id)
        state.string_array_value.data.append(label)
        return await self.rerun(state)

    async def upload(self, files):
        """Give names and bytes to the first uploader. The sidebar's is drawn last."""
        state = WidgetState(id=self.control("file_uploader", "").id)
        started, request = time.perf_counter(), BackMsg()
        request.file_urls_request.request_id = state.id
        request.file_urls_request.session_id = self._session_id
        request.file_urls_request.file_names.extend(name for name, _ in files)
        await self._socket.send(request.SerializeToString())
        async with asyncio.timeout(self._time_limit):
            while not (message := await self._receive()).HasField("file_urls_response"):
                pass
        for (name, content), urls in zip(files, message.file_urls_response.file_urls, strict=True):
            await asyncio.to_thread(self._put, urlsplit(urls.upload_url).path, name, content)
            state.file_uploader_state_value.uploaded_file_info.add(
                name=name, size=len(content), file_id=urls.file_id, file_urls=urls
            )
        screen = await self.rerun(state)
        screen.seconds = time.perf_counter() - started
        return screen

    async def rerun(self, *changed):
        request = BackMsg()
        request.rerun_script.page_name = self._route
        request.rerun_script.page_script_hash = self._page_hash
        if self._route != "area":  # which would wait for a browser's stored work
            request.rerun_script.context_info.url = f"{self.url}/{self._route}"
        request.rerun_script.query_string = self._address
        request.rerun_script.widget_states.widgets.extend(changed)
        started = time.perf_counter()
        await self._socket.send(request.SerializeToString())
        async with asyncio.timeout(self._time_limit):
            while not self._take(await self._receive()):
                pass
        self.screen.seconds, self.screen.address = time.perf_counter() - started, self._address
        return self.screen

    async def _receive(self):
        return ForwardMsg.FromString(await self._socket.recv())

    def _take(self, message):
        """Returns whether the page is finished."""
        match message.WhichOneof("type"):
            case "new_session":  # sent at the start of every run
                self._session_id = message.new_session.initialize.session_id
                # Errors outlast a run that the app itself cut short.
                errors = [] if self.screen.seconds else self.screen.errors
                self.screen = Screen(errors=errors, controls=self.screen.controls)
            case "navigation":  # sent by a whole run, which draws every control again
                self.screen.controls = []
                self._page_hash = message.navigation.page_script_hash
            case "page_info_changed":
                self._address = message.page_info_changed.query_string
            case "delta" if message.delta.HasField("new_element"):
                self._show(message.delta.new_element)
            case "script_finished":
                if message.script_finished == ForwardMsg.FINISHED_WITH_COMPILE_ERROR:
                    self.screen.errors.append("The page did not compile")
                return message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        return False

    def _show(self, element):
        match kind := element.WhichOneof("type"):
            case "exception":
                self.screen.errors.append(f"Exception: {element.exception.message}")
            case "alert" if element.alert.format == Alert.ERROR:
                self.screen.errors.append(element.alert.body.replace("\\", ""))
            case "bidi_component" if element.bidi_component.component_name == "moose_results":
                message = json.loads(element.bidi_component.bytes or "{}")
                self._address = message.get("query", self._address)
                if result := message.get("result"):
                    self.screen.answer = answer_in(result["parts"]["answer"])
                    self.screen.charts += result["figure"] is not None
            case _ if hasattr(control := getattr(element, kind), "id"):
                self.screen.controls.append((kind, control))

    def _put(self, path, name, content):
        with requests.Session() as http:
            http.trust_env = False  # never through a proxy
            http.get(f"{self.url}/_stcore/health", timeout=self._time_limit)
            http.put(
                urljoin(f"{self.url}/", path.lstrip("/")),
                files={name: (name, content)},
                headers={"X-Xsrftoken": http.cookies.get("_streamlit_xsrf")},
                timeout=self._time_limit,
            ).raise_for_status()
