from collections import Counter
from itertools import permutations, product
from statistics import median

import numpy as np
import pytest
from games import COSTS, games
from hypothesis import given, settings
from hypothesis import strategies as st

import hedoline as hl
from hedoline.algorithms.solve import afresh
from hedoline.algorithms.solve.regroup.matching import heaviest_matching

fewer_examples = settings(max_examples=settings().max_examples // 3)
KINDS = ("jump", "limit", "bounds", "lists", "swap", "utility")


@st.composite
def next_weeks(draw, most=7, **options):
    naive = draw(games(most=most, kinds=KINDS, **options))
    n, names = len(naive.values), st.sampled_from([*"ABCDE"[: naive.k + 1], None])
    return naive, draw(st.lists(names, min_size=n, max_size=n))


def names_in(result):
    return [result.groups[place].label for place in result.labels]


def moves_by_medians(naive, start, labels):
    """How many move if the j-th segment inherits the old group with the j-th median."""

    def values_of(grouping, name):
        return [value for value, label in zip(naive.values, grouping, strict=True) if label == name]

    old = sorted(dict.fromkeys(filter(None, start)), key=lambda name: median(values_of(start, name)))
    shared = (Counter(values_of(labels, j)) & Counter(values_of(start, name)) for j, name in enumerate(old))
    return len(list(filter(None, start))) - sum(counts.total() for counts in shared)


def assert_regrouped(naive, start, result):
    labels = result.labels.tolist()
    assert naive.allows(labels)
    assert naive.stable(labels)
    assert len({group.label for group in result.groups}) == len(result.groups)
    pairs = enumerate(zip(start, names_in(result), strict=True))
    assert result.moved == tuple(person for person, (old, new) in pairs if old not in (None, new))


@given(next_weeks())
def test_no_more_move_than_in_any_sorted_equilibrium_matched_by_medians(case):
    naive, start = case
    result = hl.solve(naive.game(), start=start)
    assert_regrouped(naive, start, result)
    stable = filter(naive.stable, naive.sorted_structures())
    assert len(result.moved) <= min(moves_by_medians(naive, start, labels) for labels in stable)


@fewer_examples
@given(next_weeks(most=14))
def test_the_route_for_large_games(case):
    naive, start = case
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(afresh, "EVERY_CUT", 0)
        assert_regrouped(naive, start, hl.solve(naive.game(), start=start))


@fewer_examples
@given(games(most=6, kinds=KINDS), st.data())
def test_a_stable_start_stays_and_takes_back_those_who_were_away(naive, data):
    labels = data.draw(st.sampled_from(list(filter(naive.stable, naive.structures()))))
    start = [f"Lane {label}" for label in labels]
    same = hl.solve(naive.game(), start=start)
    assert (names_in(same), same.moved) == (start, ())
    away = data.draw(st.sets(st.integers(0, len(start) - 1), max_size=2))
    back = hl.solve(naive.game(), start=[None if x in away else name for x, name in enumerate(start)])
    assert back.moved == ()


def test_with_lists_groups_of_one_value_keep_their_bounds_and_most_of_their_members():
    game = hl.Game([1] * 12, 3, min_size=[5, 4, 3], max_size=[5, 4, 3])
    result = hl.solve(game, start=[*"CAAAAABBBBC", None])
    assert np.bincount(result.labels).tolist() == [5, 4, 3]
    assert len(result.moved) <= 2  # the first row must be in the group of five


def test_an_unsorted_equilibrium_may_move_fewer():
    game = hl.Game([0, 1, 2, 3, 4, 5], k=2, max_size=3)
    result = hl.solve(game, start=[0, 0, 1, 0, 0, 1])
    assert (len(result.moved), result.is_sorted) == (1, False)


def test_those_whom_a_limit_forces_out_are_not_sent_to_the_far_end():
    game = hl.Game(range(40), k=4, max_size=10)
    start = np.repeat(range(4), [14, 10, 10, 6])
    far_end = [0] * 10 + [3] * 4 + start[14:].tolist()
    assert hl.check(game, far_end).stable
    assert hl.solve(game, start=start).is_sorted


@pytest.mark.parametrize(
    ("names", "fresh"),
    [
        ([1, 2], 3),
        ([np.int64(7), np.int64(0)], 8),
        ([1.0, 2.0], 3.0),
        (["1", "2"], "3"),
        (["Lane 9", "Lane 10"], "Lane 11"),
        (["g01", "g02"], "g03"),
        (["A", "B"], "C"),
        (["Team a", "Team b"], "Team c"),
        (["Y", "Z"], "Group 3"),
        (["Red", "Blue"], "Group 3"),
        (["Red", "Group 3"], "Group 4"),
        (["Red", 2], 3),
        (["Red", "F 2"], "F 3"),
        (["U12", "5 km"], "Group 3"),
    ],
)
def test_a_new_group_gets_an_unused_name_of_the_same_kind(names, fresh):
    result = hl.solve(
        hl.Game([0, 1, 10, 11, 50, 51], k=3), start=[names[0]] * 2 + [names[1]] * 2 + [None] * 2
    )
    assert [group.label for group in result.groups] == [*names, fresh]
    assert type(result.groups[2].label) is type(fresh)
    assert result.moved == ()


def test_without_earlier_groups_all_are_newcomers():
    game = hl.Game([0, 1, 10, 11], k=2)
    result = hl.solve(game, start=[None, float("nan"), None, None])
    assert (names_in(result), result.moved) == ([0, 0, 1, 1], ())
    assert hl.solve(game).moved is None


def test_a_start_is_refused_where_it_cannot_be_used():
    game = hl.Game([0, 1, 10, 11], k=2)
    with pytest.raises(hl.HedolineError, match="3 labels for 4 values"):
        hl.solve(game, start=[0, 0, 1])
    with pytest.raises(hl.HedolineError, match="default method"):
        hl.solve(game, "left-moves", start=[0, 0, 1, 1])


@pytest.mark.parametrize("cost", COSTS)
@pytest.mark.parametrize(("n", "bounds"), [(200, {"min_size": 20, "max_size": 40}), (5000, {})])
def test_someone_dragged_into_a_wrong_group_goes_back(cost, n, bounds):
    values = np.random.default_rng(4).normal(330, 45, n).round()
    game = hl.Game(values, 6, cost=cost, threshold=10 if cost == "cutoff" else None, **bounds)
    start = hl.solve(game).labels.tolist()
    start[start.index(2)] = 5
    result = hl.solve(game, start=start)
    assert len(result.moved) == 1
    assert hl.check(game, result.labels).stable


@pytest.mark.parametrize("n", [12, 64])
def test_a_custom_cost_regroups_too(n):
    game = hl.Game([i * i % 97 for i in range(n)], 3, cost=hl.mean_squared_distance(), min_size=n // 4)
    start = hl.solve(game).labels.tolist()
    start[start.index(2)] = 0
    assert len(hl.solve(game, start=start).moved) <= 1


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3), st.integers(1, 4)), min_size=1, max_size=14))
def test_the_matching_is_the_heaviest(edges):
    weight = dict.fromkeys(product(range(4), repeat=2), 0)
    for row, column, more in edges:
        weight[row, column] += more
    matched = heaviest_matching(*np.array(edges).T)
    assert len(set(matched.values())) == len(matched)
    heaviest = max(sum(weight[pair] for pair in enumerate(columns)) for columns in permutations(range(4)))
    assert sum(weight[pair] for pair in matched.items()) == heaviest
