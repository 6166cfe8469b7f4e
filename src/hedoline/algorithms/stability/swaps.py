"""Every improving swap of any structure. Finding that there is none takes O(kn log n).

For a built-in cost, those whom x would replace are a prefix and a suffix of the other group. So whether
any of them would also replace x is a question of running minima and maxima.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hedoline.algorithms.stability.agent_costs import AgentCosts, MoveBatch
from hedoline.model.integers import Array, exceeds

_PAIRS_AT_ONCE = 1 << 18

Windows = tuple[Array, Array]


def improving_swaps(agent_costs: AgentCosts) -> Iterator[MoveBatch]:
    """The improving swaps, a few at a time. Each pair of agents comes once."""
    structure = agent_costs.structure
    game, ordered = structure.game, structure.game.line.ordered
    # Whoever is alone either will not leave or will not be replaced.
    crowded = [number for number, members in enumerate(structure.groups) if len(members) > 1]
    for place, source in enumerate(crowded):
        for target in (crowded[later] for later in range(place + 1, len(crowded))):
            if not game.has_builtin_cost:
                yield from _all_pairs(agent_costs, source, target)
            elif ordered[structure.groups[source][-1]] > ordered[structure.groups[target][0]]:
                yield from _by_windows(agent_costs, source, target)
            else:
                break  # the paper's theorem: groups that do not overlap have no improving swap


def _all_pairs(agent_costs: AgentCosts, source: int, target: int) -> Iterator[MoveBatch]:
    own, other = agent_costs.structure.members[source], agent_costs.structure.members[target]
    pairs = MoveBatch(own.repeat(len(other)), target, np.tile(other, len(own)))
    first, second = (
        exceeds(*side, 0) for side in agent_costs.sides(agent_costs.structure.game.exact_evaluator, pairs)
    )
    if len(improving := pairs[first & second]):
        yield improving


def _by_windows(agent_costs: AgentCosts, source: int, target: int) -> Iterator[MoveBatch]:
    own, other = agent_costs.structure.members[source], agent_costs.structure.members[target]
    batch = max(1, _PAIRS_AT_ONCE // len(other))
    done = 0
    for evaluator in agent_costs.structure.game.evaluators():
        possible = _windows(evaluator, own, other, -2 * evaluator.max_error)
        seekers = np.flatnonzero(_has_partner(*possible))
        seekers = seekers[seekers >= done]
        certain = (
            _windows(evaluator, own, other, 2 * evaluator.max_error)
            if evaluator.max_error and len(seekers)
            else None
        )
        for start in range(0, len(seekers), batch):
            rows = seekers[start : start + batch]
            pairs = _pairs(rows, *possible)
            if certain and not np.array_equal(pairs, _pairs(rows, *certain)):
                done = rows[0]
                break
            row, column = np.nonzero(pairs)
            yield MoveBatch(own[rows[row]], target, other[column])
        else:
            return


def _windows(evaluator: Any, own: Array, other: Array, margin: int) -> tuple[Windows, Windows]:
    return evaluator.swap_windows(own, other, margin), evaluator.swap_windows(other, own, margin)


def _has_partner(mine: Windows, theirs: Windows) -> Array:
    low, high = mine
    count = len(low)
    x = np.arange(count)
    found = np.zeros(count, dtype=bool)
    for direction, length in ((1, low), (-1, len(theirs[0]) - high)):
        widest_low = np.maximum.accumulate(np.append(0, theirs[0][::direction]))
        widest_high = np.minimum.accumulate(np.append(count, theirs[1][::direction]))
        found |= (x < widest_low[length]) | (x >= widest_high[length])
    return found


def _pairs(rows: Array, mine: Windows, theirs: Windows) -> Array:
    x, y = rows[:, None], np.arange(len(theirs[0]))
    return np.asarray(((y < mine[0][x]) | (y >= mine[1][x])) & ((x < theirs[0]) | (x >= theirs[1])))
