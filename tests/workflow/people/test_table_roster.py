import pytest

import hedoline as hl
from hedoline import tables, workflow


def test_rows_with_the_same_text_make_a_rule_and_a_blank_makes_none(roster_of):
    roster = roster_of("1,a,p;q,Red 2,,p, 3,A,q, 4,,,red", "together", "apart", "pin")
    rules = roster.categories[0].rules
    assert rules.together == ((0, 2),)
    assert rules.apart == ((0, 1), (0, 2))
    assert rules.pinned == {0: "Red", 3: "Red"}
    assert 'In column "together", took "A" as "a".' in roster.notes
    assert not roster.own_doubts


def test_a_text_that_nobody_shares_is_doubted_unless_the_other_is_only_absent(roster_of):
    roster = roster_of("1,a, 2,a,x 3,typo, 4,,", "together", "absent")
    (doubt,) = roster.own_doubts
    assert doubt.rows == (4,)
    assert '"typo"' in doubt.question
    assert not roster.categories[0].rules


def test_any_mark_but_a_no_means_absent(roster_of):
    roster = roster_of("1,x 2,no 3, 4,TRUE 5,0 DNS,yes", "absent")
    assert roster.categories[0].rows.tolist() == [1, 2, 4]
    assert [(each.row, each.text, each.reason) for each in roster.left_out] == [
        (0, "1", "absent"),
        (3, "4", "absent"),
        (5, "DNS", "absent"),
    ]
    with pytest.raises(hl.HedolineError, match="Everyone"):
        roster_of("1,x 2,x", "absent")


def test_only_a_pin_or_a_placed_party_gives_a_place_without_a_value(roster_of):
    rows = "1,a,, 2,,, DNS,a,, DNS,,Red, DNS,b,, DNS,b,, DNS,,, DNS,,Red,x DNS,c,Red, DNS,c,,"
    roster = roster_of(rows, "together", "pin", "absent")
    assert roster.categories[0].guest_rows == [2, 3, 8, 9]
    assert [each.row for each in roster.left_out] == [4, 5, 6, 7]
    assert any("no pin or partner to follow: Runner 005 and Runner 006" in note for note in roster.notes)


def test_categories_are_alphabetical_with_blanks_last_and_a_guest_follows_the_party(roster_of):
    roster = roster_of("1,U10, 2,U9,a 3,, 4,u9, DNS,,a", "by", "together")
    found = {category.name: category.rows.tolist() for category in roster.categories}
    assert list(found.items()) == [("U9", [1, 3, 4]), ("U10", [0]), ("(blank)", [2])]


def test_a_party_across_categories_is_refused_by_name(roster_of):
    with pytest.raises(hl.HedolineError, match='Runner 001 is in "F" and Runner 002 is in "M"'):
        roster_of("1,F,a 2,M,a 3,M,", "by", "together")


def test_a_name_in_two_columns_is_joined():
    table = tables.read_bytes(b"Surname,First name,Score\nOne,Runner,5\nTwo,Runner,7\n,,9\n")
    assert workflow.read_roster(table).names([1, 2]) == ["Runner Two", "row 4"]


def test_columns_named_after_a_rule_are_found():
    table = tables.read_bytes(b"Name,Score,Pinned,APART\nRunner 001,5,,\nRunner 002,7,,\n")
    assert workflow.Columns.found_in(table) == workflow.Columns(pin="Pinned", apart="APART")


@pytest.mark.parametrize(
    ("rows", "role", "words"),
    [("1,yes 2,yes 3,", "pin", "all to one group"), ("1,no 2,no 3,a 4,a", "together", "blank for no rule")],
)
def test_a_tick_or_a_no_that_makes_a_rule_is_doubted(roster_of, rows, role, words):
    (doubt,) = roster_of(rows, role).own_doubts
    assert words in doubt.question
    assert doubt.rows == (2, 3)


def test_a_name_is_one_line_and_namesakes_get_a_note():
    text = 'Name,Score\n"Runner\n001",1\nRunner 002,2\nRunner 003,3\nRunner 001,4\n'
    roster = workflow.read_roster(tables.read_bytes(text.encode(), "club.csv"))
    assert roster.names([0]) == ["Runner 001"]
    assert "count as different people: Runner 001 (rows 2 and 6)." in roster.notes[-1]


def test_someone_with_no_value_who_is_only_kept_apart_is_named(roster_of):
    assert roster_of("1,x 2,x ,x", "apart").notes[-1].endswith("to follow: Runner 003.")


def test_whom_a_rule_places_is_not_counted_as_left_out(roster_of):
    assert not [note for note in roster_of("1, 2, ,Red", "pin").notes if "Left out" in note]
    assert 'Left out 1 row ("DNS": 1).' in roster_of("1, DNS, ,Red", "pin").notes
