"""How much effort a game gets: steps, never seconds, so that a seed always gives the same groups."""

from typing import NamedTuple

from hedoline.algorithms.solve.people.search.lineups import Roster

_STEPS_FOR_A_PARTY = 900
_BASE_STEPS_TIMES_AGENTS = 700_000  # steps among few people are quick, since the same groups recur
_LEAST_BASE_STEPS, _MOST_BASE_STEPS = 2000, 22_000
_CROWDED_SHARE = 0.25  # of the agents, from which the rules get the full effort
_LEAST_CROWDING = 0.4
_MOST_WORK = 300_000  # in steps among a handful of people
_CELLS_IN_A_STEP = 4000  # of the table of who would pay what where, that take as long as such a step
_PAIRS_IN_A_STEP = 2  # the same for a custom cost
_MOST_CHAINS, _STEPS_FOR_A_CHAIN = 16, 400
_MOST_CHAINS_TIMES_GROUPS = 128
_GROUPS_IN_A_WINDOW = 16  # with its bystanders
_MOST_CELLS_AS_A_WHOLE = 20_000
_STEPS_FOR_A_CHANGE = 1000


class Effort(NamedTuple):
    """The plan for one game."""

    by_windows: bool
    steps: int
    chains: int
    rounds: int  # of improving moves, where they may cycle


def effort_for(roster: Roster, changes: int | None = None) -> Effort:
    """More steps for more rules, up to a limit that is lower where steps are slow.

    changes: when regrouping, the newcomers and those who move in the best stable structure so far.
    """
    n, k = roster.game.n, roster.packing.k
    by_windows = k > _GROUPS_IN_A_WINDOW and n * k > _MOST_CELLS_AS_A_WHOLE
    groups = _GROUPS_IN_A_WINDOW if by_windows else k
    agents = n * groups / k
    if roster.game.has_builtin_cost:
        step_cost = 1 + agents * (groups + 8) / _CELLS_IN_A_STEP  # two new groups cost about eight rows
    else:
        step_cost = 1 + agents * (agents / groups) / _PAIRS_IN_A_STEP
    base = min(max(_BASE_STEPS_TIMES_AGENTS // n, _LEAST_BASE_STEPS), _MOST_BASE_STEPS)
    # Parties that are few among the people seldom get in each other's way.
    crowding = min(max((n - len(roster.free)) / (n * _CROWDED_SHARE), _LEAST_CROWDING), 1)
    wanted = crowding * (base + _STEPS_FOR_A_PARTY * len(roster.packing.parties))
    steps = int(min(wanted, _MOST_WORK / step_cost))
    if changes is not None:
        steps = min(steps, _STEPS_FOR_A_CHANGE * changes)
    most_chains = min(_MOST_CHAINS, _MOST_CHAINS_TIMES_GROUPS // k)  # many groups need long chains
    chains = max(min(steps // _STEPS_FOR_A_CHAIN, most_chains), 2)
    # In long groups the cuts have far to go.
    return Effort(by_windows, steps, chains, rounds=20 + 3 * int((n / k) ** 0.5))
