import csv
import math
import random
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from games import COSTS, games, many_examples
from hypothesis import given
from naive import Naive

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.solve import afresh, size_order, starts
from hedoline.algorithms.solve.exact import by_cost


def options(cost, threshold):
    return {"cost": cost, "threshold": threshold if cost == "cutoff" else None}


def assert_sorted_equilibrium(naive, result):
    labels = result.labels.tolist()
    assert result.stable
    assert naive.allows(labels)
    assert naive.stable(labels)
    assert naive.is_sorted(labels)
    assert result.social_cost == naive.social_cost(labels)
    assert tuple(group.values for group in result.groups) == tuple(
        tuple(sorted(v for v, label in zip(naive.values, labels, strict=True) if label == number))
        for number in range(max(labels) + 1)
    )
    assert all(left.max <= right.min for left, right in pairwise(result.groups))


@many_examples
@given(games(most=10, kinds=("jump", "swap"), k=5))
def test_solve_gives_the_cheapest_sorted_equilibrium_and_splits_no_tie_without_need(naive):
    result = hl.solve(naive.game())
    assert_sorted_equilibrium(naive, result)

    def rank(labels):
        return naive.social_cost(labels), sum(a[-1] == b[0] for a, b in pairwise(naive.shape(labels)))

    best = min(map(rank, filter(naive.stable, naive.sorted_structures())))
    assert result.social_cost == best[0]
    assert best[0] == math.inf or rank(result.labels.tolist()) == best


@pytest.mark.parametrize("compiled", [True, False], ids=["compiled", "plain"])
@given(naive=games(most=16, kinds=("jump", "limit"), k=6))
def test_the_route_for_large_games_is_stable_and_beats_the_paper(compiled, naive):
    with pytest.MonkeyPatch.context() as patch, compiler.forced(compiled=compiled):
        patch.setattr(afresh, "EVERY_CUT", 0)
        patch.setattr(starts, "EVERY_CUT", 2)
        result = hl.solve(naive.game())
    assert_sorted_equilibrium(naive, result)
    if naive.isolation == "happy" and not naive.max_size:
        assert result.social_cost <= naive.social_cost(naive.labels_of(naive.left_moves()[0]))


@pytest.mark.parametrize("compiled", [True, False], ids=["compiled", "plain"])
@given(naive=games(most=25, kinds=("jump",), isolations=("happy",), k=6))
def test_left_moves_is_the_papers_algorithm(compiled, naive):
    with compiler.forced(compiled=compiled):
        result = hl.solve(naive.game(), method="left-moves")
    cuts, moves = naive.left_moves()
    assert result.labels.tolist() == naive.labels_of(cuts)
    assert result.steps == moves <= naive.k * len(naive.values)


def test_the_expected_costs_of_real_data(real_data, expected_costs):
    def number(text):
        return sum(Fraction(part) * 60**place for place, part in enumerate(reversed(text.split(":"))))

    for case in expected_costs:
        with (real_data / case["file"]).open() as file:
            values = [number(row[case["column"]]) for row in csv.DictReader(file)]
        game = hl.Game(values, case["k"], **options(case["cost"], number(case["threshold"] or "0")))
        start = hl.check(game, np.searchsorted(starts.cheap_cuts(game), game.line.order.argsort(), "right"))
        assert round(float(start.social_cost), 8) == case["cheapest_sorted"]
        assert round(float(hl.solve(game).social_cost), 8) == case["cheapest_sorted_equilibrium"]
        assert round(float(hl.solve(game, "left-moves").social_cost), 8) == case["left_moves"]


LARGE = {
    "long floats": lambda rng, n: rng.lognormal(size=n),
    "ties": lambda rng, n: rng.normal(3600, 300, n).round(),
    "five ratings": lambda rng, n: rng.integers(1, 6, n),
    "near-ties": lambda rng, n: rng.permutation(n) * 0.1,
    "an absurd outlier": lambda rng, n: np.append(rng.random(n - 1), 1e300),
    "nanoseconds": lambda rng, n: rng.integers(0, 2**59, n),
}


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("kind", LARGE)
def test_large_games_are_stable_agent_by_agent_and_compiling_changes_nothing(cost, kind):
    values = LARGE[kind](np.random.default_rng(3), 8000)
    threshold = float(np.diff(np.quantile(values, [0.4, 0.6]))[0])
    for rules in ({}, {"isolation": "unhappy"}, {"max_size": 2500}):
        results = []
        for compiled in (True, False):
            game = hl.Game(values, k=4, **options(cost, threshold), **rules)
            with compiler.forced(compiled=compiled):
                results.append(hl.solve(game))
            assert hl.check(game, results[-1].labels).stable
        if kind in ("near-ties", "an absurd outlier") and cost == "avg":  # many optima within 1e-9
            assert (results[0].optimum_cost or 0) == pytest.approx(results[1].optimum_cost or 0, rel=1e-9)
        else:
            assert np.array_equal(results[0].labels, results[1].labels)


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize("n", [40, 4000])
def test_groups_survive_offsets_scaling_and_shuffling(cost, n):
    values = np.random.default_rng(5).integers(-300, 300, n).tolist()
    plain = hl.solve(hl.Game(values, k=5, **options(cost, 40)))
    for write, threshold, scale in [
        (lambda v: v + 1.7e9, 40, 1),
        (lambda v: v * 2**70 + 2**90, 40 * 2**70, 2**70),
        (lambda v: float(f"{v}e298"), 4e299, 10**298),
        (lambda v: float(f"{v}e-302"), 4e-301, Fraction(1, 10**302)),
    ]:
        result = hl.solve(hl.Game([write(v) for v in values], k=5, **options(cost, threshold)))
        assert np.array_equal(result.labels, plain.labels)
        assert result.social_cost == plain.social_cost * (1 if cost == "cutoff" else scale)
    shuffled = hl.solve(hl.Game(random.Random(0).sample(values, n), k=5, **options(cost, 40)))
    assert [group.values for group in shuffled.groups] == [group.values for group in plain.groups]


@pytest.mark.parametrize(
    ("values", "rules", "labels", "note"),
    [
        ([3, 1, 2], {"k": 1}, [0, 0, 0], None),
        ([7], {"k": 1}, [0], None),
        ([7], {"k": 2, "isolation": "unhappy"}, [0], "infinite"),
        ([5] * 4, {"k": 3}, [0] * 4, "only 1 distinct value"),
        ([2, 1, 2, 1], {"k": 10**9}, [1, 0, 1, 0], "only 2 distinct values"),
        ([5] * 4, {"k": 2, "max_size": 2}, [0, 0, 1, 1], "Equal values are in different groups"),
        ([1, 1, 1, 2], {"sizes": [2, 2]}, [0, 0, 1, 1], "the sizes require it"),
        ([0, 5, 5, 5, 5, 10], {"k": 2, "isolation": "unhappy"}, [0] * 6, "grand coalition"),
        ([0, 0, 0, 1], {"k": 2, "isolation": "unhappy", "max_size": 3}, [0, 0, 0, 1], "infinite"),
        ([1e-300, 1e300, 3e-300, 2e300, 9e-300], {"k": 4}, [0, 2, 0, 3, 1], None),
    ],
)
def test_edges(values, rules, labels, note):
    result = hl.solve(hl.Game(values, **rules))
    assert result.labels.tolist() == labels
    assert note in " ".join(result.notes) if note else not result.notes


def test_too_many_sizes_give_a_good_order_that_says_so(monkeypatch):
    naive = Naive(tuple(np.random.default_rng(0).integers(0, 99, 21).tolist()), 6, sizes=(1, 2, 3, 4, 5, 6))
    best = hl.solve(naive.game())
    monkeypatch.setattr(size_order, "ORDER_STEPS", 0)
    good = hl.solve(naive.game())
    assert_sorted_equilibrium(naive, good)
    assert "cheapest" in best.method
    assert "a good order" in good.method
    assert good.social_cost >= best.social_cost


def test_an_unstable_answer_never_gets_out(monkeypatch):
    monkeypatch.setattr(afresh, "cheapest_sorted_equilibrium", lambda game: [0, 3, 7])
    with pytest.raises(RuntimeError, match="exact check caught it"):
        hl.solve(hl.Game([1, 1, 1, 4, 6, 8, 8], k=2))


@pytest.mark.parametrize("rules", [{"sizes": [2, 2]}, {"k": 2, "max_size": 3}])
def test_left_moves_refuses_games_that_the_paper_does_not_run_it_on(rules):
    with pytest.raises(hl.HedolineError, match="default method"):
        hl.solve(hl.Game([1, 2, 3, 4], **rules), method="left-moves")


def test_under_a_limit_nobody_is_left_alone_if_a_small_game_has_a_way():
    game = hl.Game([0, 1, 1, 2, 6, 9, 11], k=4, max_size=3, isolation="unhappy")
    assert hl.solve(game).social_cost == 14


def test_the_note_on_split_ties_gives_the_true_reason():
    assert "cheapest order" in hl.solve(hl.Game([0, 0, 0, 1, 1, 5, 6], sizes=[4, 3])).notes[0]
    assert "paper's algorithm" in hl.solve(hl.Game([0, 0, 0, 1, 1], k=4), "left-moves").notes[0]


def test_whole_floats_are_exact_up_to_the_last_that_floats_can_count():
    values = np.arange(6000) // 7
    plain, shifted = (
        hl.solve(hl.Game(values + offset, k=7, **options("cutoff", 61))) for offset in (0, 1.7e15 + 1)
    )
    assert np.array_equal(plain.labels, shifted.labels)


def test_with_many_groups_the_compiled_bound_changes_no_result(monkeypatch):
    game = hl.Game(np.random.default_rng(0).normal(330, 45, 600).round(1), 140, isolation="unhappy")
    with compiler.forced(compiled=True):
        found = by_cost._under_the_lagrangian_bound(game)
    monkeypatch.setattr(by_cost, "_MANY_GROUPS", math.inf)
    assert found == by_cost.cheapest_sorted_equilibrium(game)


@pytest.mark.parametrize("cost", ["avg", "max"])
def test_an_absurd_outlier_leaves_the_others_groups_about_as_good(cost):
    values = np.random.default_rng(0).normal(size=6000)
    without = hl.solve(hl.Game(values, 5, cost=cost))
    result = hl.solve(hl.Game(np.append(values, 1e20), 6, cost=cost))
    assert len(result.groups[-1]) == 1
    assert result.social_cost == pytest.approx(without.social_cost, rel=0.01)
