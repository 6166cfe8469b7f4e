"""Each margin of the pruning, against trying every structure."""

import math
import random
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.optimum.average import prefix_sums, sorted_optimum
from hedoline.algorithms.optimum.average.cells import Grid
from hedoline.algorithms.optimum.average.far_gaps import without_far_gaps
from hedoline.algorithms.optimum.average.prefix_sums import PrefixSums, exact_graph, tick_bits
from hedoline.algorithms.optimum.average.pruning import Problem, cheapest_on, plausible_nodes
from hedoline.algorithms.optimum.average.sorted_optimum import cheapest_average_cuts
from hedoline.model.fixed_point.forms import FixedPoint


@cache
def segment_cost(values):
    return Fraction(2 * sum(b - a for a, b in combinations(values, 2)), max(len(values) - 1, 1))


def cost_of(values, cuts):
    return sum(segment_cost(tuple(values[i:j])) for i, j in pairwise(cuts))


def optima(values, k, shortest):
    n = len(values)
    every = ((0, *inner, n) for count in range(k) for inner in combinations(range(1, n), count))
    costs = {cuts: cost_of(values, cuts) for cuts in every if min(np.diff(cuts)) >= shortest}
    least = min(costs.values())
    return [cuts for cuts, cost in costs.items() if cost == least]


def surviving_cuts(values, problem, nodes, guess=0.0):
    """One round on these nodes."""
    sums = PrefixSums(FixedPoint(np.array(values) - values[0], Fraction(1)))
    grid = Grid(np.arange(problem.n + 1), np.array(nodes), np.diff(nodes) > 1)
    found = cheapest_on(grid, problem, sums, guess, known_cost=float(values[-1] * problem.n))
    kept = grid.keeping(plausible_nodes(found, problem, sums))
    inside = (range(i, j) for (i, j), alive in zip(pairwise(kept.nodes), kept.alive, strict=True) if alive)
    return set(kept.nodes.tolist()).union(*inside)


def clustered(draw, n):
    return np.cumsum([draw.choice([0, 1, 1, 2, 3, 10, 30, 100]) for _ in range(n)]).tolist()


@pytest.mark.parametrize("shortest", [1, 2])
def test_a_round_on_any_grid_keeps_every_optimum(shortest):
    for seed in range(400):
        draw = random.Random(seed)
        n, k = draw.randint(6, 11), draw.randint(2, 3)
        values = clustered(draw, n)
        nodes = [0, *sorted(draw.sample(range(1, n), draw.randint(1, n - 2))), n]
        survivors = surviving_cuts(values, Problem(n, k, shortest), nodes)
        assert all(survivors.issuperset(cuts) for cuts in optima(values, k, shortest)), seed


def test_a_cell_that_sags_more_than_the_multiplier_spares_the_cuts_elsewhere():
    """The nodes hide the cut at 17, so their best path cuts the first twelve in thirds, not in halves."""
    values = [*range(0, 120, 10), *[1000] * 5, *[1020] * 5]
    assert optima(values, 4, 1) == [(0, 6, 12, 17, 22)]
    assert {6, 12, 17} <= surviving_cuts(values, Problem(22, 4, 1), [*range(14), 22], guess=60.0)


def test_optima_that_floats_tell_apart_wrongly_all_survive():
    for n in range(7, 17):
        values = [i * (3**33 + n) for i in range(n)]  # every order of the sizes costs the same
        survivors = surviving_cuts(values, Problem(n, 3, 1), range(n + 1))
        assert all(survivors.issuperset(cuts) for cuts in optima(values, 3, 1))


@pytest.mark.parametrize("isolation", ["happy", "unhappy"])
@pytest.mark.parametrize("floats", [False, True])
def test_ticks_of_a_few_bits_lose_no_optimum(monkeypatch, isolation, floats):
    monkeypatch.setattr(sorted_optimum, "tick_bits", lambda n: 4)
    for seed in range(100):
        draw = random.Random(seed)
        values, k = clustered(draw, 9), draw.randint(2, 4)
        game = hl.Game(np.array(values) / 7 if floats else values, k, isolation=isolation)
        best = optima(values, k, game.rules.least_finite_size)[0]
        assert cost_of(values, cheapest_average_cuts(game)) == cost_of(values, best), seed


@pytest.mark.parametrize("isolation", ["happy", "unhappy"])
def test_closing_far_gaps_keeps_the_optima(isolation):
    for seed in range(100):
        draw = random.Random(seed)
        values, k = clustered(draw, 8), draw.randint(2, 4)
        game = hl.Game(values, k, isolation=isolation)
        best = optima(values, k, game.rules.least_finite_size)
        closed = without_far_gaps(game, list(best[0])).ticks.tolist()
        assert optima(closed, k, game.rules.least_finite_size) == best


def test_one_agent_who_needs_company_has_an_optimum():
    assert hl.optimum(hl.Game([1], 1, isolation="unhappy")).social_cost == math.inf


@pytest.mark.parametrize("scale", [2**40, 2**58, 10**30])
def test_the_optimum_of_a_large_game_flips_exactly_where_it_should(scale):
    """Bisect one value in the middle of a wide gap to where it changes sides."""
    draw = random.Random(0)
    low = sorted(draw.randrange(scale // 8) for _ in range(1500))
    high = sorted(scale - draw.randrange(scale // 8) for _ in range(1400))

    def cost(*segments):
        return sum(
            Fraction(sum((2 * i + 1 - len(s)) * v for i, v in enumerate(s)), len(s) - 1) for s in segments
        )

    left, right = low[-1], high[0]
    while right - left > 1:
        middle = (left + right) // 2
        if cost([*low, middle], high) < cost(low, [middle, *high]):
            left = middle
        else:
            right = middle
    for value, cut in [(left, 1501), (right, 1500)]:
        assert cheapest_average_cuts(hl.Game([*low, value, *high], 2)) == [0, cut, 2901]


@pytest.mark.parametrize("compiled", [False, True])
def test_float_weights_are_within_four_roundings_at_the_widest_ticks(compiled):
    n = 2**15 - 1
    ticks = np.append(
        0, 2 ** tick_bits(n) - 1 - np.sort(np.random.default_rng(0).integers(0, 999, n - 1))[::-1]
    )
    form, positions = FixedPoint(ticks, Fraction(1)), np.array([0, 1, 63, 64, 9999, n - 2, n])
    with compiler.forced(compiled=compiled):
        rough, exact = PrefixSums(form).float_graph(positions, 1), exact_graph(form, positions, 1)
    for i, j in combinations(range(len(positions)), 2):
        truth = exact.weight(exact.table, i, j)
        assert abs(Fraction(rough.weight(rough.table, i, j)) - truth) <= truth * 4 / 2**53


@pytest.mark.parametrize("n", [2, 2**14, 2**20 - 1, 10**7, 2**24, 10**9])
def test_two_limbs_hold_the_sums_of_any_game(n):
    low_bits = prefix_sums._low_bits(n)
    assert 2 * n << low_bits < 2**63
    assert (2 * n * n << tick_bits(n)) >> low_bits < 2**63
