"""What the server makes of a plan, without a browser."""

import json
import shlex

import pytest
from app_user import CLASS
from click.testing import CliRunner

import hedoline as hl
from hedoline import workflow as wf
from hedoline.app import limits
from hedoline.app.arranging import arrangement_of
from hedoline.app.handouts import handout
from hedoline.app.plan import read_plan
from hedoline.app.views.questions import QUESTIONS
from hedoline.app.views.walks import walk_view
from hedoline.cli import organising

BY_HAND = {"groups": list("111122223333"), "moves": {}}


def plan_of(text=CLASS, **record):
    return read_plan({"name": "class.csv", "options": {"k": "3"}} | record, text.encode())


def view(text=CLASS, **record):
    return QUESTIONS["view"](plan_of(text, **record), {})


def groups(text=CLASS, **record):
    return view(text, **record)["board"]["group_of_row"]


def rename(group, text, category=""):
    return {"kind": "rename", "group": group, "text": text, "category": category}


def test_apart_from_two_people_does_not_part_those_two():
    edits = [{"kind": "apart", "row": 4, "other": other} for other in (0, 1)]
    found = groups(edits=edits)
    assert found[0] == found[1] != found[4]
    ties = QUESTIONS["person"](plan_of(edits=edits), {"row": 4})["ties"]
    assert [tie["others"] for tie in ties] == ["Pupil 01", "Pupil 02"]

    edits.append({"kind": "untie", "rule": "apart", "row": 4, "text": ties[0]["label"]})
    assert set(view(edits=edits)["people"]["marks"]["apart"]) == {1, 4}


def test_names_outlast_regrouping_and_take_their_pins_along():
    edits = [{"kind": "pin", "row": 0, "text": "1"}, rename("1", "Owls"), rename("3", "Larks")]
    expected = ["Owls"] * 4 + ["2"] * 4 + ["Larks"] * 4
    assert groups(edits=edits) == groups(edits=edits, hand=BY_HAND | {"since": 1}) == expected


def test_a_new_name_belongs_to_one_category():
    found = groups(columns={"by": "Side"}, edits=[rename("A 1", "Owls", "A")])
    assert found[:4] == ["B 1", "Owls", "B 1", "Owls"]


def test_a_latecomer_is_seated_among_groups_made_by_hand():
    assert groups(hand=BY_HAND, edits=[{"kind": "add", "cells": ["Pupil 13", "49"]}]) == list("1111222233332")


def test_a_typed_value_takes_the_columns_unit():
    text = "Name,Pace\nRunner 1,4:12 /km\nRunner 2,4:30 /km\nRunner 3,5:40 /km\n"
    edits = [{"kind": "add", "cells": ["4", "5:10"]}, {"kind": "cell", "row": 0, "column": 1, "text": "4:02"}]
    people = view(text, edits=edits)["people"]
    assert people["values"] == ["4:02 /km", "4:30 /km", "5:40 /km", "5:10 /km"]
    assert people["names"][3] == "4"


def test_a_leader_without_a_value_can_be_pinned():
    text = CLASS + "Leader 1,,A\n"
    assert QUESTIONS["person"](plan_of(text), {"row": 12})["groups"] == ["1", "2", "3"]
    assert groups(text, hand=BY_HAND, edits=[{"kind": "pin", "row": 12, "text": "2"}])[12] == "2"


def with_leaders(*pins):
    leaders = "".join(f"Leader {number},,A,{pin}\n" for number, pin in enumerate(pins))
    return CLASS.replace("Side", "Side,Pin") + leaders


@pytest.mark.parametrize("pins", ["312", "231", "1", "3"])
def test_leaders_without_a_value_take_the_groups_that_their_numbers_name(pins):
    board = view(with_leaders(*pins))["board"]
    assert board["group_of_row"] == list("111122223333" + pins)
    assert board["stable"]
    assert not board["moved"]


@pytest.mark.parametrize("options", [{"k": "2"}, {"k": "4"}, {"k": "3", "max_size": "5"}, {"min_size": "4"}])
def test_leaders_without_a_value_keep_their_end_of_the_line(options):
    earlier = {"groups": ["Low"] * 4 + ["2"] * 4 + ["High"] * 4 + ["High", "Low"]}
    board = view(with_leaders("High", "Low"), earlier=earlier, options=options)["board"]
    names = [group["name"] for group in board["parts"][0]["groups"]]
    assert (names[0], names[-1]) == ("Low", "High")
    assert board["group_of_row"][12:] == ["High", "Low"]
    assert board["stable"]


def reopened(plan):
    """The downloaded workbook, as the page opens it."""
    name, data = handout(plan, "xlsx")
    saved = QUESTIONS["try"](read_plan({"name": name}, data), {})["saved"]
    return read_plan({"name": name} | saved, data)


@pytest.mark.parametrize(
    ("text", "record"),
    [
        (CLASS, {"options": {"min_size": "2", "max_size": "4,5,6", "isolation": "unhappy"}}),
        (CLASS, {"options": {"k": "2", "cost": "cutoff", "threshold": "2.5"}, "columns": {"by": "Side"}}),
        (CLASS, {"edits": [rename("1", "Owls")]}),
        ("Mark,Score\n1,9\n2,1\n3,5\n4,out\n", {"answers": [{"column": "Score", "missing": ["out"]}]}),
        ("Pace\n4.55\n4.58\n5.02\n5.25\n", {"answers": [{"read_as": "m.ss"}]}),
    ],
)
def test_the_workbook_restores_the_settings_and_groups_week_after_week(text, record):
    plans = [plan_of(text, **record)]
    for _ in range(2):
        plans.append(reopened(plans[-1]))
    first, *later = (QUESTIONS["view"](plan, {}) for plan in plans)
    for plan, again in zip(plans[1:], later, strict=True):
        assert plan.options == plans[0].options
        assert again["people"]["values"] == first["people"]["values"]
        assert again["board"]["group_of_row"] == first["board"]["group_of_row"]


def test_the_curve_is_asked_for_again_only_when_it_changes():
    key = view()["curve_key"]
    assert key == view(options={"k": "2"}, edits=[{"kind": "apart", "row": 0, "other": 1}])["curve_key"]
    assert key != view(options={"cost": "max"})["curve_key"]
    assert key != view(edits=[{"kind": "absent", "row": 0, "text": "yes"}])["curve_key"]


def test_an_empty_group_is_named_within_its_category():
    hand = {"groups": ["B 1", "A 1"] * 6}
    assert [part["spare"] for part in view(columns={"by": "Side"}, hand=hand)["board"]["parts"]] == [
        "A 2",
        "B 2",
    ]


def test_a_leader_who_is_dragged_out_of_their_group_breaks_a_rule():
    edits = [{"kind": "pin", "row": 3, "text": "1"}]
    board = view(edits=edits, hand=BY_HAND | {"moves": {"3": "2"}})["board"]
    assert not board["stable"]
    assert [breach["rows"] for breach in board["broken"]] == [[3]]


def test_rules_from_a_column_of_any_name_are_found_in_the_download():
    plan = plan_of(CLASS.replace("Side", "Friends"), columns={"together": "Friends"})
    assert len(view(handout(plan, "csv").data.decode())["people"]["marks"]["together"]) == 12


def test_of_several_columns_one_is_assumed_and_asked_about():
    found = view("Name,Pace,Time\nPupil 01,4:00,40:00\nPupil 02,5:00,50:00\nPupil 03,6:00,59:00\n")
    assert found["board"]["stable"]
    assert [doubt["assumed"] for doubt in found["doubts"]] == [True]


def test_the_menu_of_sheets_has_the_one_in_use():
    table = "<table><tr><th>Name<th>Mark<tr><td>P1<td>1<tr><td>P2<td>5<tr><td>P3<td>9</table>"
    source = view(f"<html>{table}{table}", name="marks.html", answers=[{"sheet": "all"}])["source"]
    assert (source["sheets"], source["sheet"]) == (["1", "2", "all"], "all")


def test_too_many_rows_are_refused():
    assert view("1\n" * (limits.ROWS + 1))["error"]["question"] == limits.TOO_MANY_ROWS


@pytest.mark.parametrize("values", ["5\n5\n5\n", "1e-30\n2e-30\n9e-30\n", "1e300\n-1e300\n0\n"])
def test_any_values_have_a_place_on_the_line(values):
    people = view("Mark\n" + values)["people"]
    assert all(0 <= place <= 1 for place in people["places"])
    assert people["ticks"]


@pytest.mark.parametrize(
    ("text", "record"),
    [
        (CLASS, {"options": {"max_size": "5", "cost": "cutoff", "threshold": "2"}}),
        (
            CLASS,
            {"edits": [{"kind": "absent", "row": 2, "text": "yes"}, {"kind": "apart", "row": 0, "other": 1}]},
        ),
        (CLASS, {"hand": BY_HAND | {"moves": {"0": "3"}}}),
        (with_leaders(*"312"), {}),
        (with_leaders("High"), {"earlier": {"groups": ["1"] * 8 + ["High"] * 5}}),
        (CLASS, {"columns": {"by": "Side"}, "edits": [rename("A 1", "Owls", "A")]}),
        (CLASS.partition("\n")[2], {"name": "", "answers": [{"skip_rows": [2]}]}),
        ("Pace\n4.55\n4.58\n5.02\n5.25\n", {"name": "", "answers": [{"read_as": "m.ss"}]}),
    ],
)
def test_the_command_gives_the_same_groups(text, record, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plan, board = plan_of(text, **record), view(text, **record)["board"]
    file = handout(plan, "xlsx") if board["command_needs_download"] else ("class.csv", text.encode())
    (tmp_path / file[0]).write_bytes(file[1])
    _, command, *arguments = shlex.split(board["command"])
    again = json.loads(CliRunner().invoke(getattr(organising, command), [*arguments, "--json"]).stdout)
    shown = json.loads(wf.json_text(arrangement_of(plan).outcome))
    for key in ("labels", "stable", "social_cost"):
        assert again[key] == shown[key]


@pytest.mark.parametrize("name", hl.catalogue.names())
def test_every_walk_improves_each_mover_until_it_is_stable_or_comes_round(name):
    walk, game = walk_view(name, "", ""), hl.catalogue.load(name).game
    verdicts = [hl.check(game, frame["groups"]) for frame in walk["frames"]]
    for frame, before, after in zip(walk["frames"], verdicts, verdicts[1:], strict=False):
        assert frame["movers"]
        assert all(after.costs[mover] < before.costs[mover] for mover in frame["movers"])
    assert verdicts[-1].stable == (walk["cycle_start"] is None)
