import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from games import COSTS, games
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import Naive

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.exhaustive.sorted_enumeration import best_and_worst_sorted, sorted_equilibria
from hedoline.algorithms.solve import afresh, starts
from hedoline.algorithms.solve.exact import by_cost, cut_pair_programme, transitions
from hedoline.algorithms.solve.repair import repair
from hedoline.algorithms.stability.segment_ends import segments_are_stable

BOUNDED = ("limit", "bounds", "lists")


@st.composite
def sorted_games(draw, most, kinds=(*BOUNDED, "jump"), **options):
    return replace(draw(games(most=most, kinds=kinds, k=5, **options)), utility=draw(st.booleans()))


def cuts_of(labels):
    return [0, *np.cumsum(np.bincount(labels)).tolist()]


@given(sorted_games(8))
def test_the_sorted_searches_agree_with_brute_force(naive):
    game = naive.game()
    stable = [labels for labels in naive.sorted_structures() if naive.stable(labels)]
    costs = [naive.social_cost(labels) for labels in stable]
    solution, (best, worst) = hl.solve(game), best_and_worst_sorted(game)
    assert (solution.social_cost, best.total_cost, worst.total_cost) == (min(costs), min(costs), max(costs))
    assert all(each.labels.tolist() in stable for each in (solution, best, worst))
    listed = [naive.shape(structure.labels.tolist()) for structure in sorted_equilibria(game)]
    assert sorted(listed) == sorted(set(map(naive.shape, stable)))


@given(sorted_games(6))
def test_the_ends_of_segments_decide_and_any_start_is_repaired(naive):
    game = naive.game()
    for labels in naive.sorted_structures():
        assert segments_are_stable(game, cuts_of(labels)) == naive.stable(labels)
        if max(labels) + 1 == game.rules.most_groups or game.unhappy:
            for right_first in (False, True):
                repaired = naive.labels_of(repair(game, cuts_of(labels), right_first))
                assert naive.allows(repaired)
                assert naive.stable(repaired)


@given(sorted_games(16, kinds=(*BOUNDED, "jump")))
def test_the_route_for_large_games_obeys_the_bounds(naive):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(afresh, "EVERY_CUT", 0)
        patch.setattr(starts, "EVERY_CUT", 2)
        labels = hl.solve(naive.game()).labels.tolist()
    assert naive.allows(labels)
    assert naive.stable(labels)


def test_an_agent_may_jump_past_a_full_group():
    naive = Naive((0, 0, 0, 0, 3, 5, 8), 3, max_size=3)
    assert [move[:2] for move in naive.moves(naive.labels_of([0, 1, 4, 7]))] == [(4, 0)]
    assert not segments_are_stable(naive.game(), [0, 1, 4, 7])
    assert hl.solve(naive.game()).social_cost == 12


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("isolation", ["happy", "unhappy"])
def test_long_rows_of_full_groups_agree_with_the_walk(cost, isolation):
    rng = np.random.default_rng(7)
    for k, bounds in [
        (8, {"max_size": 4}),
        (8, {"min_size": 3, "max_size": 4}),
        (6, {"max_size": [3, 6] * 3}),
    ]:
        values = rng.integers(0, 30, 26 if "min_size" not in bounds else 29)
        threshold = 2 if cost == "cutoff" else None
        game = hl.Game(values, k, cost=cost, threshold=threshold, isolation=isolation, **bounds)
        costs = [structure.total_cost for structure in sorted_equilibria(game)]
        assert [each.total_cost for each in best_and_worst_sorted(game)] == [min(costs), max(costs)]


@pytest.mark.parametrize("tuning", [{"_FEWEST_CELLS": 3, "_CELLS_FOR_EACH_GROUP": 1}, {"_MANY_GROUPS": 0}])
@settings(max_examples=settings().max_examples // 3)
@given(naive=sorted_games(24, kinds=("jump",)))
def test_the_lower_bounds_change_no_result(tuning, naive):
    expected = by_cost.cheapest_sorted_equilibrium(naive.game())
    with pytest.MonkeyPatch.context() as patch, compiler.forced(compiled=False):
        for name, value in {"_LARGE_TABLE": 0, **tuning}.items():
            patch.setattr(by_cost, name, value)
        assert by_cost.cheapest_sorted_equilibrium(naive.game()) == expected


@settings(max_examples=settings().max_examples // 2)
@given(sorted_games(20, kinds=BOUNDED))
def test_merging_states_changes_no_cost(naive):
    found = []
    for few in (0, math.inf):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(transitions, "_FEW_STATES", few)
            found.append(best_and_worst_sorted(naive.game()))
    assert [each.total_cost for each in found[0]] == [each.total_cost for each in found[1]]
    assert all(naive.stable(each.labels.tolist()) for each in found[0])


@pytest.mark.parametrize("seed", range(40))
def test_skipping_cuts_that_can_slide_changes_no_result(monkeypatch, seed):
    rng = np.random.default_rng(seed)
    values = [*rng.integers(rng.choice([4, 12, 60]), size=40), *rng.integers(-40, 140, size=3)]
    rules = {"cost": "cutoff", "threshold": int(rng.integers(1, 20))} if seed % 3 else {}
    game = hl.Game(values, int(rng.integers(4, 20)), isolation="unhappy", **rules)
    found = []
    for few in (0, math.inf):
        monkeypatch.setattr(transitions, "_FEW_STATES", few)
        found.append([each.cuts for each in best_and_worst_sorted(game)])
    assert found[0] == found[1]


def test_only_past_500_agents_may_the_programme_give_up(monkeypatch):
    monkeypatch.setattr(cut_pair_programme, "_MOST_STATES", 0)
    assert hl.solve(hl.Game(range(500), 3, min_size=9)).method == by_cost.CHEAPEST_SORTED
    game = hl.Game(range(501), 3, min_size=9)
    assert "several splits" in hl.solve(game).method
    assert hl.solve(game, start=[x // 250 for x in range(501)]).moved


@pytest.mark.parametrize("cost", COSTS)
def test_past_the_exact_reach_the_repair_is_close(monkeypatch, cost):
    values = np.random.default_rng(1).normal(330, 45, 500).round()
    game = hl.Game(values, 12, cost=cost, threshold=6 if cost == "cutoff" else None, min_size=30, max_size=50)
    exact = hl.solve(game)
    monkeypatch.setattr(afresh, "EVERY_CUT", 0)
    monkeypatch.setattr(starts, "EVERY_CUT", 0)
    repaired = hl.solve(game)
    assert exact.method == by_cost.CHEAPEST_SORTED != repaired.method
    assert exact.social_cost <= repaired.social_cost <= 1.03 * exact.social_cost


@pytest.mark.parametrize(
    "bounds", [{"max_size": 4}, {"k": 3, "min_size": [100, 4000, 100], "max_size": 4200}]
)
def test_many_agents_stay_within_the_bounds(bounds):
    game = hl.Game(np.random.default_rng(2).lognormal(size=6001), **bounds)
    groups = hl.solve(game).groups
    assert all(
        low <= len(group) <= high
        for low, group, high in zip(game.rules.lower, groups, game.rules.upper, strict=True)
    )
    assert all(left.max <= right.min for left, right in pairwise(groups))


def test_with_a_utility_someone_may_stay_alone():
    rules = {"k": 2, "cost": "cutoff", "threshold": 1, "isolation": "unhappy"}
    assert hl.solve(hl.Game([0, 0, 9], **rules)).labels.tolist() == [0, 0, 0]
    alone = hl.solve(hl.Game([0, 0, 9], utility=True, **rules))
    assert (alone.labels.tolist(), alone.welfare, alone.notes) == ([0, 0, 1], 2, ())


def test_a_minimum_of_one_can_hold_someone_alone():
    result = hl.solve(hl.Game([0, 1, 9], k=2, min_size=1, isolation="unhappy"))
    assert result.social_cost == math.inf
    assert "may not leave their group empty" in result.notes[0]


def test_sorted_searches_refuse_what_they_cannot_do():
    with pytest.raises(hl.TooLargeError, match="up to 500 values"):
        best_and_worst_sorted(hl.Game(range(501), 3, min_size=2))
    with pytest.raises(hl.HedolineError, match="rules on people"):
        sorted_equilibria(hl.Game(range(4), 2, apart=[[0, 1]]))
