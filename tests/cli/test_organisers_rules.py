import json
import shlex
from pathlib import Path

import pytest

from hedoline import tables, workflow

CLUB = Path(__file__).parents[2] / "examples" / "club.csv"
RULES = "--pin Pin --together Together --apart Apart --min-size 12 --max-size 16"


def test_the_example_keeps_its_groups_and_leads_with_the_typical_gap(run, record):
    assert [group["size"] for group in record("solve --column Pace -k 4", CLUB)["groups"]] == [16, 15, 13, 14]
    out = run("solve --column Pace -k 4", CLUB)[1]
    assert out.splitlines()[1].startswith("Typical gap: 0:18 /km")
    assert "16:58" not in out


def test_a_solved_sheet_passes_its_check_and_stays_next_week(run, record):
    solved = record(f"solve {RULES} -o week.xlsx --handout wall.html", CLUB)
    assert [group["name"] for group in solved["groups"]] == ["Hares", "Foxes", "Otters", "Badgers"]
    assert (solved["together"], solved["apart"]) == ([[31, 44]], [[19, 20]])
    assert solved["labels"][28] == solved["labels"][41]
    assert solved["labels"][16] != solved["labels"][17]
    assert "/km" not in Path("wall.html").read_text()
    assert run(f"check week.xlsx --group-column group {RULES}")[0] == 0
    again = record(f"solve week.xlsx --from-column group {RULES}")
    assert (again["labels"], again["moved"]) == (solved["labels"], [])


def test_regrouping_lists_who_moves(run, record):
    moved = record("solve --from-column Squad", CLUB)["moved"]
    assert {"row": 57, "from": "Road", "to": "Track"} in moved
    out = run("solve --from-column Squad", CLUB)[1]
    assert f"{len(moved)} people change group" in out
    assert out.count("Runner") == len(moved)


def test_a_list_of_bounds_goes_from_the_lowest_values_up(record):
    sizes = [group["size"] for group in record("solve --max-size 8,20,30 --min-size 8,20,1", CLUB)["groups"]]
    assert sizes == [8, 20, 30]


def test_with_no_stable_groups_it_exits_with_1_and_says_who_would_leave(run):
    Path("in.csv").write_text("Name,Score,With\nRunner A,0,a\nRunner B,1,\nRunner C,2,a\n")
    code, out, err = run("solve in.csv -k 2 --together With -o out.csv -o out.json")
    assert code == 1
    assert "No stable grouping exists" in out
    assert (out + err).count("No stable grouping") == 1
    assert "Runner B" in out
    found = json.loads(Path("out.json").read_text())
    assert (found["stable"], found["none_exists"], found["moves"][0]["row"]) == (False, True, 3)
    assert Path("out.csv").exists()


def test_check_names_every_broken_rule(run):
    code, out, err = run("check --group-column Squad --together Together --apart Apart --max-size 20", CLUB)
    assert (code, out) == (2, "")
    assert "Group Road has 28" in err
    assert "Runner 029 (row 31) and Runner 042 (row 44) together" in err
    assert "Runner 017 (row 19) and Runner 018 (row 20) apart" in err


def test_a_range_of_k_leaves_out_those_that_the_bounds_forbid(run):
    _, out, err = run("solve -k 2..6 --min-size 11 --max-size 25 --json", CLUB)
    assert [choice["k"] for choice in json.loads(out)["choices"]] == [3, 4, 5]
    assert "k = 2 and 6" in err


@pytest.mark.parametrize(
    "command", ["solve -k 2", "solve -k 1..3", "optimum -k 2", "check --group-column Squad"]
)
def test_categories_keep_the_usual_keys(record, command):
    plain, found = record(command, CLUB), record(f"{command} --by Squad", CLUB)
    assert [each["category"] for each in found["categories"]] == ["Road", "Social", "Track"]
    assert (found["n"], found["skipped"]) == (58, 2)
    assert sum(group["size"] for group in found["groups"]) == 58
    assert plain.keys() - found.keys() <= found["categories"][0].keys()


def test_the_command_that_the_workflow_writes_gives_its_result(run):
    Path("my club.csv").write_text(CLUB.read_text())
    reading = tables.ReadOptions(column="Pace", skip_rows=(3, 4))
    columns = workflow.Columns(by="Squad")
    options = workflow.GameOptions(cost="cutoff", threshold="0:20", max_size=(20, 20), utility=True)
    roster = workflow.read_roster(tables.read_table("my club.csv", options=reading), reading, columns)
    arguments = shlex.split(workflow.command_line("my club.csv", reading, columns, options))[1:]
    assert (
        run("", *arguments, "--json")[1] == workflow.json_text(workflow.make_groups(roster, options)) + "\n"
    )


def test_the_readers_options_reach_it(run, record):
    Path("in.csv").write_text("Name,Pace\nA,4.58\nB,5.02\nC,9.00\nD,9.10\n")
    found = record("solve in.csv -k 1 --read-as m.ss --skip-rows 4 --skip-rows 5 --skip-hidden")
    assert (found["groups"][0]["min"], found["groups"][0]["max"], found["skipped"]) == (298, 302, 2)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve --min-size 6..12", "both --min-size and --max-size"),
        ("solve --max-size 0", "at least 1"),
        ("solve --min-size 9 --max-size 3", "Exchange"),
        ("solve --min-size 70", "at least 70"),
        ("solve --min-size 25 --max-size 26", "No number of groups"),
        ("solve -k 3 --pin Pin", "Runner 009 (row 11)"),
        ("solve -k 4 --pin Leader", "Give --pin the name"),
        ("solve -k 4 --equal-sizes --pin Pin", "-k 4 --min-size 14 --max-size 15"),
        ("solve --max-size 15,15,15,15 --pin Pin", "one minimum and one maximum"),
        ("solve -k 2 --by Squad --together Together", "--by separates"),
        ("solve -k 2..4 --from-column Squad", "Pick one k"),
        ("solve -k 2..4 --handout wall.html", "Pick one k"),
        ("solve -k 4 --handout wall.xlsx", ".html"),
        ("solve -k 4 --handout a.html -o a.html", "different names"),
        ("check --group-column Squad --stability core --max-size 30", "not defined"),
    ],
)
def test_bad_rules_exit_with_2_and_name_the_remedy(run, line, words):
    code, out, err = run(line, CLUB)
    assert (code, out) == (2, "")
    assert words in err
    assert not list(Path().iterdir())


def test_columns_that_look_like_rules_are_mentioned_until_they_are_used(run):
    assert "add --together Together --apart Apart --pin Pin." in run("solve -k 4", CLUB)[2]
    Path("in.csv").write_text("Score,Pin,Apart\n1,a,\n2,,\n")
    assert "look like rules" not in run("solve in.csv -k 1 --pin Pin")[2]


def test_the_note_on_the_number_of_groups_says_once_how_to_choose_another(run):
    notes = [line for line in run("solve --by Squad --max-size 15", CLUB)[2].splitlines() if "-k" in line]
    assert len(notes) == 1
    assert "Chose" in notes[0]


def test_studies_call_pinned_groups_by_name_and_list_those_without_a_value(run):
    Path("in.csv").write_text("Name,Score,Pin,Was\nA,1,Low,Low\nB,2,,Low\nC,9,,Low\nD,,High,High\n")
    assert "Low{1, 2} High{9}" in run("equilibria in.csv -k 2 --pin Pin")[1]
    out = run("dynamics in.csv --pin Pin --group-column Was")[1]
    assert "Start: Low{1, 2, 9} High{}" in out
    assert ["1", "C", "9", "Low", "High", "7.50", "0"] in [line.split() for line in out.splitlines()]
    assert "Without a value: D (High)." in out
