import random
from collections import Counter
from fractions import Fraction

import pytest
from naive import Naive
from naive_coalitions import Cooperative

import hedoline as hl
from hedoline.research.paper.answers.crowded_games import CrowdedGame
from hedoline.research.paper.answers.price_families import doubling_levels, with_twins_merged


def naive_costs(instance):
    game = instance.game
    naive = Naive(game.values, game.k, game.cost.name, game.threshold)
    return {name: naive.social_cost(labels) for name, labels in instance.structures.items()}


def test_keeping_values_whole_loses_no_equilibrium():
    rng = random.Random(0)
    for _ in range(40):
        naive = Naive(tuple(rng.choices(rng.sample(range(12), 4), k=6)), rng.randint(2, 4))
        crowded = CrowdedGame(Counter(naive.values), naive.k)
        shapes = {naive.shape(labels): labels for labels in naive.structures()}
        expected = {
            (frozenset(map(frozenset, shape)), naive.social_cost(labels))
            for shape, labels in shapes.items()
            if naive.stable(labels)
        }
        found = {(frozenset(map(frozenset, p)), crowded.social_cost(p)) for p in crowded.equilibria()}
        assert found == expected


def test_average_has_one_equilibrium_and_the_price_2_044_at_100_agents():
    instance = hl.catalogue.load("stability-avg-family")
    levels = (1162, 1217, 1281, 1356, 1447, 1558, 1700, 1889, 2159, 2591, 3455, 6912)
    assert instance.game.values == (0,) * 88 + levels
    crowded, costs = CrowdedGame(Counter(instance.game.values), 2), naive_costs(instance)
    assert list(map(crowded.social_cost, crowded.equilibria())) == [costs["equilibrium"]]
    assert min(map(crowded.social_cost, crowded.partitions())) == costs["optimum"]
    assert round(costs["equilibrium"] / costs["optimum"], 3) == Fraction("2.044")


def test_the_search_of_all_structures_agrees_at_30_agents():
    instance = hl.catalogue.load("stability-avg-family", n=30, levels=8, high=2048)
    found, costs = hl.analyze(instance.game), naive_costs(instance)
    assert (found.count, found.price_of_stability) == (1, costs["equilibrium"] / costs["optimum"])
    assert round(found.price_of_stability, 3) == Fraction("1.688")


def test_doubling_levels_leave_every_large_level_with_the_zeros():
    crowded = doubling_levels(3, 2, 1000)
    zero, *large = sorted(crowded.counts)[:3]
    assert crowded.equilibria()
    assert all({zero, *large} <= set(partition[0]) for partition in crowded.equilibria())


def test_cutoff_has_one_equilibrium_and_a_price_of_at_least_75_56_at_31_agents():
    instance = hl.catalogue.load("stability-cutoff-family")
    assert instance.game.values == (*range(1, 26), 55, 57, 59, 63, 76, 126)
    assert naive_costs(instance) == {"equilibrium": Fraction(15, 7), "cheap": Fraction(8, 5)}
    found = hl.analyze(with_twins_merged(instance.game))
    assert (found.count, found.best.social_cost) == (1, Fraction(15, 7))
    assert found.price_of_stability >= Fraction(75, 56)


def test_merging_twins_keeps_every_friendship():
    rng, merges = random.Random(1), 0
    for _ in range(50):
        values = sorted(rng.choices(range(30), k=10))
        merged = with_twins_merged(hl.Game(values, 2, cost="cutoff", threshold=6)).values
        friends = [[abs(a - b) <= 6 for a in line for b in line] for line in (values, merged)]
        assert friends[0] == friends[1]
        merges += len(set(values)) - len(set(merged))
    assert merges > 20


@pytest.mark.parametrize(
    ("levels", "n", "ratio"), [(6, 57, "175/108"), (8, 91, "81/44"), (11, 157, "252/121")]
)
def test_the_cutoff_family_grows(levels, n, ratio):
    instance = hl.catalogue.load("stability-cutoff-family", levels=levels)
    stable, cheap = (hl.check(instance.game, labels) for labels in instance.structures.values())
    assert (instance.game.n, stable.stable, cheap.stable) == (n, True, False)
    assert stable.social_cost / cheap.social_cost == Fraction(ratio)


@pytest.mark.parametrize(("n", "gap"), [(4, 2), (5, 10), (8, 1000)])
def test_the_max_family_by_the_definitions(n, gap):
    naive = Naive(hl.catalogue.load("stability-max-family", n=n, gap=gap).game.values, 2, "max")
    stable = {naive.social_cost(labels) for labels in naive.structures() if naive.stable(labels)}
    assert stable == {(n - 1) * gap}
    assert min(map(naive.social_cost, naive.structures())) == 2 * (gap + 1)


@pytest.mark.parametrize(
    ("name", "best", "best_sorted"),
    [("unsorted-best-avg", Fraction(194049, 188), Fraction(11494, 11)), ("unsorted-best-max", 114, 116)],
)
def test_the_cheapest_equilibrium_can_be_unsorted(name, best, best_sorted):
    instance = hl.catalogue.load(name)
    assert naive_costs(instance) == {"equilibrium": best, "sorted-equilibrium": best_sorted}
    assert hl.check(instance.game, instance.structures["equilibrium"]).stable
    among_sorted = hl.equilibria(instance.game, sorted_only=True)
    assert min(found.social_cost for found in among_sorted) == best_sorted > best


def test_the_average_example_holds_under_uis_too():
    instance = hl.catalogue.load("unsorted-best-avg", isolation="unhappy")
    unsorted = hl.check(instance.game, instance.structures["equilibrium"])
    assert unsorted.stable
    assert unsorted.social_cost < hl.analyze(instance.game, sorted_only=True).best.social_cost


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("stability-avg-family", {"n": 20, "levels": 5, "high": 500}),
        ("stability-cutoff-family", {"levels": 3}),
        ("stability-max-family", {}),
    ],
)
def test_a_family_is_at_least_as_costly_under_uis(name, parameters):
    game = hl.catalogue.load(name, **parameters).game
    game = with_twins_merged(game) if game.threshold else game
    happy, unhappy = (
        hl.analyze(game),
        hl.analyze(hl.Game(game.values, 2, cost=game.cost, isolation="unhappy")),
    )
    assert unhappy.price_of_stability >= happy.price_of_stability > 1


@pytest.mark.parametrize("name", ["no-strong-avg", "no-strong-cutoff", "no-strong-unhappy"])
def test_the_named_equilibria_are_all_there_are_and_none_is_strong(name):
    instance = hl.catalogue.load(name)
    game = instance.game
    naive = Cooperative(game.values, game.k, game.cost.name, game.threshold, game.isolation)
    stable = list(filter(naive.jump_stable, naive.structures()))
    assert set(map(naive.shape, stable)) == set(map(naive.shape, instance.structures.values()))
    assert all(naive.fewest(labels, "strong") for labels in stable)
