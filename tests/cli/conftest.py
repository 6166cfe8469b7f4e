import json
import sys

import pytest

from hedoline import cli


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Run a command line in a scratch folder, and give its exit code, standard output and standard error."""
    monkeypatch.chdir(tmp_path)

    def invoke(line, *more):
        monkeypatch.setattr(sys, "argv", ["hedoline", *line.split(), *map(str, more)])
        try:
            cli.main()
            code = 0
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return invoke


@pytest.fixture
def record(run):
    return lambda line, *more: json.loads(run(line, *more, "--json")[1])
