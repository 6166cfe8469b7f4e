"""--stability, --max-coalition and --utility."""

from pathlib import Path

import pytest

NO_STRONG = "--values 0,7,11,11,11,22"
JUMP_STABLE = f"check {NO_STRONG} --labels a,a,a,a,a,b"


def test_a_failing_notion_shows_its_witness_in_text_json_and_page(run, record):
    code, out, _ = run(f"{JUMP_STABLE} --stability jump,strong -o page.html")
    assert code == 1
    assert out.count("11/3") == 3
    assert "row 5 (group a) in group b, from 3.75 to 3.67" in Path("page.html").read_text()
    found = record(f"{JUMP_STABLE} --stability jump,strong")
    assert (found["stability"], found["failed"]) == (["jump", "strong"], "strong")
    assert found["witness"] == [
        {"row": row, "from": "a", "to": "b", "before": 3.75, "after": 11 / 3} for row in (3, 4, 5)
    ]


def test_a_passing_notion_says_exactly_what_was_checked(run):
    code, out, _ = run(f"{JUMP_STABLE} --stability strong --max-coalition 2")
    assert code == 0
    assert "no set of up to 2" in out
    assert "nobody would rather" not in run(f"{JUMP_STABLE} --stability core")[1]


@pytest.mark.parametrize("command", ["analyze", "equilibria"])
def test_no_such_equilibrium_is_said_plainly(run, record, command):
    line = f"{command} {NO_STRONG} -k 2 --stability strong"
    code, out, _ = run(line)
    assert code == 0
    assert "No such equilibrium exists" in out
    found = record(line)
    assert (found["stable"], found["groups"], found["social_cost"]) == (False, [], None)
    assert not found.get("count", found.get("equilibria"))


def test_rules_on_people_can_leave_no_equilibrium(run):
    Path("in.csv").write_text("Score,With\n0,a\n1,\n2,a\n")
    assert "No equilibrium exists" in run("analyze in.csv -k 2 --together With")[1]


@pytest.mark.parametrize("command", ["solve", "optimum", "analyze", "equilibria", "check --labels a,a,b,b"])
def test_utility_adds_welfare(run, record, command):
    line = f"{command} --values 0,1,9,10 -k 2"
    assert record(f"{line} --utility")["welfare"] == 36
    assert "Welfare" in run(f"{line} --utility")[1]
    assert record(line)["welfare"] is None


@pytest.mark.parametrize(
    ("line", "promised"),
    [
        ("solve -k 2 --cost max", True),
        ("check --labels a,a,b,b --cost max", True),
        ("check --labels a,b,a,b --cost max", False),  # jump stable, but not sorted
        ("solve -k 2", False),
        ("solve -k 2 --cost max --max-size 2", False),
        ("solve -k 2 --cost max --isolation unhappy", False),
        ("solve --sizes 2,2 --cost max", False),
    ],
)
def test_friends_are_reassured_only_where_the_theorem_holds(run, line, promised):
    code, out, _ = run(f"{line} --values 0,0,9,9")
    assert code == 0
    assert ("set of friends" in out) == promised


def test_a_repeated_stability_flag_asks_for_all_its_notions(record):
    found = record("analyze --values 0,0,2 -k 2 --isolation unhappy --stability jump --stability core")
    assert (found["stability"], found["count"]) == (["jump", "core"], 0)
