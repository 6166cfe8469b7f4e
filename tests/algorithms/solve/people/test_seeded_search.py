import json
import subprocess
import sys
from dataclasses import replace
from random import Random

import pytest
from games import COSTS, games
from hypothesis import given, settings
from naive import Naive

import hedoline as hl
from hedoline.algorithms.exhaustive.party_assignments import Limit
from hedoline.algorithms.progress import progress
from hedoline.algorithms.solve.people import allowed_structure, cheap_structure, solutions
from hedoline.algorithms.solve.people.search import effort, estimates
from hedoline.algorithms.solve.people.search.groups import Groups
from hedoline.algorithms.solve.people.search.lineups import Roster
from hedoline.algorithms.solve.people.search.strategy import Search
from hedoline.algorithms.solve.people.settling import settle
from hedoline.model.results import structure_of


@pytest.fixture(autouse=True)
def _little_effort(monkeypatch):
    monkeypatch.setattr(effort, "_MOST_WORK", 2000)


def mean_square(value, others):
    return sum((value - other) ** 2 for other in others) / len(others)


def club(n, k, cost="avg", seed=0, **changes):
    random = Random(seed)
    values = tuple(round(random.gauss(340, 50)) for _ in range(n))
    rules = {"together": ((0, 1), (2, 3, n)), "apart": ((4, 5), (1, 6)), "pinned": {7: "Red", n + 1: "Blue"}}
    rules |= {"guests": 2, "min_size": n // k // 2, "max_size": 3 * n // k // 2}
    return Naive(values, k, cost, 25 if cost == "cutoff" else None, **rules | changes)


def labels_of(solution):
    return structure_of(solution).people_codes.tolist()


def leavers(naive, labels):
    return len({move[0] for move in naive.moves(labels)})


@pytest.mark.parametrize("pair_table", [True, False])
@pytest.mark.parametrize("cost", [*COSTS, mean_square])
def test_the_estimates_are_the_definitions(cost, pair_table, monkeypatch):
    monkeypatch.setattr(estimates, "_MOST_PAIRS", 1000 if pair_table else 0)
    for seed in range(12):
        utility = seed % 3 == 0 and cost in COSTS
        naive = club(9, 5, cost, seed, min_size=seed % 2 or None, max_size=4)
        naive = replace(naive, utility=utility, isolation="unhappy" if utility else "happy")
        structure, roster = allowed_structure(naive.game(), seed), Roster(naive.game())
        labels, lineups = structure.people_codes.tolist(), roster.lineups(structure)
        known = Groups(roster, lineups[:3], bystanders=lineups[3:])
        groups = tuple(map(known.group, lineups))
        assert known.unrest(groups[:3]).agents == leavers(naive, labels)
        total = sum(group.cost for group in groups) * roster.game.fast_evaluator.step
        assert total == pytest.approx(float(naive.social_cost(labels)))


@settings(max_examples=settings().max_examples // 4)
@given(games(kinds=("people",), costs=("max",), isolations=("happy",)))
def test_improving_moves_always_settle_under_max(naive):
    found = settle(allowed_structure(naive.game(), 0), 0, Random(0))
    labels = found.structure.people_codes.tolist()
    assert found.leavers == 0
    assert naive.allows(labels)
    assert naive.stable(labels)


@pytest.mark.parametrize("isolation", ["happy", "unhappy"])
@pytest.mark.parametrize("cost", COSTS)
def test_the_search_finds_what_trying_everything_finds(cost, isolation):
    game = club(13, 3, cost, isolation=isolation).game()
    found, exact = Search(Roster(game), Random(0)).for_stability(), hl.solve(game)
    assert exact.stable
    assert (found.leavers, found.structure.total_cost) == (0, exact.social_cost)
    assert Search(Roster(game), Random(0)).for_cost().total_cost == cheap_structure(game)[0].total_cost


@pytest.mark.parametrize("by_windows", [False, True])
@pytest.mark.parametrize("cost", [*COSTS, mean_square])
def test_a_club_ends_allowed_and_stable(cost, by_windows, monkeypatch):
    if by_windows:
        monkeypatch.setattr(effort, "_GROUPS_IN_A_WINDOW", 7)
        monkeypatch.setattr(effort, "_MOST_CELLS_AS_A_WHOLE", 0)
    naive = club(40, 8, cost, min_size=4, max_size=6)
    assert effort.effort_for(Roster(naive.game())).by_windows == by_windows
    solution = hl.solve(naive.game())
    assert solution.stable
    assert naive.allows(labels_of(solution))
    assert naive.stable(labels_of(solution))


def test_a_large_game_is_first_solved_in_a_likeness():
    tasks = set()
    naive = club(700, 3, "max")
    with progress(lambda task, share: tasks.add(task)):
        solution = hl.solve(naive.game())
    assert "Placing the people whom rules name" in tasks
    assert naive.allows(labels_of(solution))
    assert solution.stable


def test_finding_none_is_not_called_a_proof():
    """The couple joins whoever is between them, who flees to an empty group."""
    naive = Naive(tuple(range(22)), 22, together=((0, 2),))
    solution = hl.solve(naive.game())
    assert not solution.stable
    assert not solution.none_exists
    assert solution.notes[0].startswith("No stable grouping was found, though one may exist")
    assert leavers(naive, labels_of(solution)) == 1


def test_past_the_quick_limit_a_failed_search_is_followed_by_trying_everything(monkeypatch):
    monkeypatch.setattr(solutions, "QUICK", Limit(0, 0))
    assert hl.solve(hl.Game([0, 1, 3, 8], 2, apart=[[0, 1]])).none_exists


def test_the_seed_alone_decides():
    game = club(40, 4, "cutoff").game()
    first = hl.solve(game, seed=5)
    hl.solve(game, seed=6)
    assert labels_of(hl.solve(game, seed=5)) == labels_of(first)
    assert allowed_structure(game, 1).labels.tolist() != allowed_structure(game, 2).labels.tolist()


def test_a_listener_sees_progress_and_can_cancel():
    shares = []

    def listener(task, share):
        shares.append(share)
        if share > 0.3:
            raise InterruptedError

    with progress(listener), pytest.raises(InterruptedError):
        hl.solve(club(40, 4).game())
    assert shares == sorted(shares)
    assert 0 < shares[0] < 0.3


@pytest.mark.parametrize("cost", COSTS)
def test_regrouping_a_club(cost):
    naive = club(40, 4, cost, guests=0, together=((0, 1),), pinned={7: "Red"})
    before = hl.solve(naive.game())
    names = [before.groups[group].label for group in before.labels]
    assert hl.solve(naive.game(), start=names).moved == ()

    dragged = [names[4] if person == 5 else name for person, name in enumerate(names)]  # beside a rival
    settled = hl.solve(naive.game(), start=dragged)
    assert len(settled.moved) == 1
    assert naive.stable(labels_of(settled))

    random = Random(0)
    naive = replace(naive, given=tuple(value + random.randint(-15, 15) for value in naive.given))
    start = [None, *names[1:-3], None, None, None]
    after, afresh = hl.solve(naive.game(), start=start), hl.solve(naive.game(), start=[None] * 40)
    assert naive.stable(labels_of(after))
    assert after.moved == tuple(
        person
        for person, name in enumerate(start)
        if name not in (None, after.groups[after.labels[person]].label)
    )
    assert len(after.moved) <= 8
    assert (afresh.moved, afresh.social_cost) == ((), hl.solve(naive.game()).social_cost)


def test_real_rosters_come_near_the_best_known(real_data, monkeypatch):
    monkeypatch.undo()
    for entry in json.loads((real_data / "rosters.json").read_text())[:4]:
        pinned = {int(person): name for person, name in entry["game"]["pinned"].items()}
        solution = hl.solve(hl.Game(**entry["game"] | {"pinned": pinned}))
        assert solution.stable
        assert solution.social_cost <= 1.03 * entry["best_known"]


def test_a_club_needs_no_compiler():
    program = "import sys, hedoline as hl; hl.solve(hl.Game(range(100), 5, min_size=9, apart=[[0, 1]]))"
    subprocess.run([sys.executable, "-c", f"{program}; assert 'numba' not in sys.modules"], check=True)
