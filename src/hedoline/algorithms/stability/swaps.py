"""Every improving swap of any structure. Finding that there is none takes O(kn log n).

For a built-in cost, those whom x would replace are a prefix and a suffix of the other group. So whether
any of them would also replace x is a question of running minima and maxima (docs/theory.md, "Other exact
methods").
"""

from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np

from hedoline.algorithms.stability.agent_costs import AgentCosts, MoveBatch
from hedoline.model.costs.base import SegmentEvaluator, Windows
from hedoline.model.integers import Array, exceeds

_PAIRS_AT_ONCE = 1 << 18


class _Wishes(NamedTuple):
    """Whom each member of two groups would replace in the other. Members are numbered within their group."""

    own: Windows
    other: Windows

    @classmethod
    def of(cls, evaluator: SegmentEvaluator, own: Array, other: Array, margin: int) -> "_Wishes":
        """The wishes that gain more than the margin."""
        return cls(evaluator.swap_windows(own, other, margin), evaluator.swap_windows(other, own, margin))

    def with_partner(self) -> Array:
        """The members of the own group who have a wish that is returned."""
        own_size, other_size = len(self.own.low), len(self.other.low)
        members = np.arange(own_size)
        found = np.zeros(own_size, dtype=bool)
        prefixes, suffixes = self.own.low, other_size - self.own.high
        for direction, lengths in ((1, prefixes), (-1, suffixes)):
            # Item j: whom any of the other group's first (or last) j members would replace.
            any_low = np.maximum.accumulate(np.append(0, self.other.low[::direction]))
            any_high = np.minimum.accumulate(np.append(own_size, self.other.high[::direction]))
            found |= (members < any_low[lengths]) | (members >= any_high[lengths])
        return np.flatnonzero(found)

    def mutual(self, members: Array) -> Array:
        """For these of the own group, and each of the other: whether both would swap."""
        x, y = members[:, None], np.arange(len(self.other.low))
        x_would = (y < self.own.low[x]) | (y >= self.own.high[x])
        y_would = (x < self.other.low) | (x >= self.other.high)
        return np.asarray(x_would & y_would)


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
    first_undecided = 0
    for evaluator in cast(Iterator[SegmentEvaluator], agent_costs.structure.game.evaluators()):
        margin = 2 * evaluator.max_error  # both costs may be off
        possible = _Wishes.of(evaluator, own, other, -margin)
        seekers = possible.with_partner()
        seekers = seekers[seekers >= first_undecided]
        certain = _Wishes.of(evaluator, own, other, margin) if margin and len(seekers) else None
        for start in range(0, len(seekers), batch):
            members = seekers[start : start + batch]
            mutual = possible.mutual(members)
            if certain and not np.array_equal(mutual, certain.mutual(members)):
                first_undecided = members[0]  # a finer evaluator goes on from here
                break
            rows, partners = np.nonzero(mutual)
            yield MoveBatch(own[members[rows]], target, other[partners])
        else:
            return
