from collections import Counter
from dataclasses import replace

import pytest
from games import games, labelled_games, many_examples
from hypothesis import given
from hypothesis import strategies as st
from naive import as_tuples

import hedoline as hl
from hedoline.algorithms.stability.check import judge
from hedoline.model.results import names_of, structure_of
from hedoline.model.structures.breaches import Obstacle, breaches, obstacle

KINDS = ("bounds", "lists", "people", "people", "utility")


def spread(value, others):
    return abs(value - others[0]) + others[-1] - others[0]


@many_examples
@given(labelled_games(kinds=KINDS, most=6) | labelled_games(kinds=("people",), most=5, costs=(spread,)))
def test_the_moves_are_those_that_the_rules_allow(case):
    naive, labels = case
    verdict = hl.check(naive.game(), labels)
    assert Counter(as_tuples(verdict.moves)) == Counter(naive.moves(labels))
    assert verdict.stable == naive.stable(labels)
    assert verdict.social_cost == naive.social_cost(labels)
    assert verdict.welfare == (naive.welfare(labels) if naive.utility else None)


@given(labelled_games(kinds=("bounds", "people"), most=6, isolations=("unhappy",)))
def test_utility_goes_with_the_other_rules(case):
    naive, labels = replace(case[0], utility=True), case[1]
    assert Counter(as_tuples(hl.check(naive.game(), labels).moves)) == Counter(naive.moves(labels))


@many_examples
@given(games(kinds=KINDS, most=6), st.data())
def test_labels_are_refused_exactly_when_they_break_a_rule(naive, data):
    labels = [data.draw(st.integers(0, naive.k - 1)) for _ in range(len(naive.values) + naive.guests)]
    verdict = judge(naive.game(), labels)
    assert verdict.stable == (naive.allows(labels) and naive.stable(labels))
    assert all(move.after < move.before for move in verdict.moves)
    if naive.allows(labels):
        assert hl.check(naive.game(), labels).stable == verdict.stable
    else:
        with pytest.raises(hl.HedolineError):
            hl.check(naive.game(), labels)


def test_every_broken_rule_is_named_with_its_people():
    rules = {"together": [[0, 5]], "apart": [[1, 2]], "pinned": {3: "Red", 4: "Blue"}}
    verdict = judge(hl.Game(range(6), 2, min_size=2, max_size=4, **rules), "aaaaab")
    texts = [b.text("ABCDEF".__getitem__) for b in breaches(structure_of(verdict), names_of(verdict))]
    assert [text.split(". ")[0] for text in texts] == [
        "Group a has 5 members, but the size limit is 4",
        "Group b has only 1, but the smallest size is 2",
        "The rules keep A and F together, but they are not",
        "The rules keep B and C apart, but they share group a",
        'The rules pin D to "Red" and E to "Blue", but they share a group',
    ]


def test_an_obstacle_says_why_someone_cannot_go():
    game = hl.Game(range(9), 3, min_size=2, max_size=4, apart=[[1, 4]], pinned={0: "Red"})
    structure = structure_of(hl.check(game, "aaabbcccc"))
    found = [obstacle(structure, *jump) for jump in [(0, 1), (1, 1), (2, 2), (3, 0), (2, 1)]]
    assert found == [Obstacle.PINNED, Obstacle.APART, Obstacle.FULL, Obstacle.TOO_SMALL, None]


def test_a_party_moves_as_one():
    (move,) = hl.check(hl.Game([0, 1, 10, 11, 12, 13], 2, together=[[2, 3]]), "aaaabb").moves
    assert [(part.agent, part.target) for part in (move, *move.companions)] == [(2, "b"), (3, "b")]
