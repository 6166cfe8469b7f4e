import math
from dataclasses import replace
from itertools import permutations

import pytest
from games import COSTS, games
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import Naive, groups_of

import hedoline as hl
from hedoline.algorithms.solve.people import cheap_structure
from hedoline.model.results import names_of, structure_of

WITHOUT_EQUILIBRIUM = [
    Naive((0, 1, 2), 2, together=((0, 2),)),
    Naive((0, 1, 3, 8), 2, apart=((0, 1),)),
    Naive((2, 2, 3, 5), 2, pinned={0: "Red", 1: "Blue"}),
    Naive((0, 1, 3, 5), 3, "cutoff", 2, together=((1, 2), (0, 3))),
]


def likes_strangers(value, others):
    return 1 / (1 + min(abs(value - other) for other in others))


def leavers(naive, labels):
    return len({move[0] for move in naive.moves(labels)})


def fewest_moved(naive, labels, start):
    """Over every way to hand the old names to the groups, in which a pin to an old name is obeyed."""
    groups, names = list(groups_of(labels)), sorted(set(start) - {None})
    counts = []
    for handed in set(permutations(names + [None] * len(groups), len(groups))):
        name_of = dict(zip(groups, handed, strict=True))
        if all(name_of[labels[x]] == pin for x, pin in naive.pinned.items() if pin in names):
            counts.append(
                sum(old not in (None, name_of[new]) for old, new in zip(start, labels, strict=True))
            )
    return min(counts)


@settings(max_examples=settings().max_examples // 2)
@given(games(most=5, kinds=("people",), costs=(*COSTS, likes_strangers)), st.booleans())
def test_the_fewest_leave_and_then_the_cost_is_least(naive, utility):
    naive = replace(naive, utility=utility and naive.cost in COSTS)
    allowed, solution = naive.structures(), hl.solve(naive.game())
    labels = structure_of(solution).people_codes.tolist()
    best = min((leavers(naive, other), naive.social_cost(other)) for other in allowed)
    assert naive.allows(labels)
    assert (leavers(naive, labels), naive.social_cost(labels)) == best
    assert (solution.stable, solution.none_exists) == (best[0] == 0, best[0] > 0)
    assert all(names_of(solution)[labels[x]] == pin for x, pin in naive.pinned.items())
    structure, proven = cheap_structure(naive.game())
    assert proven
    assert naive.allows(structure.people_codes.tolist())
    assert structure.total_cost == min(map(naive.social_cost, allowed))


@pytest.mark.parametrize("naive", WITHOUT_EQUILIBRIUM)
def test_a_game_without_an_equilibrium_says_so(naive):
    solution = hl.solve(naive.game())
    assert not any(map(naive.stable, naive.structures()))
    assert not solution.stable
    assert solution.none_exists
    assert "No stable grouping exists" in solution.notes[0]
    fewest = min(leavers(naive, labels) for labels in naive.structures())
    assert leavers(naive, solution.labels.tolist()) == fewest


@settings(max_examples=settings().max_examples // 2)
@given(games(most=5, kinds=("people",), k=3), st.data())
def test_regrouping_moves_the_fewest_and_then_costs_least(naive, data):
    count = len(naive.values) + naive.guests
    start = data.draw(st.lists(st.sampled_from(["R", "G", "X", None]), min_size=count, max_size=count))
    solution = hl.solve(naive.game(), start=start)
    labels = structure_of(solution).people_codes.tolist()
    by_leavers = {}
    for other in naive.structures():
        by_leavers.setdefault(leavers(naive, other), []).append(other)
    fewest, cheapest = min(
        (fewest_moved(naive, other, start), naive.social_cost(other)) for other in by_leavers[min(by_leavers)]
    )
    assert naive.social_cost(labels) == cheapest
    assert leavers(naive, labels) == min(by_leavers)
    assert len(solution.moved) == fewest_moved(naive, labels, start) == fewest


@pytest.mark.parametrize("pins", [("Red", "Blue"), (1, 0), (0, 1)])
def test_a_results_own_labels_stay(pins):
    game = hl.Game([1, 2, 3, 11, 12, 13], 2, pinned={0: pins[0], 5: pins[1]})
    again = hl.solve(game, start=hl.solve(game).labels)
    assert again.moved == ()
    assert tuple(group.label for group in again.groups) == pins


def test_a_pin_to_another_named_group_moves_the_person_and_not_the_name():
    game = hl.Game([1, 2, 3, 7, 11, 12, 13], 2, pinned={3: "Blue"})
    solution = hl.solve(game, start=["Red"] * 4 + ["Blue"] * 3)
    assert solution.moved == (3,)
    assert [group.label for group in solution.groups] == ["Red", "Blue"]


def test_where_someone_must_be_alone_as_few_are_as_possible():
    structure, _ = cheap_structure(hl.Game([0, 1, 2, 50, 51], 3, isolation="unhappy", apart=[[0, 1, 2]]))
    assert structure.total_cost == math.inf
    assert sorted(structure.sizes.tolist()) == [1, 2, 2]


@pytest.mark.parametrize(("n", "k"), [(12, 3), (14, 3), (16, 2)])
def test_how_far_the_exact_search_reaches(n, k):
    solution = hl.solve(hl.Game([x * x % 37 for x in range(n)], k, cost="max", apart=[[0, 1]]))
    assert solution.method == "the cheapest stable grouping of all that the rules allow"
