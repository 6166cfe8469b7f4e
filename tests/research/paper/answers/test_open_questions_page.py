"""The commands in the table of docs/open-questions.md show what their rows say."""

import re
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from hedoline.cli import program

ROOT = Path(__file__).parents[4]
ROW = re.compile(r"^\| (.+?) \|.*\| `hedoline (.+)` \|$", re.MULTILINE)
COMMANDS = dict(ROW.findall((ROOT / "docs" / "open-questions.md").read_text(encoding="utf-8")))

SHOWS = {
    "Can a dynamic programme find it?": "Proven optimum",
    "And the Max optimum?": "1 to 3",
    "And the Cutoff optimum?": "NOT proven",
    "How hard is it to find an equilibrium?": "cheapest of all stable splits",
    "What are the prices in random and real games?": "PoS",
    "Do strong equilibria exist?": "0 equilibria",
    "Are games without one common?": "Strong: the share",
    "Does limited cooperation help?": "2 equilibria",
    "Does cooperation bound the price of anarchy?": "Price of anarchy: infinite",
    "What about the core?": "{0, 4} {2, 2}",
    "How hard is it to check the core, or a strong equilibrium?": "Not stable",
    "What does a limit on the groups' size change?": "Total cost: infinite",
    "What does the utility variant show?": "welfare): 5",
}


def test_every_command_is_run_here_or_with_the_paper():
    assert {question for question, command in COMMANDS.items() if not command.startswith("paper")} == set(
        SHOWS
    )


@pytest.mark.parametrize("question", SHOWS)
def test_a_command_shows_its_answer(question, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    arguments = COMMANDS[question].split()
    if arguments[0] == "sweep":
        arguments += ["--jobs", "1"]
    assert SHOWS[question] in CliRunner().invoke(program, arguments, catch_exceptions=False).stdout
