import ast
import re
import runpy
import sys
from collections import Counter
from pathlib import Path

import pytest

import hedoline as hl

ROOT = Path(__file__).parents[1]
SOURCE = ROOT / "src" / "hedoline"
MAY_IMPORT = {
    "model": set(),
    "algorithms": {"model"},
    "research": {"model", "algorithms"},
    "tables": {"model"},
    "report": {"model"},
    "workflow": {"model", "algorithms", "tables", "report"},
}


def imported_by(package):
    for path in (SOURCE / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_point_one_way(package):
    packages = {
        (name + ".root").split(".")[1] for name in imported_by(package) if name.startswith("hedoline")
    }
    assert packages - {package} == MAY_IMPORT[package]


def test_the_model_needs_only_numpy():
    assert {name.split(".")[0] for name in imported_by("model")} - sys.stdlib_module_names == {
        "hedoline",
        "numpy",
    }


def test_the_workflow_knows_neither_front():
    libraries = {name.split(".")[0] for name in imported_by("workflow")}
    assert not libraries & {"click", "rich", "starlette", "uvicorn", "http"}


def test_the_app_knows_nothing_of_the_command_line():
    assert not [name for name in imported_by("app") if name.startswith(("hedoline.cli", "click"))]


def test_no_two_modules_share_a_name():
    names = Counter(path.name for path in SOURCE.rglob("*.py") if path.name != "__init__.py")
    assert [name for name, count in names.items() if count > 1] == []


def test_the_reference_names_everything_public():
    words = set(re.findall(r"\w+", (ROOT / "docs" / "reference.md").read_text()))
    assert set(hl.__all__) <= words
    assert all(getattr(hl, name) for name in hl.__all__)


def test_the_architecture_page_names_only_files_that_exist():
    named = set(re.findall(r"`([\w/]+\.py)`", (ROOT / "docs" / "architecture.md").read_text()))
    assert named
    assert not {name for name in named if not (SOURCE / name).exists() and not (ROOT / name).exists()}


def test_the_bundled_roster_is_what_its_generator_makes():
    roster = runpy.run_path(str(ROOT / "examples" / "make_club.py"))["roster"]
    assert roster() == (ROOT / "examples" / "club.csv").read_text()
