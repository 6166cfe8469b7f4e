import csv
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

CLUB = Path(__file__).parents[2] / "examples" / "club.csv"
SEVEN = "--values 1,1,1,4,6,8,8"


@pytest.mark.parametrize(
    "command",
    ["solve", "optimum", "analyze", "equilibria", "dynamics", "find-cycle", "check --labels 1,1,1,2,2,2,2"],
)
def test_every_game_command_prints_the_keys_of_the_contract(record, command):
    found = record(f"{command} {SEVEN} -k 2")
    assert (found["format"], found["n"], found["skipped"]) == (1, 7, 0)
    assert (found["stable"], found["social_cost"]) in ((True, 10), (False, 28 / 3))
    assert [(g["size"], g["min"], g["max"]) for g in found["groups"]] in (
        [(4, 1, 4), (3, 6, 8)],
        [(3, 1, 1), (4, 4, 8)],
    )


def test_the_keys_of_format_1_stay(record):
    stored = json.loads(Path(__file__).with_name("results_version_1.json").read_text())

    def assert_within(old, new):
        if isinstance(old, dict):
            for key in old.keys() - {"method", "notes"}:
                assert_within(old[key], new[key])
            assert old.keys() <= new.keys()
        elif isinstance(old, list):
            for pair in zip(old, new, strict=True):
                assert_within(*pair)
        else:
            assert old == new

    for command, old in stored.items():
        assert_within(old, record(command))


def test_the_main_job_on_real_files(run, record, real_data):
    code, out, _ = run("solve --column FinishTime -k 4", real_data / "hill_race_2025.csv")
    assert code == 0
    assert "49:35 to 1:02:18" in out
    assert "0.02% above the optimum" in out
    marathon = record("solve -k 10 --cost max --column", "Official Time", real_data / "marathon_2017.csv")
    assert (marathon["n"], marathon["stable"], len(marathon["groups"])) == (26410, True, 10)


def test_a_messy_real_file_stops_unless_told_to_skip(run, real_data):
    code, out, err = run("solve --column FinishTime -k 4", real_data / "hill_race_1995.csv")
    assert (code, out) == (2, "")
    assert "41-20" in err
    code, out, err = run(
        "solve --column FinishTime -k 4 --skip-invalid --json", real_data / "hill_race_1995.csv"
    )
    assert (code, json.loads(out)["n"], json.loads(out)["skipped"]) == (0, 147, 12)
    assert "Warning: " in err
    assert "45:16:00" in err


def test_every_output_is_written_and_check_reads_the_tables_back(run, record):
    suffixes = ["csv", "xlsx", "json", "html", "png", "svg", "pdf"]
    solved = record("solve -k 4 " + " ".join(f"-o out.{suffix}" for suffix in suffixes), CLUB)
    assert sorted(path.name for path in Path().iterdir()) == sorted(f"out.{suffix}" for suffix in suffixes)
    assert json.loads(Path("out.json").read_text()) == solved
    rows = list(csv.DictReader(Path("out.csv").read_text(encoding="utf-8-sig").splitlines()[1:]))
    assert [int(row["group"]) if row["group"] else None for row in rows] == solved["labels"]
    for name in ("out.csv", "out.xlsx"):
        checked = record(f"check {name} --group-column group")
        assert (checked["stable"], checked["skipped"], checked["k"]) == (True, 2, 4)
        assert checked["social_cost"] == solved["social_cost"]


def test_check_names_who_would_move_and_exits_with_1(run):
    Path("in.csv").write_text("Name,Time,G\n[red]A,1:00,x\n=B,1:02,y\nC,2:00,x\nD,2:02,y\n")
    code, out, _ = run("check in.csv --group-column g")
    assert code == 1
    assert ["[red]A", "1:00", "x", "y", "1:00", "0:32"] in [line.split()[1:] for line in out.splitlines()]
    assert run("check in.csv --group-column g --swap")[0] == 1
    Path("in.csv").write_text("Time,G\n1:00,x\n1:02,x\n2:00,y\n2:02,y\n")
    assert [
        run(f"check in.csv --group-column g {more}")[0] for more in ("", "-k 3", "-k 3 --isolation unhappy")
    ] == [0, 1, 0]


def test_options_reach_the_game(record):
    def sizes(line):
        return [group["size"] for group in record(line, CLUB)["groups"]]

    assert sorted(sizes("solve -k 4 --equal-sizes")) == [14, 14, 15, 15]
    assert sorted(sizes("solve --sizes 8,50")) == [8, 50]
    assert max(sizes("solve -k 3 --max-size 20")) == 20
    assert record("solve -k 3 --cost CUTOFF --threshold 0:30", CLUB)["threshold"] == 30
    assert record("solve --values 5 -k 1 --isolation unhappy")["social_cost"] is None
    assert record(f"solve {SEVEN} -k 2 --method left-moves")["method"].startswith("the paper's")


def test_a_range_of_k_marks_the_elbow(record):
    found = record("solve --values 1,2,3,50,51,52,100,101,102 -k 1..6 -o k.png")
    assert [choice["k"] for choice in found["choices"]] == [1, 2, 3, 4, 5, 6]
    assert found["elbow"] == found["k"] == len(found["groups"]) == 3
    assert Path("k.png").read_bytes().startswith(b"\x89PNG")


def test_a_cut_list_says_so(run, record):
    line = "equilibria --values 1,1,3,3,3,3,2,2,2,2,4,4 -k 2"
    assert "4 equilibria in all" in run(line)[1]
    assert "there are more" in run(line + " --limit 3")[1]
    assert [record(f"{line} --limit {limit}")["complete"] for limit in (3, 4)] == [False, True]
    assert record("check --values 1,2,3,4 --labels a,b,a,b --moves 1")["more_moves"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve -k 2", "Give either a file"),
        ("solve nowhere.csv -k 2", "nowhere.csv"),
        (f"optimum {SEVEN}", "how many groups"),
        (f"solve {SEVEN} -k 0", "at least 1"),
        (f"solve {SEVEN} -k many", "whole numbers"),
        (f"solve {SEVEN} -k 5..2", "whole numbers"),
        (f"solve {SEVEN} -k 2 --cost cutoff", "needs a threshold"),
        (f"solve {SEVEN} -k 2 --cost cutoff --threshold -1", "not positive"),
        (f"solve {SEVEN} -k 2 --cost median", "'avg', 'max', 'cutoff'"),
        (f"solve {SEVEN} --sizes 4,5", "sum to 9"),
        (f"solve {SEVEN} -k 2 --max-size 3", "raise the limit to 4"),
        (f"solve {SEVEN} --equal-sizes", "needs -k"),
        (f"solve {SEVEN} -k 9 --equal-sizes", "at most 7"),
        (f"solve {SEVEN} -k 2 --column 1", "about a file"),
        (f"solve {SEVEN} -k 2 -o out.docx", ".xlsx"),
        (f"solve {SEVEN} -k 2 -o no/out.csv", "folder"),
        (f"solve {SEVEN} -k 2..3 -o out.csv", "Pick one k"),
        ("solve --values 1,nan -k 2", "nan"),
        (f"check {SEVEN}", "--group-column"),
        (f"check {SEVEN} --labels 1,2", "2 labels for 7"),
        (f"optimum {SEVEN} -k 2..3", "Only solve"),
        (f"dynamics {SEVEN} -k 2 --swap", "--sizes"),
        (f"analyze {CLUB} -k 4", "--sorted-only"),
    ],
)
def test_bad_input_exits_with_2_and_names_the_remedy(run, line, words):
    code, out, err = run(line)
    assert (code, out) == (2, "")
    assert words in err
    assert not list(Path().iterdir())


def test_the_input_is_never_overwritten(run):
    Path("in.csv").write_text("1\n2\n3\n")
    assert run("solve in.csv -k 2 -o in.csv")[0] == 2
    assert Path("in.csv").read_text() == "1\n2\n3\n"


def test_a_club_sized_job_from_standard_input_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "hedoline", "solve", "-", "-k", "4"]
    done = subprocess.run(command, input=CLUB.read_text(), capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}
    assert "58 values in 4 groups" in done.stdout
    assert "numpy" in loaded
    assert not loaded & {"numba", "matplotlib", "jinja2", "joblib", "rich", "xlsxwriter", "python_calamine"}


def test_long_work_shows_progress_and_stops_cleanly_on_ctrl_c():
    values = ",".join(str(i * i) for i in range(20))
    with subprocess.Popen(
        [sys.executable, "-m", "hedoline", "analyze", "--values", values, "-k", "3"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        assert any(line.startswith("Searching all structures") for line in process.stderr)
        process.send_signal(signal.SIGINT)
        rest = process.stderr.read()
    assert process.returncode == 130
    assert "Stopped" in rest
    assert "Traceback" not in rest
