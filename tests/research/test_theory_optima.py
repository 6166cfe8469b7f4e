"""The results on optima in docs/theory.md, held against the definitions."""

from fractions import Fraction
from functools import cache
from itertools import accumulate, combinations, pairwise, product

import numpy as np
import pytest
from games import games
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import Naive, groups_of

import hedoline as hl
from hedoline.algorithms.optimum.average import pruning
from hedoline.algorithms.optimum.average.cells import Grid
from hedoline.research.alpha import alpha_coefficients

few = settings(max_examples=60)
lines = st.lists(st.integers(0, 4) | st.integers(0, 60), min_size=2, max_size=8).map(sorted)


@cache
def segment_cost(run, cost="avg", threshold=None):
    return Naive(run, 1, cost, threshold).social_cost([0] * len(run))


def w(values, i, j, *rules):
    return segment_cost(tuple(values[i:j]), *rules)


def cost_of_cuts(values, cuts):
    return sum(w(values, i, j) for i, j in pairwise((0, *cuts, len(values))))


def optima(naive):
    costs = [(naive.social_cost(labels), labels) for labels in naive.structures()]
    least = min(cost for cost, _ in costs)
    return [labels for cost, labels in costs if cost == least]


def is_concave(figures):
    steps = [after - before for before, after in pairwise(figures)]
    return steps == sorted(steps, reverse=True)


@few
@given(games(costs=("avg",), kinds=("jump",), k=3))
def test_average_jump_has_a_sorted_optimum_and_with_distinct_values_no_other(naive):
    in_order = [naive.is_sorted(labels) for labels in optima(naive)]
    assert all(in_order) if len(set(naive.values)) == len(naive.values) else any(in_order)


def test_with_ties_an_optimum_can_be_unsorted():
    naive = Naive((0, 5, 5, 5, 5, 10), 2, isolation="unhappy")
    assert {((0, 10), (5, 5, 5, 5)), ((0, 5), (5, 5, 5, 10))} <= set(map(naive.shape, optima(naive)))
    assert naive.social_cost(optima(naive)[0]) == 20


@pytest.mark.parametrize("n", range(4, 9))
def test_the_gain_has_its_stated_forms(n):
    steps = n - 2
    for pattern in product((0, 1), repeat=n):
        m, alphas = sum(pattern), alpha_coefficients(pattern)
        gains = [u + 1 - Fraction(u * u, steps) - alpha / 2 for u, alpha in enumerate(alphas)]
        if m == 1 and 0 < (place := pattern.index(1)) < n - 1:
            assert gains == [Fraction(u if u < place else steps - u, steps) for u in range(steps + 1)]
        if not 2 <= m <= n - 2:
            continue
        p = Fraction(m - 1, steps)
        leads = [sum(pattern[: u + 1]) - 1 - p * u for u in range(steps + 1)]
        assert gains == [h * (h + 1) / (steps * p * (1 - p)) for h in leads]
        if list(pattern) == sorted(pattern, reverse=True):
            s = m - 1
            tent = [min(Fraction(u, s), Fraction(steps - u, steps - s)) for u in range(steps + 1)]
            assert gains == [t * (t * Fraction(s * (steps - s), steps) + 1) for t in tent]


@few
@given(st.sampled_from([(2, 2), (3, 3), (2, 2, 2), (4, 4)]), st.data())
def test_average_swap_with_equal_sizes_has_a_sorted_optimum(sizes, data):
    values = data.draw(st.lists(st.integers(0, 20), min_size=sum(sizes), max_size=sum(sizes)))
    naive = Naive(tuple(values), len(sizes), sizes=sizes)
    assert any(map(naive.is_sorted, optima(naive)))


@few
@given(lines)
def test_a_runs_average_cost_has_a_closed_form_grows_and_obeys_the_quadrangle_inequality(v):
    for i, j in combinations(range(len(v) + 1), 2):
        moment = sum((2 * t - i - j + 1) * v[t] for t in range(i, j))
        assert w(v, i, j) == Fraction(2 * moment, max(1, j - i - 1)) >= max(w(v, i + 1, j), w(v, i, j - 1))
        if j - i >= 2:
            assert w(v, i, j - 1) + w(v, i + 1, j) <= w(v, i, j) + w(v, i + 1, j - 1)


def test_a_gaps_share_is_rising_and_supermodular():
    def share(x, y):
        return Fraction(2 * x * y, max(1, x + y - 1))

    for x, y in product(range(30), repeat=2):
        assert 0 <= share(x + 1, y) - share(x, y) <= share(x + 1, y + 1) - share(x, y + 1)


@pytest.mark.parametrize(("v", "rules"), [((0, 1, 1, 1, 2), ("max",)), ((0, 2, 4), ("cutoff", 1))])
def test_max_and_cutoff_break_the_quadrangle_inequality(v, rules):
    n = len(v)
    assert w(v, 0, n - 1, *rules) + w(v, 1, n, *rules) > w(v, 0, n, *rules) + w(v, 1, n - 1, *rules)


def test_under_uis_fewer_runs_can_be_cheaper():
    assert [cost_of_cuts((0, 0, 0, 1, 1, 1), cuts) for cuts in ([3], [2, 4])] == [0, 2]


@few
@given(lines)
def test_a_runs_cost_less_twice_the_running_sum_is_concave_at_both_ends(v):
    sums = [0, *accumulate(v)]
    for fixed in range(len(v) + 1):
        assert is_concave([w(v, fixed, j) - 2 * sums[j] for j in range(fixed, len(v) + 1)])
        assert is_concave([w(v, i, fixed) - 2 * sums[i] for i in range(fixed + 1)])


@few
@given(lines)
def test_rounding_a_cut_to_the_better_end_of_a_cell_adds_at_most_its_sag(v):
    for low, cut, high in combinations(range(len(v) + 1), 3):
        rounded = min(cost_of_cuts(v, [low]), cost_of_cuts(v, [high]))
        assert rounded <= cost_of_cuts(v, [cut]) + (high - low) * (v[high - 1] - v[low])


@few
@given(st.lists(st.integers(1, 6), min_size=2, max_size=3), st.integers(1, 9), st.booleans())
def test_ties_need_no_cuts(counts, gap, unhappy):
    v = [value for value, count in zip((0, 4, 4 + gap), counts, strict=False) for _ in range(count)]
    candidates = {0, *accumulate(counts)}
    for k in (2, 3, 4):
        every = (cuts for count in range(k) for cuts in combinations(range(1, len(v)), count))
        allowed = [cuts for cuts in every if all(j - i > unhappy for i, j in pairwise((0, *cuts, len(v))))]
        costs = {cuts: cost_of_cuts(v, cuts) for cuts in allowed}
        assert min(costs.values()) == min(cost for cuts, cost in costs.items() if candidates.issuperset(cuts))


@few
@given(
    st.lists(st.integers(0, 9).map(lambda e: 3**e) | st.integers(0, 30), min_size=14, max_size=14), st.data()
)
def test_pruning_survives_several_cuts_in_one_cell(values, data):
    k, isolation = data.draw(st.integers(2, 4)), data.draw(st.sampled_from(["happy", "unhappy"]))
    v, least = sorted(values), 1 + (isolation == "unhappy")
    every = (cuts for count in range(k) for cuts in combinations(range(1, 14), count))
    allowed = (cuts for cuts in every if all(j - i >= least for i, j in pairwise((0, *cuts, 14))))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pruning, "_FIRST_CELLS", 1)
        patch.setattr(Grid, "sagging_at_most", halved)
        found = hl.optimum(hl.Game(v, k, isolation=isolation))
    assert found.social_cost == min(cost_of_cuts(v, cuts) for cuts in allowed)


def halved(grid, ticks, target):
    """Refine as slowly as can be, so that coarse cells are judged even in a small game."""
    nodes, alive = grid.nodes, grid.alive
    finer = np.union1d(nodes, ((nodes[:-1] + nodes[1:]) // 2)[alive][:1])
    return Grid(
        grid.candidates, finer, alive[nodes.searchsorted(finer[:-1], "right") - 1] & (np.diff(finer) > 1)
    )


@few
@given(games(costs=("max",), kinds=("jump",), k=3))
def test_max_jump_has_a_laminar_optimum(naive):
    order = sorted(range(len(naive.values)), key=naive.values.__getitem__)

    def is_laminar(labels):
        """No group has a member inside a range that does not hold all of that group."""
        groups = groups_of([labels[x] for x in order]).values()
        inside = ((a, b) for a, b in product(groups, repeat=2) if a is not b and min(a) < min(b))
        return all(not any(min(b) < x < max(b) for x in a) for a, b in inside)

    assert any(map(is_laminar, optima(naive)))


@few
@given(games(costs=("cutoff",), kinds=("jump",), isolations=("happy",), most=6, k=3))
def test_a_game_costs_nothing_under_his_exactly_when_it_is_nice(naive):
    assert hl.is_nice(naive.game()) == (naive.social_cost(optima(naive)[0]) == 0)
