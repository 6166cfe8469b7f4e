from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest
from games import games, many_examples
from hypothesis import given

import hedoline as hl
from hedoline.algorithms.optimum import methods, subset_programme
from hedoline.algorithms.solve import people
from hedoline.model.results import structure_of

EVERY_KIND = ("jump", "limit", "swap", "bounds", "people", "utility")


def least_cost(naive):
    return min(map(naive.social_cost, naive.structures()))


def labels_of(result):
    return structure_of(result).people_codes.tolist()


@many_examples
@given(games(most=6, kinds=EVERY_KIND))
def test_the_optimum_is_the_cheapest_of_all_structures(naive):
    result = hl.optimum(naive.game())
    labels = labels_of(result)
    assert naive.allows(labels)
    assert result.proven
    assert result.social_cost == result.lower_bound == naive.social_cost(labels) == least_cost(naive)
    assert result.stable == naive.stable(labels)


@given(games(most=12, costs=("avg", "max"), kinds=("jump", "swap", "utility"), k=5))
def test_the_polynomial_methods_agree_with_subsets_on_larger_games(naive):
    assert hl.optimum(naive.game()).social_cost == subset_programme.subset_optimum(naive.game()).total_cost


@pytest.mark.parametrize(("values", "alone"), [([0, 90, 91, 99, 100], 0), ([0, 1, 9, 10, 100], 4)])
def test_in_the_utility_variant_an_outlier_may_best_be_left_alone(values, alone):
    result = hl.optimum(hl.Game(values, k=3, isolation="unhappy", utility=True))
    assert result.labels.tolist().count(result.labels[alone]) == 1
    assert (result.proven, result.social_cost, result.welfare) == (True, 104, 396)


@many_examples
@given(naive=games(most=6, kinds=EVERY_KIND), utility=games(most=1, kinds=("jump", "utility")))
def test_beyond_the_exact_methods_nothing_false_is_claimed(naive, utility):
    naive = replace(naive, utility=utility.utility)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(methods, "_EXACT_METHODS", methods._EXACT_METHODS[:6])
        patch.setattr(methods, "cheap_structure", lambda game: (people.allowed_structure(game, 0), False))
        result = hl.optimum(naive.game())
    least, labels = least_cost(naive), labels_of(result)
    assert naive.allows(labels)
    assert (result.lower_bound or 0) <= least <= result.social_cost == naive.social_cost(labels)
    assert not result.proven or result.social_cost == least
    if not naive.game().rules.people:
        cheapest_sorted = min(map(naive.social_cost, naive.sorted_structures()))
        assert result.social_cost <= cheapest_sorted * (1 + Fraction(1, 10**9))


@pytest.mark.parametrize(
    ("n", "rules", "method"),
    [
        (2000, {"sizes": [700, 1300]}, "lattice"),
        (30_000, {"sizes": [10_000] * 3}, "equal sizes"),
        (100, {"k": 5, "cost": "max"}, "the laminar dynamic programme"),
        (600, {"k": 5, "cost": "max"}, "Lagrangian"),
        (600, {"k": 5, "cost": "max", "isolation": "unhappy"}, "Lagrangian"),
        (16, {"k": 5, "cost": "cutoff", "threshold": 20}, "subsets"),
        (30_000, {"k": 4, "cost": "cutoff", "threshold": 250}, "nobody pays"),
        (300, {"k": 4, "min_size": 20, "max_size": 150}, "free sizes"),
        (60, {"k": 3, "min_size": 19, "max_size": 21}, "every allowed list of sizes"),
        (400, {"max_size": 4}, "equal sizes"),
        (300, {"k": 4, "isolation": "unhappy", "utility": True}, "at an end"),
    ],
)
def test_the_promised_sizes_are_proven(n, rules, method):
    game = hl.Game(np.random.default_rng(0).integers(0, 1000, n), **rules)
    result = hl.optimum(game)
    assert result.proven
    assert method in result.method
    assert result.social_cost <= hl.solve(game).social_cost


def test_size_bounds_that_bite_leave_the_free_optimum_as_a_bound():
    values = np.random.default_rng(0).lognormal(size=60).round(3)
    result = hl.optimum(hl.Game(values, k=4, min_size=14, max_size=16, cost="max"))
    assert not result.proven
    assert all(14 <= group.size <= 16 for group in result.groups)
    assert hl.optimum(hl.Game(values, k=4, cost="max")).social_cost <= result.lower_bound < result.social_cost


def test_rules_on_many_people_are_proven_only_where_the_free_optimum_obeys_them():
    values = [100 * (i // 10) + i % 10 for i in range(30)]
    free = hl.optimum(hl.Game(values, k=3)).social_cost
    idle = hl.optimum(hl.Game(values, k=3, together=[[0, 9]], apart=[[0, 29]]))
    assert (idle.proven, idle.social_cost) == (True, free)
    biting = hl.optimum(hl.Game(values, k=3, apart=[[0, 1]]))
    assert (biting.proven, biting.lower_bound) == (False, free)
    assert biting.labels[0] != biting.labels[1]


def test_lists_of_bounds_are_refused():
    with pytest.raises(hl.HedolineError, match="one minimum and one maximum"):
        hl.optimum(hl.Game(range(6), k=2, max_size=[2, 4]))


def test_blocks_cover_the_values_with_as_few_as_there_can_be():
    game = hl.Game([0.1, 0.4, 0.5, 2], k=2, cost="cutoff", threshold=0.3)
    blocks = [(float(low), float(high)) for low, high in hl.lambda_blocks(game)]
    assert blocks == [(0.1, 0.4), (0.5, 0.8), (2, 2.3)]
    assert not hl.is_nice(game)
    assert hl.is_nice(hl.Game(game.values, k=3, cost=game.cost))
    with pytest.raises(hl.HedolineError, match="Cutoff games"):
        hl.lambda_blocks(hl.Game([1, 2], k=1))
