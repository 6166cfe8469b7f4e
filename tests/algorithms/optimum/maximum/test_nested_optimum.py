import csv
from fractions import Fraction

import numpy as np
import pytest
from games import games
from hypothesis import assume, given
from hypothesis import strategies as st

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.optimum.maximum import laminar_programme, nested_optimum, subgradient
from hedoline.algorithms.optimum.maximum.laminar_programme import laminar_optimum
from hedoline.algorithms.optimum.subset_programme import subset_optimum
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.structures.structure import Structure

SHAPES = {
    "uniform": lambda rng: rng.random(50),
    "cauchy": lambda rng: rng.standard_cauchy(50),
    "ties in a heavy tail": lambda rng: (rng.standard_cauchy(50) * 2).round(),
    "evenly spaced": lambda rng: range(50),
    "a far outlier": lambda rng: [*rng.integers(0, 999, 49).tolist(), 10**40],
}


def small_games():
    return games(most=9, costs=("max",), kinds=("jump", "utility")).filter(
        lambda naive: len(naive.values) > 1
    )


@given(small_games())
def test_it_brackets_the_optimum_and_closes_the_gap_where_int64_holds_the_values(naive):
    game = naive.game()
    found, least = nested_optimum.nested_optimum(game), subset_optimum(game).total_cost
    assert naive.allows(found.structure.labels.tolist())
    assert (found.lower_bound or 0) <= least <= found.structure.total_cost
    assert found.proven or max(naive.values) > 2**50


@given(small_games(), st.integers(1, 6), st.sampled_from([0, 10**6]))
def test_on_a_coarse_grid_and_with_little_effort_the_bound_still_holds(naive, points, last_search):
    game = naive.game()
    assume(points < game.n)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(nested_optimum, "_most_points", lambda game: points)
        patch.setattr(subgradient, "EFFORT", 0)
        patch.setattr(subgradient, "LAST_SEARCH", last_search)
        found = nested_optimum.nested_optimum(game)
    assert naive.allows(found.structure.labels.tolist())
    assert (found.lower_bound or 0) <= subset_optimum(game).total_cost <= found.structure.total_cost


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("k", "isolation"), [(2, "happy"), (6, "happy"), (5, "unhappy")])
def test_it_agrees_with_the_programme_over_all_spans(shape, k, isolation):
    game = hl.Game(SHAPES[shape](np.random.default_rng(k)), k, cost="max", isolation=isolation)
    with compiler.forced(compiled=True):
        found = nested_optimum.nested_optimum(game)
    least = laminar_optimum(game).total_cost
    if shape == "a far outlier" and isolation == "unhappy":  # its companion pays too much for int64
        assert least * (1 - Fraction(1, 10**12)) < found.lower_bound <= least
    else:
        assert (found.proven, found.lower_bound) == (True, least)


def test_compiling_changes_nothing():
    game = hl.Game(np.random.default_rng(3).standard_cauchy(30), k=4, cost="max")
    results = []
    for compiled in (True, False):
        with compiler.forced(compiled=compiled):
            found = nested_optimum.nested_optimum(game)
        results.append((found.structure.labels.tolist(), found.lower_bound))
    assert results[0] == results[1]


def test_groups_nest_as_deep_as_there_are_groups():
    values = [0] * 169 + [-13, 13] * 13 + [-169, 169]
    found = nested_optimum.nested_optimum(hl.Game(values, k=3, cost="max"))
    assert (found.proven, found.lower_bound) == (True, 1352)


def test_a_gain_of_one_tick_is_not_overlooked():
    """Nested, the ends pay 4 in all. Sorted, five agents pay 1."""
    found = nested_optimum.nested_optimum(hl.Game([0, 1, 1, 1, 1, 2], k=2, cost="max"))
    assert (found.proven, found.lower_bound) == (True, 4)


def test_too_many_different_values_get_a_close_bound_and_no_proof(monkeypatch):
    game = hl.Game(np.random.default_rng(0).normal(size=700), k=3, cost="max")
    least = hl.optimum(game).social_cost
    monkeypatch.setattr(nested_optimum, "_most_points", lambda game: 300)
    result = hl.optimum(game)
    assert not result.proven
    assert 0.97 * least < result.lower_bound < least <= result.social_cost < 1.01 * least


def test_values_too_wide_for_int64_go_to_python_integers_while_those_are_quick_enough(monkeypatch):
    game = hl.Game([i * 10**30 + i * i % 7 for i in range(30)], k=4, cost="max")
    monkeypatch.setattr(laminar_programme, "QUICK_STEPS", 0)
    least = hl.optimum(game)
    assert least.proven
    monkeypatch.setattr(laminar_programme, "LAMINAR_STEPS", 10**6)
    result = hl.optimum(game)
    assert not result.proven
    assert result.lower_bound < least.social_cost <= result.social_cost


def test_long_floats_are_rounded_only_where_that_hides_nothing():
    values = [*(np.random.default_rng(0).random(9) / 1000).tolist(), 1e15]
    game = hl.Game(values, k=4, cost="max")
    assert laminar_optimum(game).total_cost == subset_optimum(game).total_cost


def test_a_grid_owns_up_to_the_error_of_the_ticks_that_it_rounds():
    grid = nested_optimum._grid(FixedPoint(np.arange(100), Fraction(1), max_error=3), 10)
    assert len(set(grid.ticks.tolist())) == 10
    errors = np.arange(100) + 3 - grid.ticks * grid.step  # of each distance from 0, at the worst
    assert max(errors) <= grid.max_error * grid.step


def test_a_crowd_far_from_the_rest_overflows_no_gain():
    game = hl.Game([0] * 3000 + [10**6 + offset for offset in (0, 1, 3, 7, 8)], k=3, cost="max")
    with compiler.forced(compiled=False):  # where an overflow is an error
        assert nested_optimum.nested_optimum(game).lower_bound == 10


def test_a_wild_multiplier_overflows_no_sum_of_gains():
    game = hl.Game(range(41), k=40, cost="max")
    start = Structure.of_cuts(game, [0, *range(2, 42)])
    points, _, cost = nested_optimum._scaled(start, game.line.exact, game.line.boundaries)
    relaxation = subgradient._Ascent(points, 40, cost, np.append(1e30, np.zeros(40))).best
    multiplier, width = int(relaxation.multipliers[0]), int(points.ticks[-1])
    assert multiplier > cost
    assert relaxation.bound <= multiplier - (40 * multiplier - 2 * width)  # all 40 spans take point 0


def test_the_programme_over_all_spans_overflows_no_sum():
    game = hl.Game([i * 2**56 + i * i % 5 for i in (0, 1, 3, 4, 7, 8, 8, 9, 12, 14, 15)], k=2, cost="max")
    assert laminar_optimum(game).total_cost == subset_optimum(game).total_cost


@pytest.mark.parametrize(("k", "cost"), [(3, 4_081_920), (8, 1_275_810)])
def test_the_marathon_paces(real_data, k, cost):
    with (real_data / "marathon_2017.csv").open() as file:
        paces = [row["Pace"].split(":")[-2:] for row in csv.DictReader(file)]
    result = hl.optimum(
        hl.Game([60 * int(minutes) + int(seconds) for minutes, seconds in paces], k, cost="max")
    )
    assert (result.proven, result.social_cost) == (True, cost)
