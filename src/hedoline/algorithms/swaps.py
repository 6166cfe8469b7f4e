"""Every improving swap of any structure. Finding that there is none takes O(kn log n).

For a built-in cost, those whom x would replace are a prefix and a suffix of the other group. So whether
any of them would also replace x is a question of running minima and maxima.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hedoline.algorithms.offers import Offers, Payments
from hedoline.model.integers import Array, exceeds

_PAIRS_AT_ONCE = 1 << 18

Windows = tuple[Array, Array]


def swap_offers(payments: Payments) -> Iterator[Offers]:
    """The improving swaps, a few at a time. Each pair of agents comes once."""
    structure = payments.structure
    game, ordered = structure.game, structure.game.line.ordered
    # Whoever is alone either will not leave or will not be replaced.
    crowded = [number for number, members in enumerate(structure.groups) if len(members) > 1]
    for place, source in enumerate(crowded):
        for target in (crowded[later] for later in range(place + 1, len(crowded))):
            if not game.has_runs:
                yield from _all_pairs(payments, source, target)
            elif ordered[structure.groups[source][-1]] > ordered[structure.groups[target][0]]:
                yield from _by_windows(payments, source, target)
            else:
                break  # the paper's theorem: groups that do not overlap have no improving swap


def _all_pairs(payments: Payments, source: int, target: int) -> Iterator[Offers]:
    own, other = payments.structure.members[source], payments.structure.members[target]
    pairs = Offers(own.repeat(len(other)), target, np.tile(other, len(own)))
    first, second = (exceeds(*side, 0) for side in payments.sides(payments.structure.game.exact, pairs))
    if len(improving := pairs[first & second]):
        yield improving


def _by_windows(payments: Payments, source: int, target: int) -> Iterator[Offers]:
    own, other = payments.structure.members[source], payments.structure.members[target]
    batch = max(1, _PAIRS_AT_ONCE // len(other))
    done = 0
    for gauge in payments.structure.game.gauges():
        possible = _windows(gauge, own, other, -2 * gauge.slack)
        seekers = np.flatnonzero(_has_partner(*possible))
        seekers = seekers[seekers >= done]
        certain = _windows(gauge, own, other, 2 * gauge.slack) if gauge.slack and len(seekers) else None
        for start in range(0, len(seekers), batch):
            rows = seekers[start : start + batch]
            pairs = _pairs(rows, *possible)
            if certain and not np.array_equal(pairs, _pairs(rows, *certain)):
                done = rows[0]
                break
            row, column = np.nonzero(pairs)
            yield Offers(own[rows[row]], target, other[column])
        else:
            return


def _windows(gauge: Any, own: Array, other: Array, margin: int) -> tuple[Windows, Windows]:
    return gauge.swap_windows(own, other, margin), gauge.swap_windows(other, own, margin)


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
