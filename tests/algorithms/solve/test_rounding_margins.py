"""Near-ties far below the resolution of floats and of int64 ticks. Each test fails without some margin."""

import random
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest
from naive import Naive

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.exhaustive.sorted_enumeration import best_and_worst_sorted, sorted_equilibria
from hedoline.algorithms.solve.cheap.segment_table import RoughCosts
from hedoline.algorithms.solve.exact.lagrangian_bound import LagrangianBound
from hedoline.algorithms.solve.exact.stable_ends import first_deserted_end, first_untempting_end
from hedoline.algorithms.solve.exact.tie_breaks import Scores
from hedoline.algorithms.solve.repair import settle
from hedoline.algorithms.stability.segment_ends import Segments, segments_are_stable

N, CUT = 400, 190


def crosses(values, cost, rightwards):
    """Whether the agent beside the cut gains by crossing it, from the definition."""
    x = CUT - 1 if rightwards else CUT
    left, right = values[: min(x, CUT)], values[max(x + 1, CUT) :]
    pays = {"avg": lambda gaps: Fraction(sum(gaps), len(gaps)), "max": max}[cost]
    on_the_left, on_the_right = (pays([abs(values[x] - other) for other in side]) for side in (left, right))
    return on_the_right < on_the_left if rightwards else on_the_left < on_the_right


@cache
def at_the_flip(seed, bits, cost, rightwards):
    """Two lines whose highest values differ by 1. The agent beside the cut crosses it in just one."""
    rng = random.Random(seed)
    unit = 2**bits // 400
    values = sorted(rng.randrange(100 * unit) for _ in range(CUT))
    values += sorted(rng.randrange(100 * unit, 190 * unit) for _ in range(N - CUT - 1))
    if cost == "avg":  # bring the means near a tie, so that the highest value can tip it
        x = values[CUT - 1 if rightwards else CUT]
        stretch = (x - Fraction(sum(values[:CUT]), CUT)) / (Fraction(sum(values[CUT:]), N - CUT - 1) - x)
        values[CUT + 1 :] = [
            x + int((value - x) * stretch * Fraction(98, 100)) for value in values[CUT + 1 :]
        ]
        values.sort()
    low, high = values[-1], 4000 * unit
    at_low = crosses([*values, low], cost, rightwards)
    assert at_low != crosses([*values, high], cost, rightwards)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (
            (middle, high) if crosses([*values, middle], cost, rightwards) == at_low else (low, middle)
        )
    return [*values, low], [*values, high]


@pytest.mark.parametrize("bits", [52, 80], ids=["exact ticks", "rounded ticks"])
@pytest.mark.parametrize("cost", ["avg", "max"])
@pytest.mark.parametrize("rightwards", [False, True])
def test_every_verdict_flips_with_the_definition(bits, cost, rightwards):
    before, cuts, ends = Segments.between([0, CUT]), np.array([CUT]), (np.array([N]), np.array([N + 1]))
    for seed in range(6):
        for values in at_the_flip(seed, bits, cost, rightwards):
            game, moves = hl.Game(values, 2, cost=cost), crosses(values, cost, rightwards)
            with compiler.forced(compiled=False):
                assert (settle(game, [0, CUT, N], rightwards) != [0, CUT, N]) == moves
            stable = not moves and not crosses(values, cost, not rightwards)
            assert segments_are_stable(game, [0, CUT, N]) == stable
            if rightwards:
                assert (first_untempting_end(game, before, cuts, *ends) > N) == moves
            else:
                assert (first_deserted_end(game, before, cuts, *ends) == N) == moves


@pytest.mark.parametrize("unit", [2**47, 3**45], ids=["exact ticks", "rounded ticks"])
@pytest.mark.parametrize("cost", ["avg", "max"])
def test_a_nudge_decides_between_equilibria(unit, cost):
    rng = random.Random(0)
    for _ in range(8):
        values = [place * unit + rng.randrange(3) for place in range(11)]
        naive = Naive(tuple(values), 3, cost)
        every = (naive.labels_of((0, *inner, 11)) for inner in combinations(range(1, 11), 2))
        costs = [naive.social_cost(labels) for labels in every if naive.stable(labels)]
        assert [each.total_cost for each in best_and_worst_sorted(naive.game())] == [min(costs), max(costs)]


@pytest.mark.parametrize("outliers", [[], [2**69]], ids=["rounded sums", "rounded ticks"])
def test_rounding_prunes_no_equilibrium(outliers):
    rng = random.Random(0)
    for _ in range(25):
        game = hl.Game([rng.randrange(2**20) for _ in range(22)] + outliers, 5)
        cheapest = min(each.total_cost for each in sorted_equilibria(game))
        assert best_and_worst_sorted(game)[0].total_cost == cheapest


def test_scores_tell_close_fractions_apart():
    game = hl.Game(np.random.default_rng(0).integers(0, 40, 90), 2, cost="cutoff", threshold=9)
    segments = Segments(*np.triu_indices(game.n + 1, 2))
    scores = Scores.zero().at(np.zeros_like(segments.ends)).extended(game, segments, 0, worst=False)
    ranked = segments.at(scores.ranking(game))
    costs = list(
        map(Fraction, game.exact_evaluator.segment_totals(*ranked).tolist(), (ranked.sizes - 1).tolist())
    )
    assert costs == sorted(costs)


def test_floats_far_from_zero_blur_more_than_their_quotients_do():
    game = hl.Game(1e9 + np.arange(5400) * np.pi / 100, 2, cost="max")
    value, cuts = game.line.value, np.arange(100, 4000)
    found = first_untempting_end(game, Segments(cuts - 52, cuts), cuts, cuts + 1, cuts + 99)
    for cut, end in zip(cuts.tolist(), found.tolist(), strict=True):
        pays = value(cut - 1) - value(cut - 52)
        assert value(end - 2) - value(cut - 1) < pays <= value(end - 1) - value(cut - 1)


@pytest.mark.parametrize("cost", ["avg", "max"])
def test_the_lagrangian_bound_rules_out_no_equilibrium(cost):
    rng = random.Random(0)
    for _ in range(4):
        game = hl.Game([place * 3**45 + rng.randrange(3) for place in range(12)], 4, cost=cost)
        with compiler.forced(compiled=False):
            graph = LagrangianBound(RoughCosts(game))._graph
        for equilibrium in hl.equilibria(game, sorted_only=True):
            cuts = np.cumsum([0, *map(len, equilibrium.groups)]).tolist()
            for before, (_, end) in pairwise(pairwise(cuts)):
                assert graph.next_low[before] <= end < graph.next_stop[before]


def test_someone_alone_gains_by_any_company_however_far():
    game = hl.Game([0, 0, 3**50], 2, isolation="unhappy")
    assert not segments_are_stable(game, [0, 2, 3])
    assert segments_are_stable(hl.Game([0, 0, 3**50], 2, isolation="unhappy", utility=True), [0, 2, 3])


def test_costs_that_are_equal_in_fractions_are_told_apart_by_their_splits():
    """Fifths round down in fixed point, so equal sums of them come out different."""
    naive = Naive((0, 1, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 8), 3, max_size=6)
    whole, split = naive.labels_of([0, 2, 8, 13]), naive.labels_of([0, 6, 12, 13])
    assert naive.stable(split)
    assert naive.social_cost(split) == naive.social_cost(whole)
    assert hl.solve(naive.game()).labels.tolist() == whole
