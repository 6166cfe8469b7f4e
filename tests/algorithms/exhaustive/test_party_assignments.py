import pytest
from games import COSTS, games
from hypothesis import given, settings
from naive import groups_of

import hedoline as hl
from hedoline.algorithms.exhaustive import party_assignments
from hedoline.algorithms.exhaustive.party_assignments import (
    allowed_structures,
    most_assignments,
    stable_structures,
)


def partition(labels):
    return sorted(sorted(group) for group in groups_of(list(labels)).values())


def partitions(structures):
    return sorted(partition(structure.people_codes) for structure in structures)


def distance_to_nearest(value, others):
    return min(abs(value - other) for other in others)


@settings(max_examples=settings().max_examples // 2)
@given(games(most=5, kinds=("people",), costs=(*COSTS, distance_to_nearest)))
def test_each_allowed_and_each_stable_partition_comes_once(naive):
    game, allowed = naive.game(), naive.structures()
    assert partitions(allowed_structures(game)) == sorted(map(partition, allowed))
    assert partitions(stable_structures(game)) == sorted(map(partition, filter(naive.stable, allowed)))
    assert most_assignments(game) >= len(allowed)
    assert naive.apart or most_assignments(game) == len(allowed)


def test_the_size_of_a_batch_changes_nothing(monkeypatch):
    game = hl.Game([0, 1, 3, 4, 8, 9, 9], 3, min_size=2, apart=[[0, 1]])
    expected = partitions(allowed_structures(game))
    monkeypatch.setattr(party_assignments, "_ROWS_AT_ONCE", 3)
    assert partitions(allowed_structures(game)) == expected


@pytest.mark.parametrize("search", [allowed_structures, stable_structures])
@pytest.mark.parametrize(("n", "k"), [(18, 5), (10_000, 2)])
def test_a_large_game_is_refused_before_iterating(search, n, k):
    with pytest.raises(hl.TooLargeError, match=f"{n:,} people or parties"):
        search(hl.Game(range(n), k, apart=[[0, 1]]))
