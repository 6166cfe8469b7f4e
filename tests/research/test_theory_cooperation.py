"""The theorems of docs/proofs/cooperation.md, on the naive twin alone."""

import random
from itertools import combinations, pairwise, product

import pytest
from naive_coalitions import Cooperative, random_game

import hedoline as hl


def some_games(seed, count, **options):
    rng = random.Random(seed)
    return (random_game(rng, **options) for _ in range(count))


def is_sorted(naive, labels):
    return all(left[-1] <= right[0] for left, right in pairwise(naive.shape(labels)))


def has_blocking_pair_or_single(naive, labels):
    small = (group for size in (1, 2) for group in combinations(range(len(labels)), size))
    return any(all(naive.pays(x, group) < naive.cost_of(x, labels) for x in group) for group in small)


@pytest.fixture(scope="module")
def jump_equilibria():
    games = some_games(1, 120)
    return [(naive, labels) for naive in games for labels in naive.structures() if naive.jump_stable(labels)]


def test_with_an_empty_place_pairs_decide_the_core():
    for naive in some_games(2, 40, most=5):
        for labels in naive.structures():
            if len(set(labels)) < naive.k:
                assert (naive.fewest(labels, "core") is None) != has_blocking_pair_or_single(naive, labels)


def test_sorted_jump_equilibria_are_in_the_core(jump_equilibria):
    covered = [
        (naive, labels)
        for naive, labels in jump_equilibria
        if is_sorted(naive, labels) and (naive.isolation == "happy" or len(set(labels)) == naive.k)
    ]
    assert len(covered) > 100
    assert not [case for case in covered if case[0].fewest(case[1], "core")]


def test_under_max_no_blocking_set_needs_more_than_two():
    games = some_games(3, 30, most=5, costs=["max"])
    assert {naive.fewest(labels, "core") for naive in games for labels in naive.structures()} == {None, 1, 2}


def test_under_max_strong_is_sorted_and_jump_stable_with_no_new_group(jump_equilibria):
    verdicts = set()
    for naive, labels in jump_equilibria:
        if naive.cost == "max" and not (naive.utility and naive.isolation == "unhappy"):
            new_group = len(set(labels)) < naive.k and has_blocking_pair_or_single(naive, labels)
            strong = naive.fewest(labels, "strong") is None
            assert strong == (is_sorted(naive, labels) and not new_group)
            verdicts.add(strong)
    assert verdicts == {True, False}


def test_the_core_is_never_empty():
    for naive in some_games(4, 60):
        assert any(naive.fewest(labels, "core") is None for labels in naive.structures())


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
def test_under_uis_the_core_may_hold_nothing_sorted(cost):
    naive = Cooperative((0, 2, 2, 4), 3, cost, 1, "unhappy")
    core = [naive.shape(labels) for labels in naive.structures() if naive.fewest(labels, "core") is None]
    assert core == [((0, 4), (2, 2))]


def test_descending_costs_are_a_potential_for_deviations_under_max_his():
    def descending(naive, labels):
        return sorted((naive.cost_of(x, labels) for x in range(len(labels))), reverse=True)

    rng, deviations = random.Random(5), 0
    for _ in range(30):
        naive = Cooperative(tuple(rng.choices(range(9), k=5)), 3, "max")
        labels = rng.choices(range(3), k=5)
        for after in product(range(3), repeat=5):
            if naive.deviates(labels, after):
                assert descending(naive, after) < descending(naive, labels)
                deviations += 1
    assert deviations > 500


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
def test_cooperation_leaves_the_price_of_anarchy_infinite(cost):
    naive = Cooperative((0, 0, 0, 0, 6, 6, 10, 10), 3, cost, 1)
    labels = (0, 0, 1, 1, 2, 2, 2, 2)
    assert naive.fewest(labels, "strong") is None
    assert naive.cost_of(4, labels) > 0


@pytest.mark.parametrize("name", ["no-strong-avg", "no-strong-cutoff"])
def test_pairs_leave_an_equilibrium_where_larger_sets_leave_none(name):
    game = hl.catalogue.load(name).game
    naive = Cooperative(game.values, game.k, game.cost.name, game.threshold)
    assert any(naive.fewest(labels, "strong", 2) is None for labels in naive.structures())
