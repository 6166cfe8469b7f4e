import random
from fractions import Fraction

import numpy as np
import pytest
from naive_coalitions import Cooperative, erratic, nearest, random_game

import hedoline as hl
from hedoline.algorithms.stability.coalitions import deviation
from hedoline.algorithms.stability.coalitions.all_subsets import AllSubsets
from hedoline.algorithms.stability.coalitions.few_movers import FewMovers
from hedoline.algorithms.stability.coalitions.incentives import Incentives
from hedoline.model.structures.structure import Structure


def structure_of(game, labels):
    return Structure.of_people_codes(game, np.array(labels))


def assert_witness(naive, structure, notion, found, bound=None):
    labels, order = structure.labels.tolist(), structure.game.line.order.tolist()
    places = {order[position]: place for position, place in found.items()}
    assert 0 < len(places) <= (bound or len(labels))
    assert all(0 <= place < naive.k for place in places.values())
    if notion == "core":
        (place,) = set(places.values())
        assert all(x in places for x, label in enumerate(labels) if label == place)
        assert naive.blocks(labels, tuple(sorted(places)))
    else:
        assert all(labels[x] != place for x, place in places.items())
        assert naive.deviates(labels, [places.get(x, label) for x, label in enumerate(labels)])


def cases(seed, games, **options):
    """Every jump equilibrium of some random games, where the hard cases are, and a few other structures."""
    rng = random.Random(seed)
    for _ in range(games):
        naive = random_game(rng, **options)
        game, everything = naive.game(), naive.structures()
        stable = [labels for labels in everything if naive.jump_stable(labels)]
        for labels in [*rng.sample(stable, min(len(stable), 6)), *rng.choices(everything, k=2)]:
            yield naive, structure_of(game, labels), labels


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff", nearest, erratic])
def test_verdicts_and_witnesses_match_the_definitions(cost):
    verdicts = set()
    for naive, structure, labels in cases(1, 40 if isinstance(cost, str) else 10, costs=[cost]):
        for notion in ("core", "strong"):
            fewest = naive.fewest(labels, notion)
            for bound in {None, 1, 2, fewest, (fewest or 4) - 1} - {0}:
                found = deviation(structure, notion, bound)
                expected = fewest is not None and (bound is None or fewest <= bound)
                assert (found is not None) == expected, (naive, labels, notion, bound)
                if found:
                    assert_witness(naive, structure, notion, found, bound)
                verdicts.add((notion, expected))
    assert len(verdicts) == 4


def test_each_search_is_right_without_the_theorems():
    several = 0
    for naive, structure, labels in cases(2, 60, costs=["avg", "max", "cutoff", erratic], k=4):
        table, n = AllSubsets(structure), structure.game.n
        incentives = Incentives(structure)
        answers = [("core", table.blocking_set(n)), ("core", FewMovers(incentives, "core", n).search())]
        if len(structure.groups) == naive.k:
            answers.append(("strong", table.reassignment(n)))
            if naive.jump_stable(labels):
                answers.append(("strong", FewMovers(incentives, "strong", n).search()))
        fewest = {notion: naive.fewest(labels, notion) for notion in dict(answers)}
        for notion, found in answers:
            assert (found is None) == (fewest[notion] is None), (naive, labels, notion)
            if found:
                assert_witness(
                    naive, structure, notion, found, fewest[notion] if notion == "strong" else None
                )
                several += len(found) > 2
    assert several > 10


@pytest.mark.parametrize(
    ("values", "labels", "movers"),
    [
        ((0, 2, 2, 3, 3), (0, 1, 1, 1, 1), 3),
        ((0, 0, 1, 3), (0, 0, 0, 1), 3),
        ((0, 6, 9, 10), (0, 1, 1, 1), 3),
        ((0, 6, 8, 10), (0, 1, 1, 1), None),
        ((0, 2, 3), (0, 1, 1), None),
        ((0, 3, 3), (0, 1, 1), None),
    ],
)
def test_under_max_a_singleton_without_utility_can_trade_with_the_far_end(values, labels, movers):
    naive = Cooperative(values, 2, "max", isolation="unhappy", utility=True)
    structure = structure_of(naive.game(), labels)
    assert naive.jump_stable(labels)
    assert naive.fewest(labels, "strong") == movers
    found = deviation(structure, "strong")
    assert (found and len(found)) == movers
    if found:
        assert_witness(naive, structure, "strong", found)


def solved(n, k, cost, seed=0, **options):
    values = random.Random(seed).sample(range(10 * n), n)
    naive = Cooperative(tuple(values), k, cost, n if cost == "cutoff" else None, **options)
    game = naive.game()
    return naive, structure_of(game, hl.solve(game).labels)


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
def test_the_theorems_decide_games_that_no_search_could(cost):
    naive, equilibrium = solved(3000, 4, cost)
    assert deviation(equilibrium, "core") is None
    if cost == "max":
        assert deviation(equilibrium, "strong") is None

    shuffled = structure_of(naive.game(), np.arange(3000) % 4)
    assert_witness(naive, shuffled, "strong", deviation(shuffled, "strong"), 1)

    lonely = Cooperative(naive.values, 4, cost, naive.threshold, "unhappy")
    grand = structure_of(lonely.game(), [0] * 3000)
    for notion in ("core", "strong"):
        assert_witness(lonely, grand, notion, deviation(grand, notion), 2)


def test_the_only_blocking_pair_need_not_be_neighbours():
    naive = Cooperative((0, 2, 2, 4, 50, 50), 3, "max", isolation="unhappy")
    structure = structure_of(naive.game(), (0, 1, 1, 0, 0, 0))
    assert deviation(structure, "core") == {0: 2, 3: 2}


def test_groups_with_one_span_exchange_their_ends_at_any_size():
    inside = random.Random(0).choices(range(1, 100), k=400)
    naive = Cooperative((0, 0, 100, 100, *inside) * 2, 2, "max")
    structure = structure_of(naive.game(), [0] * 404 + [1] * 404)
    assert deviation(structure, "strong", 2) is None
    assert_witness(naive, structure, "strong", deviation(structure, "strong"), 4)


def test_pairs_are_searched_among_hundreds():
    """Far-off clumps pay nothing and tempt nobody, so the small game's verdict must carry over."""
    near = (0, 2, 3, 4, 4, 4, 5, 6)
    far = tuple(Fraction(100 * clump) + Fraction(step, 100) for clump in (1, 2, 3) for step in range(100))
    naive = Cooperative(near + far, 5, "cutoff", 1)
    clumps = [2] * 100 + [3] * 100 + [4] * 100
    tempted = structure_of(naive.game(), [0, 0, 0, 0, 0, 0, 1, 1, *clumps])
    assert deviation(tempted, "strong", 1) is None
    assert_witness(naive, tempted, "strong", deviation(tempted, "strong", 2), 2)
    assert deviation(structure_of(naive.game(), [0, 1, 1, 1, 1, 1, 1, 1, *clumps]), "strong", 2) is None


def test_pairs_match_the_definition_where_the_subset_table_is_too_large():
    verdicts = set()
    for seed in range(8):
        naive, structure = solved(24, 3, "cutoff", seed)
        found = deviation(structure, "strong", 2)
        assert (found is None) == (naive.fewest(structure.labels.tolist(), "strong", 2) is None)
        verdicts.add(found is None)
    assert verdicts == {True, False}


def test_the_two_searches_agree_at_fourteen_agents():
    sizes = set()
    for seed in range(10):
        naive, structure = solved(14, 3, "cutoff", seed)
        found = deviation(structure, "strong")
        few = FewMovers(Incentives(structure), "strong", 3).search()
        assert (few is not None) == (found is not None and len(found) <= 3)
        if found:
            assert_witness(naive, structure, "strong", found)
        sizes.add(found and len(found))
    assert {None, 2} <= sizes


def test_a_search_past_its_limit_names_a_bound_that_works():
    _, structure = solved(400, 3, "avg")
    with pytest.raises(hl.TooLargeError, match=r"400 values .* any size .* at most 2 move together"):
        deviation(structure, "strong")
    assert deviation(structure, "strong", 2) is None
    with pytest.raises(hl.TooLargeError, match="core stability"):
        deviation(structure_of(structure.game, np.arange(400) % 3), "core")


def test_large_groups_are_refused_for_the_core_after_few_estimates(monkeypatch):
    estimated, steps = [], FewMovers.steps
    monkeypatch.setattr(FewMovers, "steps", lambda search: estimated.append(search.bound) or steps(search))
    structure = structure_of(hl.Game(range(20_000), k=2), np.arange(20_000) % 2)
    with pytest.raises(hl.TooLargeError, match="at most 10,001 move together"):
        deviation(structure, "core")
    assert len(estimated) < 20


@pytest.mark.parametrize(
    ("naive", "labels"),
    [
        (Cooperative((1, 5, 5, 5, 5, 7, 7, 7, 10, 10, 10), 2), (0, 1, 1, 1, 1, 0, 0, 0, 1, 1, 1)),
        (
            Cooperative((2, 2, 2, 8, 8, 9, 9, 10, 10, 11, 11), 2, "cutoff", 1),
            (0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1),
        ),
    ],
)
def test_an_unsorted_jump_equilibrium_can_be_blocked(naive, labels):
    structure = structure_of(naive.game(), labels)
    assert naive.jump_stable(labels)
    found = deviation(structure, "core")
    assert found is not None
    assert_witness(naive, structure, "core", found)
