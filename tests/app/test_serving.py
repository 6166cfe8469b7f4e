"""The command, and what its server refuses."""

import http.client
import json
import socket
import subprocess
import sys
import threading
import time
from urllib.parse import urlsplit

import httpx
import pytest
import uvicorn

from hedoline.algorithms.progress import report
from hedoline.app import limits
from hedoline.app.http import routes
from hedoline.app.http.serving import _listener


@pytest.fixture(scope="module")
def client(address):
    """It asks below the token."""
    origin, _, token = address.partition("/?token=")
    with httpx.Client(base_url=f"{origin}/{token}/", trust_env=False, timeout=60) as opened:
        yield opened


def test_it_listens_on_loopback_alone_with_a_long_token(address):
    with _listener(0) as listener:
        assert listener.getsockname()[0] == urlsplit(address).hostname == "127.0.0.1"
    assert len(address.partition("?token=")[2]) >= 32


def test_the_page_has_a_policy_that_allows_only_its_own_files(client, address):
    response = client.get(address)
    assert response.status_code == 200
    sources = {
        word for rule in response.headers["content-security-policy"].split(";") for word in rule.split()[1:]
    }
    assert sources == {"'none'", "'self'"}
    assert response.headers["cache-control"] == "no-store"


@pytest.mark.parametrize("path", ["/", "/?token=wrong", "/?token=é", "/api/start", "/wrong/static/main.js"])
def test_nothing_is_served_without_the_token(client, address, path):
    assert client.get(address.partition("/?")[0] + path).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.invalid"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://other.invalid"},
        {"Origin": "null"},
    ],
)
def test_other_hosts_and_origins_are_refused(client, headers):
    assert client.get("api/start").status_code == 200
    assert client.get("api/start", headers=headers).status_code == 403


def test_only_the_pages_own_files_are_served(client):
    assert client.get("static/main.js").status_code == 200
    assert client.get("static/%2e%2e/plan.py").status_code == 404


def test_too_large_an_upload_is_refused_before_it_is_sent(client):
    connection = http.client.HTTPConnection("127.0.0.1", client.base_url.port, timeout=30)
    connection.putrequest("POST", f"{client.base_url.path}api/upload")
    connection.putheader("Content-Length", limits.UPLOAD_BYTES + 1)
    connection.endheaders()
    response = connection.getresponse()
    assert (response.status, response.read().decode()) == (413, limits.TOO_LARGE)
    connection.close()
    assert client.post("api/upload", content=(bytes(1_000_000) for _ in range(21))).status_code == 413


@pytest.mark.parametrize(
    "change",
    [
        {"name": 3},
        {"answers": [{"path": "x"}]},
        {"answers": [{"skip_rows": ["x"]}]},
        {"edits": [{"row": 1}]},
        {"options": {"k": []}},
        {"hand": {"groups": ["1"], "moves": {"7": "1"}}},
    ],
)
def test_a_malformed_plan_is_a_bad_request(client, change):
    plan = {"name": "a.csv", **client.post("api/upload", content=b"1\n2\n").json()}
    assert "result" in json.loads(client.post("api/try", json={"plan": plan}).text.splitlines()[-1])
    assert client.post("api/try", json={"plan": plan | change}).status_code == 400


def test_a_missing_file_and_a_taken_port_are_explained(address):
    for arguments, words in (
        (["absent.csv"], "Cannot read"),
        (["--port", str(urlsplit(address).port)], "--port 0"),
    ):
        command = [sys.executable, "-m", "hedoline", "app", "--no-browser", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
        assert (done.returncode, done.stdout) == (2, "")
        assert words in done.stderr


def test_other_commands_do_not_load_the_server():
    code = "import sys, hedoline.cli; print({'starlette', 'uvicorn', 'hedoline.app'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_long_work_reports_progress_and_stops_when_the_page_gives_up(monkeypatch):
    ended, deadline = threading.Event(), time.monotonic() + 60

    def endless(*choices):
        try:
            while time.monotonic() < deadline:
                report("Searching", 0.5)
                time.sleep(0.01)
        finally:
            ended.set()

    monkeypatch.setattr(routes, "walk_view", endless)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        server = uvicorn.Server(
            uvicorn.Config(routes.web_app("token", port), lifespan="off", log_config=None)
        )
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            url = f"http://127.0.0.1:{port}/token/api/walk"
            with httpx.stream("POST", url, json={}, trust_env=False, timeout=30) as response:
                first = next(line for line in map(json.loads, response.iter_lines()) if line["progress"])
            assert first == {"progress": {"task": "Searching", "share": 0.5}}
            assert ended.wait(20)
        finally:
            server.should_exit = True
            thread.join()
