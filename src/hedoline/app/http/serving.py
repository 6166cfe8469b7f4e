"""Listening on loopback, at an address with a random token."""

import os
import secrets
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn

from hedoline.app import limits
from hedoline.app.http.routes import GivenFile, web_app
from hedoline.model.errors import HedolineError

# A browser keeps the work for each port apart, so the same one is used whenever it is free.
USUAL_PORT = 8347

_LOOPBACK = "127.0.0.1"


def serve(path: Path | None, port: int | None, announce: Callable[[str], None]) -> None:
    """Serve until interrupted. `announce` is given the address once that can be opened."""
    given = None if path is None else _given_file(path)
    with _listener(port) as listener:
        port = listener.getsockname()[1]
        token = secrets.token_urlsafe(24)
        config = uvicorn.Config(
            web_app(token, port, given),
            log_level="error",
            access_log=False,
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=1,
        )
        # Opening a browser can block, and the socket already queues its request.
        address = f"http://{_LOOPBACK}:{port}/?token={token}"
        threading.Thread(target=announce, args=(address,), daemon=True).start()
        with suppress(KeyboardInterrupt):  # Ctrl-C is the ordinary way to stop
            uvicorn.Server(config).run([listener])


def _given_file(path: Path) -> GivenFile:
    try:
        with path.open("rb") as file:
            data = file.read(limits.UPLOAD_BYTES + 1)
    except OSError as error:
        raise HedolineError(
            f"Cannot read {path}: {error.strerror}. Check the path, or choose the file in the page."
        ) from None
    if len(data) > limits.UPLOAD_BYTES:
        raise HedolineError(limits.TOO_LARGE)
    return GivenFile(os.fsencode(path.name).decode(errors="replace"), data)


def _listener(port: int | None) -> socket.socket:
    try:
        listener = socket.create_server((_LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listener(0)
        cause = os.strerror(error.errno or 0)
        raise HedolineError(
            f"Cannot listen on port {port}: {cause}. Give another, or --port 0 for a free one."
        ) from None
    # Its connections inherit this. Without it, the second packet of an answer can wait 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
