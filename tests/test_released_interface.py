"""What the first release offered is all still there."""

import inspect
import json
from operator import attrgetter
from pathlib import Path

import click
import pytest

import hedoline as hl
from hedoline.cli import program
from hedoline.sklearn import StableGroups

RELEASED = json.loads(Path(__file__).with_name("interface_version_1.json").read_text())


def test_the_names_remain():
    assert set(RELEASED["names"]) <= set(hl.__all__)
    assert set(RELEASED["catalogue"]) <= set(hl.catalogue.names())


@pytest.mark.parametrize(("name", "released"), RELEASED["signatures"].items())
def test_the_parameters_keep_their_places_and_defaults(name, released):
    parameters = inspect.signature(
        StableGroups if name == "StableGroups" else attrgetter(name)(hl)
    ).parameters
    written = {p: p.name if p.default is p.empty else f"{p.name}={p.default!r}" for p in parameters.values()}
    assert set(released) <= set(written.values())
    for place, (parameter, text) in enumerate(written.items()):
        if text not in released:
            assert parameter.default is not parameter.empty
        elif parameter.kind is parameter.POSITIONAL_OR_KEYWORD:
            assert released.index(text) == place


@pytest.mark.parametrize(("name", "released"), RELEASED["flags"].items())
def test_the_flags_remain(name, released):
    command = program.get_command(click.Context(program), name)
    assert set(released) <= {flag for parameter in command.params for flag in parameter.opts}
