import random
from collections import Counter

import pytest
from naive import Naive

import hedoline as hl
from hedoline import tables, workflow
from hedoline.workflow import GameOptions


@pytest.mark.parametrize("values", ["1 2 3 4 5 90", " ".join(map(str, [*range(16), 90, 91]))])
def test_the_note_on_sizes_gives_options_that_work(roster_of, values):
    (note,) = workflow.make_groups(roster_of(values), GameOptions(2)).notes
    k, flag, least = note.removesuffix(".").split()[-3:]
    assert flag == "--min-size"
    mended = workflow.make_groups(roster_of(values), GameOptions(int(k), min_size=int(least)))
    assert not mended.notes


def test_each_category_is_the_naive_twins_equilibrium_with_its_rules():
    generator, stable = random.Random(5), 0
    for _ in range(25):
        people = [(generator.randrange(6), category) for category in "FM" for _ in range(6)]
        generator.shuffle(people)
        rows_of = {c: [row for row, person in enumerate(people) if person[1] == c] for c in "FM"}
        cells = [[f"Runner {row:03}", str(value), c, "", "", ""] for row, (value, c) in enumerate(people)]
        for c, rows in rows_of.items():
            cells[rows[0]][3] = cells[rows[1]][3] = c
            cells[rows[2]][4] = cells[rows[3]][4] = "rivals"
            cells[rows[5]][1], cells[rows[5]][5] = "DNS", "Led"
        text = "\n".join(["Name,Score,Sex,Together,Apart,Pin", *map(",".join, cells)])
        columns = workflow.Columns("Together", "Apart", "Pin", by="Sex")
        roster = workflow.read_roster(tables.read_bytes(text.encode()), columns=columns)
        outcome = workflow.make_groups(roster, GameOptions(2, max_size=4))
        for part, rows in zip(outcome.parts, rows_of.values(), strict=True):
            rules = {"together": ((0, 1),), "apart": ((2, 3),), "pinned": {5: "Led"}, "guests": 1}
            naive = Naive(tuple(people[row][0] for row in rows[:5]), 2, max_size=4, **rules)
            labels = [outcome.group_of_row[row] for row in rows]
            assert labels[5] == "Led"
            assert naive.allows(labels)
            assert naive.stable(labels) == part.named.stable
            assert {group.name: group.size for group in part.groups} == Counter(labels)
            stable += part.named.stable
    assert stable > 40


def test_an_error_says_which_category(roster_of):
    with pytest.raises(hl.HedolineError, match='In the category "M": 2 groups of at least 2'):
        workflow.make_groups(roster_of("1,F 2,F 3,F 4,F 5,M", "by"), GameOptions(2, min_size=2))


def test_hand_made_groups_are_judged_with_their_broken_rules_and_then_settled(roster_of):
    roster = roster_of("1,a 2,a 3, 50, 51, 52,", "together")
    options, groups = GameOptions(2, max_size=3), list("xyyyyx")
    judged = workflow.judge(roster, options, groups)
    assert not judged.stable
    assert judged.verdict == "Not allowed: 2 rules are broken."
    assert [breach.rows for breach in judged.broken] == [[], [0, 1]]
    assert "Runner 001 and Runner 002" in judged.broken[1].text
    settled = workflow.settle(roster, options, groups)
    assert settled.stable
    changed = [row for row, name in enumerate(settled.group_of_row) if name != groups[row]]
    assert [change.row for change in settled.moved] == changed
    assert workflow.judge(roster, options, settled.group_of_row).stable


def test_a_partys_wish_names_all_of_it(roster_of):
    roster = roster_of("1, 2, 50,a 51,a 52, 53,", "together")
    wishes = workflow.judge(roster, GameOptions(), list("xxxxyy")).wishes()
    assert [wish[:3] for wish in wishes] == [([2, 3], "x", "y")]
    assert "Runner 004 (group x) in group y" in wishes[0].text


@pytest.mark.parametrize(
    ("third", "fourth", "options", "obstacle"),
    [
        (",,", ",,", {}, ""),
        (",,", ",,", {"max_size": 3}, "full"),
        (",,", ",,", {"min_size": 3}, "their own group would be too small"),
        (",,x", ",,", {}, "pinned here"),
        (",r,", ",r,", {}, "kept apart from Runner 004"),
        ("a,,", ",,", {}, "together with Runner 001, who would not gain"),
        ("a,,", ",s,", {}, "together with Runner 001, who is kept apart from Runner 004"),
        ("a,,", ",,", {"max_size": 4}, "no room for 2 together"),
    ],
)
def test_why_someone_cannot_go_where_they_would_rather_be(
    roster_of, monkeypatch, third, fourth, options, obstacle
):
    monkeypatch.setattr("hedoline.report.pages.full_page.bare_svg", lambda *_: b"")
    roster = roster_of(f"1,a,s, 2,,, 49,{third} 50,{fourth} 51,,, 52,,,", "together", "apart", "pin")
    outcome = workflow.judge(roster, GameOptions(**options), list("xxxyyy"))
    here, there = workflow.prospects_of(outcome, 2)
    assert here == ("x", "47.5", True, False, "")
    assert (there.group, there.better, there.obstacle) == ("y", True, obstacle)
    page = workflow.file_bytes(outcome, ".html").decode()
    assert (f"Better, but {obstacle}" if obstacle else "Would rather move") in page


def test_renaming_reaches_every_output_and_refuses_a_clash(roster_of):
    outcome = workflow.make_groups(roster_of("1 2 8 9"), GameOptions(2)).renamed({"1": "Low"})
    assert outcome.renamed({"Low": "Lower"}).group_of_row == ["Lower", "Lower", "2", "2"]
    assert b"Runner 001,1,Low," in workflow.file_bytes(outcome, ".csv")
    with pytest.raises(hl.HedolineError, match="its own"):
        outcome.renamed({"2": "Low"})


def test_each_wish_can_be_listed_once_with_the_best_group(roster_of):
    outcome = workflow.judge(roster_of("1 100 80 81 98 99"), GameOptions(), list("xxyyzz"))
    assert [wish.target for wish in outcome.wishes() if wish.rows == [1]] == ["y", "z"]
    assert [wish.target for wish in outcome.wishes(each_once=True) if wish.rows == [1]] == ["z"]


def test_a_pin_is_broken_if_another_group_goes_by_its_name(roster_of):
    roster = roster_of("1,Low 2, 8, 9,", "pin")
    assert workflow.judge(roster, GameOptions(), list("aabb")).stable
    swapped = ["a", "a", "Low", "Low"]
    outcome = workflow.judge(roster, GameOptions(), swapped)
    assert (outcome.stable, workflow.json_record(outcome)["stable"]) == (False, False)
    assert [breach.rows for breach in outcome.broken] == [[0]]
    with pytest.raises(hl.HedolineError, match='to "Low", but they are in "a"'):
        workflow.check(roster, GameOptions(), swapped)


def test_only_a_number_or_a_letter_is_called_a_group(roster_of):
    outcome = workflow.judge(roster_of("1 8 9"), GameOptions(), ["Hares", "Hares", "B"])
    assert "(Hares) would rather be in group B" in outcome.wishes()[0].text
