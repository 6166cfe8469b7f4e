"""Commands in a real process, with streams that fail and a Matplotlib set-up that would."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

CLUB = Path(__file__).parents[2] / "examples" / "club.csv"
HEDOLINE = [sys.executable, "-m", "hedoline"]
SOLVE = ["solve", CLUB, "-k", "4"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="these streams are POSIX's")


@posix_only
@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        ([*SOLVE, "-o", "out.csv"], 0),
        (["check", CLUB, "--group-column", "Squad", "-o", "out.csv"], 1),
        (["solve", "--no-such-flag"], 2),
        (["--help"], 0),
    ],
)
def test_a_reader_that_has_gone_changes_neither_files_nor_exit_code(tmp_path, arguments, code):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*HEDOLINE, *arguments], stdout=writer, stderr=writer, cwd=tmp_path)
    os.close(writer)
    assert done.returncode == code
    assert (tmp_path / "out.csv").exists() == ("-o" in arguments)


@posix_only
@pytest.mark.parametrize("closed", [1, 2])
def test_a_closed_stream_spills_into_no_other(tmp_path, closed):
    command = [*HEDOLINE, *SOLVE, "--json", "-o", "out.json"]
    done = subprocess.run(command, capture_output=True, cwd=tmp_path, preexec_fn=lambda: os.close(closed))
    written = (tmp_path / "out.json").read_bytes()
    assert (done.returncode, json.loads(written)["n"]) == (0, 58)
    assert done.stdout == (written if closed == 2 else b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_full_disk_is_an_error_for_the_result_but_not_for_notes():
    with open("/dev/full", "w") as full:
        result_lost = subprocess.run([*HEDOLINE, *SOLVE], stdout=full, stderr=subprocess.PIPE, text=True)
        notes_lost = subprocess.run([*HEDOLINE, *SOLVE], stdout=subprocess.PIPE, stderr=full, text=True)
    assert (result_lost.returncode, notes_lost.returncode) == (2, 0)
    assert "free space" in result_lost.stderr
    assert "58 values" in notes_lost.stdout


def test_the_users_matplotlib_set_up_does_not_reach_the_files(run, tmp_path):
    run("", *SOLVE, "-o", "plain.svg")
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nsavefig.bbox: tight\nfont.size: 40\n")
    environment = os.environ | {"MPLBACKEND": "no_such_backend"}
    subprocess.run([*HEDOLINE, *SOLVE, "-o", "odd.svg"], env=environment, check=True, capture_output=True)
    assert Path("odd.svg").read_bytes() == Path("plain.svg").read_bytes()


def test_a_backend_that_works_is_still_the_callers():
    code = "import hedoline.report.pictures, matplotlib; print(matplotlib.get_backend())"
    done = subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"MPLBACKEND": "svg"})
    assert done.strip() == b"svg"


def test_a_plain_solve_loads_no_report_that_it_does_not_print():
    code = "import sys; from hedoline.cli import main; main(); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code, *SOLVE], capture_output=True, text=True, check=True)
    loaded = done.stdout.splitlines()[-1].split()
    assert "hedoline.report.text.summaries" in loaded
    unwanted = ("json_", "prospects", "sweep", "studies", "pages", "pictures")
    assert not [name for name in loaded if name.startswith("hedoline") and any(w in name for w in unwanted)]
