import pickle

import numpy as np
import pytest

import hedoline as hl
from hedoline.model.errors import RuleError


@pytest.mark.parametrize(
    ("bounds", "k"),
    [
        ({"max_size": 4}, 8),
        ({"min_size": 4}, 7),
        ({"min_size": 6, "max_size": 12}, 3),
        ({"min_size": 4, "max_size": 6}, 6),
        ({"max_size": [10, 12, 10]}, 3),
    ],
)
def test_without_k_the_bounds_decide(bounds, k):
    assert hl.Game(range(30), **bounds).k == k


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"k": 3, "min_size": 4}, "need 12 people, but the list has 10. Ask for at most 2 groups, or lower"),
        ({"k": 2, "min_size": 5, "max_size": 4}, "above the size limit"),
        ({"min_size": 6, "max_size": 7}, "No number of groups of 6 to 7 holds exactly 10"),
        ({"k": 3, "max_size": [5, 5]}, "has 2 sizes"),
        ({"max_size": [4, 5]}, "hold 9"),
        ({"min_size": [6, 5]}, "need 11"),
        ({"min_size": [2, 5], "max_size": [9, 4]}, "Entry 2"),
        ({"k": 2, "min_size": 0}, "at least 1"),
        ({"k": 2, "min_size": 2.5}, "whole number"),
        ({"sizes": [5, 5], "min_size": 2}, "do not go together"),
        ({"sizes": [5, 5], "apart": [[0, 1]]}, "Swap game"),
        ({"max_size": [6, 6], "apart": [[0, 1]]}, "one minimum and one maximum"),
        ({"k": 2, "together": [0, 1]}, "lists of input indices"),
        ({"k": 2, "apart": [[0, 10]]}, "from 0 to 9"),
        ({"k": 2, "pinned": {"3": "Red"}}, "from 0 to 9"),
        ({"k": 2, "pinned": [3]}, "Map input indices"),
        ({"k": 2, "pinned": {3: None}}, "Name the group"),
        ({"k": 2, "utility": "no"}, "True or False"),
        ({"k": 2, "utility": True, "cost": hl.mean_squared_distance()}, "no known highest"),
    ],
)
def test_bad_rules_are_explained(rules, message):
    with pytest.raises(hl.HedolineError, match=message):
        hl.Game(range(10), **rules)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"together": [[0, 1], [1, 2]], "apart": [[0, 2]]}, "keep A and C apart, but put A, B and C in one"),
        ({"pinned": {0: "Red", 1: "Red"}, "apart": [[0, 1]]}, r'A and B in one group \(pinned to "Red"\)'),
        (
            {"together": [[0, 1]], "pinned": {0: "Red", 1: "Blue"}},
            'pin A to "Red" and B to "Blue", but A and B',
        ),
        ({"apart": [[0, 1, 2]]}, "A, B and C apart, which takes 3 groups"),
        ({"pinned": {0: 1, 1: 2, 2: 3}}, "only 2 groups, but A, B and C are pinned"),
        ({"together": [[0, 1], [2, 3], [1, 2]], "max_size": 3}, "limit is 3, but A, B, C and D must be"),
        ({"apart": [[0, 6]], "_guests": 1}, "Nothing places G"),
    ],
)
def test_a_plain_conflict_names_its_people_and_rules(rules, message):
    with pytest.raises(RuleError) as caught:
        hl.Game(range(6), 2, **rules)
    error = pickle.loads(pickle.dumps(caught.value))
    with pytest.raises(hl.HedolineError, match=message):
        raise hl.HedolineError(error.text("ABCDEFG".__getitem__))


def test_a_game_has_its_rules_as_attributes():
    game = hl.Game(range(6), 3, min_size=1, together=np.array([[5, 0]]), apart=[{2, 3}], pinned={1: "Red"})
    assert (game.min_size, game.together, game.apart, game.pinned) == (1, ((0, 5),), ((2, 3),), {1: "Red"})
    assert repr(pickle.loads(pickle.dumps(game))) == repr(game)


@pytest.mark.parametrize(("pinned", "names"), [({5: "Red"}, [0, 1, "Red"]), ({5: 0}, [2, 1, 0])])
def test_a_group_takes_its_pinned_name_and_no_two_share_one(pinned, names):
    run = hl.dynamics(hl.Game([0, 1, 10, 11, 20, 21], 3, pinned=pinned), "aabbcc")
    assert [group.label for group in run.groups] == names
