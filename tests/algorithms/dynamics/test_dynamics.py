import math
from itertools import pairwise

import pytest
from games import games, labelled_games, many_examples
from hypothesis import given
from hypothesis import strategies as st
from naive import Naive, as_tuple, as_tuples, groups_of

import hedoline as hl
from hedoline.algorithms.dynamics import cycles
from hedoline.model.results import structure_of

WITH_RULES = ("bounds", "people", "people", "utility")
CYCLING = (14, 11, 5, 6, 7, 9, 1, 5, 5, 8, 10, 14)


def replay(naive, labels, move):
    """The labels after a move, which must be an improving one with the right costs."""
    for part in (move, *move.companions):
        found = as_tuple(part)
        if not naive.sizes and part.target not in labels:
            found = (part.agent, None, part.before, part.after)
        assert found in set(naive.moves(labels))
        assert labels[part.agent] == part.source
    labels = list(labels)
    for person in naive.party(move.agent):
        labels[person] = move.target
    if move.partner is not None:
        labels[move.partner] = move.source
    return labels


def partition(labels):
    return sorted(map(sorted, groups_of(labels).values()))


def gain(move):
    return math.inf if move[2] == math.inf else sum(move[2::2]) - sum(move[3::2])


@many_examples
@given(labelled_games(most=10), st.sampled_from(["first", "best", "random"]))
def test_a_run_replays_follows_its_rule_and_lowers_its_potential(case, rule):
    naive, start = case
    run = hl.dynamics(naive.game(), start, rule=rule, seed=1)
    labels = run.start.labels.tolist()
    assert partition(labels) == partition(start)
    for step in run.trace:
        moves, made = list(naive.moves(labels)), as_tuple(step.move)
        movers = 2 if naive.sizes else 1
        if rule == "best":
            assert gain(made) == max(map(gain, moves))
        if rule == "first":
            assert min(naive.values[x] for x in made[:movers]) == min(
                naive.values[x] for m in moves for x in m[:movers]
            )
        labels = replay(naive, labels, step.move)
        assert step.social_cost == naive.social_cost(labels)
    assert partition(labels) == partition(run.labels)
    assert (run.outcome == "stable") == naive.stable(labels)
    potentials = [run.start_potential, *(step.potential for step in run.trace)]
    if naive.sizes or naive.cost == "max":
        assert all(before > after for before, after in pairwise(potentials))
    else:
        assert set(potentials) == {None}


@given(labelled_games(most=6, kinds=WITH_RULES), st.sampled_from(["first", "best", "random"]))
def test_a_run_keeps_every_rule(case, rule):
    naive, start = case
    run = hl.dynamics(naive.game(), start, rule=rule, seed=1)
    labels = structure_of(run.start).people_codes.tolist()
    for step in run.trace:
        if rule == "best":
            moves = list(naive.moves(labels))
            gains = {
                m[:2]: sum(gain(o) for o in moves if o[1] == m[1] and o[0] in naive.party(m[0]))
                for m in moves
            }
            assert sum(map(gain, as_tuples([step.move]))) == max(gains.values())
        labels = replay(naive, labels, step.move)
        assert naive.allows(labels)
        assert step.social_cost == naive.social_cost(labels)
    assert partition(labels) == partition(structure_of(run).people_codes.tolist())
    assert run.stable == naive.stable(labels)
    if run.start_potential is not None:
        potentials = [run.start_potential, *(step.potential for step in run.trace)]
        assert all(before > after for before, after in pairwise(potentials))


@pytest.mark.parametrize(
    "search", [hl.find_cycle, hl.random_labels, hl.analyze, lambda g: hl.dynamics(g, "aabb")]
)
def test_lists_of_bounds_are_refused_where_groups_can_change_their_order(search):
    with pytest.raises(hl.HedolineError, match="one minimum and one maximum"):
        search(hl.Game(range(4), max_size=[2, 3]))


def test_a_run_stops_at_its_limit_and_depends_on_the_seed_alone():
    game = hl.Game(range(30), k=3)
    start = hl.random_labels(game, seed=4)
    runs = [hl.dynamics(game, start, "random", seed, max_steps=5) for seed in (1, 1, 2)]
    assert [(run.outcome, run.steps) for run in runs] == [("limit", 5)] * 3
    assert runs[0].trace == runs[1].trace != runs[2].trace


@given(games(kinds=("jump", "limit", "swap", *WITH_RULES)))
def test_random_labels_are_allowed(naive):
    assert naive.allows(hl.random_labels(naive.game(), 1).tolist())


@pytest.mark.parametrize(("cost", "threshold"), [("avg", None), ("cutoff", 4)])
@pytest.mark.parametrize("isolation", ["happy", "unhappy"])
def test_the_papers_instance_has_a_cycle_that_replays(cost, threshold, isolation):
    naive = Naive(CYCLING, 2, cost, threshold, isolation)
    cycle = hl.find_cycle(naive.game())
    labels = cycle.labels.tolist()
    for move in cycle.moves:
        labels = replay(naive, labels, move)
    assert labels == cycle.labels.tolist()


def chase(value, others):
    """Each likes the next value round a circle of three, and nobody is liked back."""
    return sum((other - value) % 3 != 1 for other in others)


@given(
    games(most=6, costs=("avg", "max", "cutoff", chase, chase))
    | games(most=5, k=3, costs=("avg", "max", "cutoff", chase), kinds=("bounds", "people", "people"))
    | games(most=5, kinds=("utility",))
)
def test_find_cycle_decides_the_finite_improvement_property(naive):
    cycle = hl.find_cycle(naive.game())
    assert (cycle is not None) == naive.has_cycle()
    if cycle:
        labels = start = structure_of(cycle).people_codes.tolist()
        for move in cycle:
            labels = replay(naive, labels, move)
        assert labels == start


def test_a_run_that_comes_back_is_a_cycle():
    naive = Naive((0, 1, 2), 2, chase, isolation="unhappy", max_size=2)
    run = hl.dynamics(naive.game(), [0, 0, 1], rule="first")
    assert run.outcome == "cycle"
    visited = [run.start.labels.tolist()]
    for step in run.trace:
        visited.append(replay(naive, visited[-1], step.move))
    assert partition(visited[run.cycle_start]) == partition(visited[-1])


def test_a_large_game_is_refused_unless_a_potential_settles_it():
    assert hl.find_cycle(hl.Game(range(50), k=3, cost="max")) is None
    with pytest.raises(hl.TooLargeError, match="try dynamics"):
        hl.find_cycle(hl.Game(range(50), k=3))


def test_a_tiny_game_is_searched_even_where_a_potential_is_claimed(monkeypatch):
    monkeypatch.setattr(cycles, "has_potential", lambda game: True)
    assert len(hl.find_cycle(hl.Game([0, 0, 1, 3], k=2))) == 4
