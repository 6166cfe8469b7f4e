"""The programme over pairs of cuts, one state at a time, for small games without size bounds.

Such a game often has only a few dozen states under the bar, and array operations then spend all their time on
getting started. This route gives up on anything hard: many states, or a best structure that floats cannot
tell from the next best. See docs/proofs/size-bounds.md, "One state at a time".
"""

from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.compiler import expect, run
from hedoline.algorithms.stability.segment_ends import segments_are_stable
from hedoline.model.game import Game
from hedoline.model.integers import Array, exceeds, kernel

_MOST_STEPS_INTERPRETED = 4_000  # states times agents; more would take longer than the programme over arrays
_MOST_STEPS_COMPILED = 1_000_000
_GAVE_UP = -1


class Prices(NamedTuple):
    """The objective, as tables."""

    segments: Array  # by [start, end]
    rest: Array  # by [groups, cut]: at most what the agents from the cut on cost
    limit: float  # no structure that costs more is of interest


class _States(NamedTuple):
    """Layer after layer. State 0 is the one before the first segment."""

    starts: Array  # of the last segment
    ends: Array
    parents: Array  # on the cheapest way there
    least: Array  # the cost of that way
    runner_up: Array  # the cost of the next cheapest


def clearly_cheapest(game: Game, prices: Prices, tolerance: float) -> list[int] | None:
    """The cuts of the sorted equilibrium that beats all others by more than the tolerance, or None."""
    n, evaluator = game.n, game.segment_evaluator
    capacity = 2 + (_MOST_STEPS_COMPILED if expect(0) else _MOST_STEPS_INTERPRETED) // n
    starts, ends, parents = np.zeros((3, capacity), dtype=np.int64)
    states = _States(starts, ends, parents, least=np.zeros(capacity), runner_up=np.full(capacity, np.inf))
    latest, margin = np.zeros(prices.segments.shape, dtype=np.int32), 2 * evaluator.max_error
    count = run(_list_states, evaluator.cost_in_segment, evaluator.tables, margin, prices, states, latest)
    if count == _GAVE_UP or not len(finished := np.flatnonzero(states.ends[:count] == n)):
        return None
    state = finished[states.least[finished].argmin()]
    best, second = np.sort(np.append(states.least[finished], states.runner_up[finished]))[:2]
    if second <= best + tolerance:
        return None
    cuts = [n]
    while state:
        cuts.insert(0, int(states.starts[state]))
        state = states.parents[state]
    # The kernel lets doubtful cuts pass, and does not ask those who are alone.
    all_asked = not margin and not game.unhappy
    return cuts if all_asked or segments_are_stable(game, cuts) else None


@kernel
def _list_states(
    cost_in_segment: Any, tables: Any, margin: int, prices: Prices, states: _States, latest: Any
) -> int:
    """Returns how many there are. latest[start, end] is the last state so far that ends in that segment."""
    costs, rest, limit = prices
    n, first, count = costs.shape[0], 0, 1
    for groups in range(1, rest.shape[0]):
        stop = count
        for parent in range(first, stop):
            start, cut, before = states.starts[parent], states.ends[parent], states.least[parent]
            for end in range(cut + 1, n + 1):
                charged = before + costs[cut, end]
                if charged + rest[groups, end] > limit:
                    continue
                if cut > 0 and _first_leaves(cost_in_segment, tables, margin, start, cut, end):
                    break  # and would leave any longer segment too
                if cut > 0 and _last_leaves(cost_in_segment, tables, margin, start, cut, end):
                    continue
                if latest[cut, end] < stop:
                    if count == len(states.ends):
                        return _GAVE_UP
                    states.starts[count], states.ends[count], states.least[count] = cut, end, np.inf
                    latest[cut, end] = count
                    count += 1
                _offer(states, latest[cut, end], parent, costs[cut, end])
        first = stop
    return count


@kernel
def _offer(states: _States, state: int, parent: int, cost: float) -> None:
    """Keep the two cheapest of the state's ways so far and those through this parent."""
    least, runner_up = states.least[parent] + cost, states.runner_up[parent] + cost
    if least < states.least[state]:
        states.runner_up[state] = min(states.least[state], runner_up)
        states.least[state], states.parents[state] = least, parent
    else:
        states.runner_up[state] = min(states.runner_up[state], least)


@kernel
def _first_leaves(cost_in_segment: Any, tables: Any, margin: int, start: int, cut: int, end: int) -> Any:
    """Whether the agent after the cut has company, and surely gains by crossing it."""
    if end - cut == 1:
        return False
    pays, divisor = cost_in_segment(tables, cut, cut + 1, end, True)
    offer, offer_divisor = cost_in_segment(tables, cut, start, cut, False)
    return exceeds(pays, divisor, offer, offer_divisor, margin)


@kernel
def _last_leaves(cost_in_segment: Any, tables: Any, margin: int, start: int, cut: int, end: int) -> Any:
    """The same for the agent before the cut."""
    if cut - start == 1:
        return False
    pays, divisor = cost_in_segment(tables, cut - 1, start, cut - 1, False)
    offer, offer_divisor = cost_in_segment(tables, cut - 1, cut, end, True)
    return exceeds(pays, divisor, offer, offer_divisor, margin)
