import math
import random
from fractions import Fraction

import numpy as np
import pytest
from games import games, labelled_games, many_examples
from hypothesis import given
from naive import Naive, as_tuple

import hedoline as hl
from hedoline.algorithms.stability import swaps
from hedoline.algorithms.stability.segment_ends import segments_are_stable
from hedoline.model import line


@many_examples
@given(labelled_games(most=12))
def test_every_move_and_cost_matches_the_definitions(case):
    naive, labels = case
    verdict = hl.check(naive.game(), labels)
    expected = set(naive.moves(labels))
    found = [as_tuple(move) for move in verdict.moves]
    assert len(found) == len(expected)
    assert set(found) == expected
    assert verdict.stable == (not expected)
    assert verdict.social_cost == naive.social_cost(labels)
    assert verdict.is_sorted == naive.is_sorted(labels)
    assert all(move.source == labels[move.agent] for move in verdict.moves)


@given(games(most=8, kinds=("jump", "limit")))
def test_asking_only_the_ends_of_runs_gives_the_same_verdict(naive):
    for labels in naive.sorted_structures():
        cuts = [0, *np.cumsum(np.bincount(labels)).tolist()]
        assert segments_are_stable(naive.game(), cuts) == naive.stable(labels)


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
@pytest.mark.parametrize("swap", [False, True])
def test_float_rulers_change_no_verdict_on_near_ties(monkeypatch, cost, swap):
    monkeypatch.setattr(line, "ALWAYS_EXACT", 0)
    monkeypatch.setattr(swaps, "_PAIRS_AT_ONCE", 8)
    rng = random.Random(1)
    for _ in range(60):
        offset = rng.choice([0, 0, 1e6, -3.3])
        values = (*(rng.randrange(9) * 0.1 + offset for _ in range(13)), 1 / 3 + offset)
        labels = rng.sample([0] * 5 + [1] * 5 + [2] * 4, 14)
        naive = Naive(values, 3, cost, 0.3 if cost == "cutoff" else None, sizes=(5, 5, 4) if swap else None)
        assert naive.game().line.fine.max_error
        found = [as_tuple(move) for move in hl.check(naive.game(), labels).moves]
        expected = sorted(naive.moves(labels))
        assert sorted(move[:2] for move in found) == [move[:2] for move in expected]
        assert np.allclose(np.array(sorted(found), float), np.array(expected, float), rtol=1e-9, atol=0)


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
def test_a_large_random_grouping_matches_the_definitions_on_a_sample(cost):
    rng = np.random.default_rng(0)
    values = rng.lognormal(size=6000)
    labels = (np.log(values) + rng.normal(size=6000) / 3).clip(-1, 1).round().astype(int).tolist()
    naive = Naive(tuple(values.tolist()), 3, cost, 0.5 if cost == "cutoff" else None)
    found = {(move.agent, move.target) for move in hl.check(naive.game(), labels).moves}
    members = {label: {x for x in range(6000) if labels[x] == label} for label in (-1, 0, 1)}
    assert found
    for x in range(25):
        costs = {label: naive.pays(x, group - {x}) for label, group in members.items()}
        assert {t for t in costs if (x, t) in found} == {t for t in costs if costs[t] < costs[labels[x]]}


def test_a_float_counts_as_the_decimal_that_it_prints_as():
    assert hl.check(hl.Game([0.1, 0.4], k=2, cost="cutoff", threshold=0.3), [0, 0]).social_cost == 0


def test_an_empty_group_is_a_place_to_jump_to():
    moves = list(hl.check(hl.Game([1, 2], k=2), ["a", "a"]).moves)
    assert moves == [hl.Move(0, "a", None, Fraction(1), Fraction(0)), hl.Move(1, "a", None, 1, 0)]
    assert hl.check(hl.Game([1, 2], k=1), ["a", "a"]).stable


def test_any_hashable_labels_name_the_groups():
    verdict = hl.check(hl.Game([9, 1, 8, 2], k=2, isolation="unhappy"), [("x", 1), None, None, None])
    assert [group.label for group in verdict.groups] == [None, ("x", 1)]
    assert verdict.social_cost == math.inf


@pytest.mark.parametrize(
    ("options", "labels", "words"),
    [
        ({"k": 2}, [0, 1], "2 labels for 3 values"),
        ({"k": 2}, [0, 1, 2], "3 groups, but k is 2"),
        ({"k": 2, "max_size": 2}, [0, 0, 0], "size limit is 2"),
        ({"sizes": [1, 2]}, [0, 0, 0], r"sizes \[3\]"),
        ({"k": 2}, [0, 0, math.nan], "NaN or missing"),
        ({"k": 2}, [[0], [0], [1]], "not hashable"),
        ({"k": 2}, 5, "must be a sequence"),
    ],
)
def test_labels_that_the_game_does_not_allow_are_refused(options, labels, words):
    with pytest.raises(hl.HedolineError, match=words):
        hl.check(hl.Game([1, 2, 3], **options), labels)


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
@pytest.mark.parametrize("top", [10**18, 2**60 - 1, 2**55, 10.0])
def test_swaps_between_very_unequal_groups_do_not_overflow(cost, top):
    rng = random.Random(0)
    for _ in range(25):
        near = 1 if isinstance(top, int) else 0.1 + 0.2
        values = (0, top, *rng.choices([0, near, top // 2, top], k=rng.choice([11, 51])))
        values = tuple(map(type(top), values))
        labels = [0, 0] + [1] * (len(values) - 2)
        naive = Naive(values, 2, cost, top // 3 if cost == "cutoff" else None, sizes=(2, len(values) - 2))
        found = {as_tuple(move)[:2] for move in hl.check(naive.game(), labels).moves}
        assert found == {move[:2] for move in naive.moves(labels)}


def test_floats_a_few_ulps_apart_swap_as_their_decimals_do():
    steps = np.random.default_rng(0).integers(0, 4, 6000)
    floats = 1 / 3 + steps * np.spacing(1 / 3)
    labels = np.zeros(6000, dtype=int)
    labels[[steps.argmin(), steps.argmax()]] = 1
    games = (hl.Game(values, sizes=[2, 5998]) for values in (floats, hl.Game(floats, k=1).values))
    rounded, exact = ({as_tuple(move)[:2] for move in hl.check(game, labels).moves} for game in games)
    assert rounded == exact != set()
