import socket

import pytest


@pytest.fixture
def silent_address():
    """The address of a port that we hold, so that nobody else can listen on it."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"tcp://127.0.0.1:{held.getsockname()[1]}"
