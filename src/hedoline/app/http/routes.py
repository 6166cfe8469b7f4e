"""What can be asked. No request names a path, and nothing is written to disk."""

import hashlib
import json
import mimetypes
import secrets
from collections.abc import Awaitable, Callable
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any, NamedTuple
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response, StreamingResponse
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from hedoline import tables
from hedoline.app import limits
from hedoline.app.handouts import handout
from hedoline.app.http.guard import Guard
from hedoline.app.http.jobs import Job, streamed
from hedoline.app.plan import Plan, field, read_plan
from hedoline.app.views.questions import QUESTIONS
from hedoline.app.views.walks import walk_view
from hedoline.model.errors import HedolineError

_PACKAGE = Path(str(files("hedoline.app")))
_STATIC = _PACKAGE / "static"
_FILE_NOT_HELD = 409
_FILES_HELD = 4


class GivenFile(NamedTuple):
    """The file that the command was started with."""

    name: str
    data: bytes


def example_bytes() -> bytes:
    """The example club: a wheel has it in this package, and a checkout in examples/."""
    packaged = _PACKAGE / "club.csv"
    return (packaged if packaged.exists() else _PACKAGE.parents[2] / "examples" / "club.csv").read_bytes()


def web_app(token: str, port: int, given: GivenFile | None = None) -> ASGIApp:
    """The page and its questions, for the holder of the token alone."""
    # Windows may have .js down as plain text, which a browser refuses to run as a module.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    page = Template((_STATIC / "index.html").read_text(encoding="utf-8")).substitute(token=token)
    api = _Api(given)
    routes = [
        Route("/start", api.start),
        Route("/given", api.given_file),
        Route("/example", _always(lambda: Response(example_bytes()))),
        Route("/upload", api.upload, methods=["POST"]),
        Route("/download", api.download, methods=["POST"]),
        Route("/walk", api.walk, methods=["POST"]),
        Route("/{question}", api.answer, methods=["POST"]),
    ]
    app = Starlette(
        routes=[
            Route("/", _always(lambda: HTMLResponse(page))),
            Mount(f"/{token}/static", StaticFiles(directory=_STATIC)),
            Mount(f"/{token}/api", routes=routes),
        ],
        exception_handlers={HedolineError: _bad_request, ClientDisconnect: _bad_request},
    )
    return Guard(app, token, port)


def _always(respond: Callable[[], Response]) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        return respond()

    return endpoint


async def _bad_request(request: Request, error: Exception) -> Response:
    return PlainTextResponse(str(error), 400)


class _Api:
    def __init__(self, given: GivenFile | None) -> None:
        self.given = given
        self.files: dict[str, bytes] = {}  # by digest, the latest last
        self.facts = {
            "launch": secrets.token_hex(8),
            "file": given and {"name": given.name, "digest": self._hold(given.data)},
            "upload_bytes": limits.UPLOAD_BYTES,
            "upload_limit": limits.UPLOAD_LIMIT,
            "too_large": limits.TOO_LARGE,
            "readings": [[kind, reading.label] for kind, reading in tables.READINGS.items()],
        }

    async def start(self, request: Request) -> Response:
        return JSONResponse(self.facts)

    async def given_file(self, request: Request) -> Response:
        if self.given is None:
            raise HTTPException(404)
        return Response(self.given.data)

    async def upload(self, request: Request) -> Response:
        return JSONResponse({"digest": self._hold(await _body(request))})

    async def walk(self, request: Request) -> Response:
        question = await _question(request)
        name, cost, start = (field(question, key, str, "") for key in ("name", "cost", "start"))
        return _streaming(lambda: walk_view(name, cost, start))

    async def answer(self, request: Request) -> Response:
        view = QUESTIONS.get(request.path_params["question"])
        if view is None:
            raise HTTPException(404)
        question = await _question(request)
        plan = self._plan(question)
        return _streaming(lambda: view(plan, question))

    async def download(self, request: Request) -> Response:
        question = await _question(request)
        plan, kind = self._plan(question), field(question, "kind", str)
        file = await Job(lambda: handout(plan, kind)).finished
        headers = {"X-File-Name": quote(file.name, errors="replace"), "Content-Disposition": "attachment"}
        return Response(file.data, headers=headers, media_type="application/octet-stream")

    def _plan(self, question: dict[str, Any]) -> Plan:
        record = field(question, "plan", dict)
        data = self.files.get(field(record, "digest", str))
        if data is None:
            raise HTTPException(_FILE_NOT_HELD, "Send the file again.")
        return read_plan(record, data)

    def _hold(self, data: bytes) -> str:
        digest = hashlib.sha256(data).hexdigest()
        self.files[digest] = self.files.pop(digest, data)
        if len(self.files) > _FILES_HELD:
            del self.files[next(iter(self.files))]
        return digest


def _streaming(work: Callable[[], Any]) -> Response:
    return StreamingResponse(streamed(work), media_type="application/x-ndjson")


async def _body(request: Request) -> bytes:
    """The body, in memory. One that declares too great a length is refused before any of it is read."""
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > limits.UPLOAD_BYTES:
        raise HTTPException(413, limits.TOO_LARGE)
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.UPLOAD_BYTES:
            raise HTTPException(413, limits.TOO_LARGE)
    return bytes(body)


async def _question(request: Request) -> dict[str, Any]:
    try:
        question = json.loads(await _body(request))
    except (ValueError, RecursionError):
        question = None
    if not isinstance(question, dict):
        raise HedolineError("The request is not a JSON object. Reload the page.")
    return question
