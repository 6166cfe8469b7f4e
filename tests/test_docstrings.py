import doctest
import inspect

import pytest

import hedoline as hl
from hedoline.sklearn import StableGroups

PUBLIC = {name: getattr(hl, name) for name in hl.__all__} | {"StableGroups": StableGroups}


@pytest.mark.parametrize("name", PUBLIC)
def test_a_public_name_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    report = []
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    for test in doctest.DocTestFinder().find(PUBLIC[name], name, globs={}):
        runner.run(test, out=report.append)
    assert runner.tries, "the docstring has no example"
    assert not runner.failures, "".join(report)


@pytest.mark.parametrize("name", [name for name, thing in PUBLIC.items() if inspect.isfunction(thing)])
def test_a_public_function_describes_its_parameters(name):
    description = PUBLIC[name].__doc__.partition("Examples")[0]
    assert [
        parameter for parameter in inspect.signature(PUBLIC[name]).parameters if parameter not in description
    ] == []
