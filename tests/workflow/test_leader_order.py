from itertools import permutations

import pytest

from hedoline import workflow
from hedoline.workflow import GameOptions

CLUMPS = "1, 2, 50, 51, 100, 101,"


def names_upwards(roster_of, pins, options, **more):
    roster = roster_of(" ".join([CLUMPS, *(f",{pin}" for pin in pins)]), "pin")
    outcome = workflow.make_groups(roster, options, **more)
    assert outcome.group_of_row[6:] == list(pins)
    assert workflow.judge(roster, options, outcome.group_of_row).stable
    return [group.name for group in outcome.parts[0].groups]


@pytest.mark.parametrize("names", [["1", "2", "3"], ["Lane8", "Lane9", "Lane10"]])
def test_numbered_leaders_ascend_with_the_values(roster_of, names):
    for pins in permutations(names):
        assert names_upwards(roster_of, pins, GameOptions(3, max_size=3)) == names


@pytest.mark.parametrize("pin", "123")
def test_a_lone_number_takes_its_own_place(roster_of, pin):
    assert names_upwards(roster_of, [pin], GameOptions(3)) == ["1", "2", "3"]


def test_other_leaders_follow_the_file_unless_told_where_they_stood(roster_of):
    pins = ["Hares", "Foxes", "Otters"]
    assert names_upwards(roster_of, pins, GameOptions(3)) == pins
    shares = {"Otters": 0.1, "Hares": 0.5, "Foxes": 0.9}
    assert names_upwards(roster_of, pins, GameOptions(3), leader_shares=shares) == list(shares)


def test_no_rule_is_broken_for_the_order(roster_of):
    roster = roster_of("1,,r 2,, 50,, 51,, ,1,r ,2,", "pin", "apart")
    assert workflow.make_groups(roster, GameOptions(2)).group_of_row == list("221112")


def test_a_leader_who_is_told_a_place_gets_it_even_in_a_full_group(roster_of):
    roster = roster_of("1, 2, 3, 50, 51, 100, 101, ,Fast", "pin")
    options = GameOptions(3, max_size=3)
    assert workflow.make_groups(roster, options).parts[0].groups[0].name == "1"
    outcome = workflow.make_groups(roster, options, leader_shares={"Fast": 0.1})
    assert [group.name for group in outcome.parts[0].groups] == ["Fast", "2", "3"]
    assert outcome.parts[0].result.is_sorted
    assert workflow.judge(roster, options, outcome.group_of_row).stable
    assert not outcome.moved
