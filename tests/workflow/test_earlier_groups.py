import random

import pytest

from hedoline import tables, workflow
from hedoline.workflow import Columns, GameOptions


def test_next_week_keeps_names_and_lists_who_moves(roster_of):
    roster = roster_of("1,Fast 2,Fast 3,Slow 50,Slow 51,Slow 52,", "from_column")
    outcome = workflow.make_groups(roster, GameOptions())
    assert outcome.group_of_row == ["Fast"] * 3 + ["Slow"] * 3
    assert outcome.moved == [(2, "Slow", "Fast")]
    assert workflow.summary_text(outcome).endswith("New: Runner 006 (Slow).")


def test_a_further_group_takes_a_free_number(roster_of):
    roster = roster_of("1,2 2,2 50,1 51,1 100, 101,", "from_column")
    assert workflow.make_groups(roster, GameOptions(3)).group_of_row == list("221133")


def test_someone_from_another_category_moves_and_brings_no_group(roster_of):
    roster = roster_of("1,F 2,F 8,M 9,M 10,M", "by")
    outcome = workflow.settle(roster, GameOptions(), ["F 1", "F 1", "M 1", "M 1", "F 1"])
    assert outcome.group_of_row == ["F 1"] * 2 + ["M 1"] * 3
    assert outcome.moved == [(4, "F 1", "M 1")]


def test_a_further_group_is_numbered_within_its_category(roster_of):
    roster = roster_of("1,F 2,F 50,F 51,F", "by")
    outcome = workflow.settle(roster, GameOptions(2), ["F 1", "F 1", "", ""])
    assert outcome.group_of_row == ["F 1", "F 1", "F 2", "F 2"]


def test_a_group_that_takes_a_pins_name_is_told_of(roster_of):
    outcome = workflow.make_groups(
        roster_of("1,A,Hares 2,A, 8,B, 9,B,", "from_column", "pin"), GameOptions(2)
    )
    assert not outcome.moved
    assert outcome.notes == ('A group takes the name that its people are pinned to: "A" is now "Hares".',)


def test_capitals_make_no_further_group(roster_of):
    outcome = workflow.make_groups(roster_of("1,Low 2,low 8,High 9,High", "from_column"), GameOptions())
    assert outcome.group_of_row == ["Low", "Low", "High", "High"]
    assert 'took "low" as "Low"' in outcome.roster.notes[-1]


def test_equal_sizes_keep_the_number_of_groups(roster_of):
    outcome = workflow.make_groups(roster_of("1,a 2,a 8,a 9,b", "from_column"), GameOptions(equal_sizes=True))
    assert outcome.group_of_row == list("aabb")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_names_that_look_like_formulas_or_numbers_survive_a_week(suffix):
    text = "Name,Score,Class,Pin\nA,1,-60 kg,=Top\nB,2,-60 kg,\nC,9,-60 kg,\nD,5,+90 kg,007\nE,50,+90 kg,\n"
    table = tables.read_bytes(text.encode(), "club.csv")
    reading = tables.ReadOptions(column="Score")
    first = workflow.make_groups(
        workflow.read_roster(table, reading, Columns(pin="Pin", by="Class")), GameOptions(2)
    )
    assert first.group_of_row == ["=Top", "=Top", "-60 kg 2", "007", "+90 kg 2"]
    written = tables.read_bytes(workflow.file_bytes(first, suffix), f"week{suffix}")
    roster = workflow.read_roster(written, reading, Columns(pin="Pin", by="Class", from_column="group"))
    second = workflow.make_groups(roster, GameOptions())
    assert (second.group_of_row, second.moved) == (first.group_of_row, [])


def test_groups_that_come_to_overlap_get_a_note(roster_of):
    generator, seen = random.Random(2), set()
    for _ in range(40):
        rows = " ".join(f"{value},{generator.choice('abc')}" for value in generator.sample(range(30), 8))
        outcome = workflow.make_groups(roster_of(rows, "from_column"), GameOptions(3, max_size=3))
        overlap = bool(outcome.moved) and not outcome.parts[0].result.is_sorted
        assert any("overlap" in note for note in outcome.notes) == overlap
        seen.add(overlap)
    assert seen == {True, False}
