"""The theorems of docs/proofs/utility.md: the product's utility variant against the definitions."""

import math
import random
from dataclasses import replace
from fractions import Fraction

import pytest
from naive_coalitions import Cooperative, random_game

import hedoline as hl


def utility_games(seed, count, **options):
    rng = random.Random(seed)
    return (replace(random_game(rng, **options), utility=True) for _ in range(count))


def equilibria(naive):
    return {naive.shape(found.labels) for found in hl.equilibria(naive.game())}


def only_hopeless_singletons_would_move(costs, labels):
    """In the cost game, each improving jump is a singleton's into a group where it pays the top cost."""
    for agent, own in enumerate(labels):
        for place in range(costs.k):
            after = [*labels[:agent], place, *labels[agent + 1 :]]
            hopeless = labels.count(own) == 1 and costs.cost_of(agent, after) == costs.top
            if costs.deviates(labels, after) and not hopeless:
                return False
    return True


def test_utility_adds_only_equilibria_with_hopeless_singletons():
    added = 0
    for naive in utility_games(1, 70):
        costs = replace(naive, utility=False)
        with_utility, with_costs = equilibria(naive), equilibria(costs)
        if naive.isolation == "happy":
            assert with_utility == with_costs
        else:
            kept = (s for s in naive.structures() if only_hopeless_singletons_would_move(costs, s))
            assert with_utility == set(map(naive.shape, kept)) >= with_costs
            added += len(with_utility - with_costs)
        assert with_costs
    assert added > 5


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
def test_swap_and_his_games_keep_their_optima_and_dynamics(cost):
    rng = random.Random(cost)
    for rules in [{"k": 3}, {"sizes": [2, 2, 3]}] * 3:
        values, threshold = rng.choices(range(12), k=7), 3 if cost == "cutoff" else None
        games = [hl.Game(values, cost=cost, threshold=threshold, utility=u, **rules) for u in (False, True)]
        costs, utilities = (hl.analyze(game) for game in games)
        assert costs.count == utilities.count
        assert costs.optimum.social_cost == utilities.optimum.social_cost
        start = [0, 1, 2, 0, 1, 2, 2]
        assert list(hl.check(games[0], start).moves) == list(hl.check(games[1], start).moves)


def test_max_keeps_its_potential():
    assert not any(hl.find_cycle(naive.game()) for naive in utility_games(2, 30, costs=["max"]))


@pytest.mark.parametrize("cost", ["avg", "cutoff"])
def test_average_and_cutoff_keep_the_papers_cycle(cost):
    instance = hl.catalogue.load("cycle", cost=cost)
    values, rows = instance.game.values, list(instance.structures.values())
    game = hl.Game(values, 2, cost=cost, threshold=instance.game.threshold, isolation="unhappy", utility=True)
    for row, following in zip(rows, [*rows[1:], rows[0]], strict=True):
        (mover,) = (x for x in range(len(values)) if row[x] != following[x])
        assert mover in {move.agent for move in hl.check(game, row).moves}


def bound_on_anarchy(naive):
    n, k = len(naive.values), naive.k
    bounds = [math.inf]
    if naive.cost == "avg" and n >= 3:
        bounds.append(Fraction(2 * (n - 1), n - 2))
    if naive.cost == "cutoff" and n > k and hl.is_nice(naive.game()):
        bounds.append(Fraction(k * (n - 1), n - k))
    if naive.cost == "cutoff" and naive.isolation == "unhappy" and n >= 2:
        bounds.append(n - 1)
    return min(bounds)


def test_the_price_of_anarchy_is_a_ratio_of_welfare_within_its_bounds():
    bounded = 0
    for naive in utility_games(3, 90, costs=["avg", "cutoff"]):
        structures, found = naive.structures(), hl.analyze(naive.game())
        most = max(map(naive.welfare, structures))
        least = min(naive.welfare(labels) for labels in structures if naive.jump_stable(labels))
        assert (found.optimum.welfare, found.worst.welfare) == (most, least)
        assert found.price_of_anarchy == (most / least if least else math.inf if most else 1)
        assert found.price_of_anarchy <= bound_on_anarchy(naive)
        bounded += 1 < found.price_of_anarchy <= bound_on_anarchy(naive) < math.inf
    assert bounded > 20


@pytest.mark.parametrize(
    ("values", "k", "cost", "isolation", "most", "least"),
    [
        ((0, 0, 1, 1), 2, "avg", "unhappy", 4, Fraction(4, 3)),
        ((0, 0, 0, 0, 1, 1, 1, 1), 2, "avg", "unhappy", 8, Fraction(24, 7)),
        ((0, 0, 2, 2, 4, 4), 3, "cutoff", "unhappy", 6, Fraction(6, 5)),
        ((0, 0, 0, 2, 2, 2), 2, "cutoff", "unhappy", 6, Fraction(12, 5)),
        ((0, 0, 2, 4, 6), 2, "cutoff", "unhappy", 2, Fraction(1, 2)),
        ((0, 2, 4, 6), 2, "cutoff", "happy", 1, 0),
        ((0, 0, 0, 0, 1, 1, 1, 1), 2, "max", "happy", 8, 0),
        ((0, 0, 0, 0, 1, 1, 1, 1), 2, "max", "unhappy", 8, 0),
    ],
)
def test_each_bound_on_anarchy_is_attained(values, k, cost, isolation, most, least):
    naive = Cooperative(values, k, cost, 1 if cost == "cutoff" else None, isolation, True)
    found = hl.analyze(naive.game())
    assert (found.optimum.welfare, found.worst.welfare) == (most, least)
    assert found.price_of_anarchy == bound_on_anarchy(naive)


def test_under_max_his_a_strong_equilibrium_is_within_k_over_k_minus_one():
    rng, above_one = random.Random(4), 0
    for _ in range(40):
        k = rng.choice([2, 3])
        naive = Cooperative((0, 0, 0, *rng.choices(range(12), k=3)), k, "max", utility=True)
        structures = sorted(naive.structures(), key=naive.welfare, reverse=True)
        strong = next(labels for labels in structures if naive.fewest(labels, "strong") is None)
        assert (k - 1) * naive.welfare(structures[0]) <= k * naive.welfare(strong)
        assert hl.analyze(naive.game()).price_of_stability <= Fraction(k, k - 1)
        above_one += naive.welfare(structures[0]) > naive.welfare(strong)
    assert above_one


@pytest.mark.parametrize(
    ("cost", "values"), [("avg", (0, 1, 3)), ("max", (0, 0, 1, 3)), ("cutoff", (0, 2, 3, 4, 4, 4, 5, 6))]
)
def test_under_uis_a_strong_equilibrium_can_still_fail_to_exist(cost, values):
    naive = Cooperative(values, 2, cost, 1, "unhappy", True)
    assert all(naive.fewest(labels, "strong") for labels in naive.structures())
