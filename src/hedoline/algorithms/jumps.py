"""Every improving jump of any structure, in O(kn log n)."""

from collections.abc import Iterator

import numpy as np

from hedoline.algorithms.deciding import Comparison, gains
from hedoline.algorithms.offers import EMPTY, Offers, Payments
from hedoline.model.costs.base import Gauge
from hedoline.model.integers import Array

_QUOTIENT_ERROR = 2.0**-48  # far above the relative error of a float quotient


def jump_offers(payments: Payments) -> Iterator[Offers]:
    """The improving jumps, one target group at a time."""
    structure = payments.structure
    game = structure.game
    targets = [number for number, members in enumerate(structure.groups) if len(members) < game.room]
    if len(structure.groups) < game.k and not game.unhappy:
        targets.append(EMPTY)
    for target in targets:
        if len(agents := _jumpers(payments, target)):
            yield Offers(agents, target)


def _jumpers(payments: Payments, target: int) -> Array:
    structure = payments.structure
    game = structure.game
    outsiders = np.flatnonzero(structure.codes != target)
    asked = _not_ruled_out(payments, outsiders, target)

    def compare(gauge: Gauge, cases: Array) -> Comparison:
        return *payments.now(gauge, asked[cases]), *payments.joining(gauge, asked[cases], target)

    jumpers = asked[gains(game, len(asked), compare)]
    if game.unhappy and (alone := payments.alone[outsiders]).any():
        return np.union1d(jumpers, outsiders[alone])
    return jumpers


def _not_ruled_out(payments: Payments, agents: Array, target: int) -> Array:
    """Floats dismiss most agents of a large game far faster than integer division can."""
    gauge = payments.structure.game.quick
    if len(agents) < 1000:
        return agents
    before, before_divisors = payments.now(gauge, agents)
    if before.dtype == object:
        return agents
    after, after_divisor = payments.joining(gauge, agents, target)
    return agents[
        (before / before_divisors + 2 * gauge.slack) * (1 + _QUOTIENT_ERROR) > after / after_divisor
    ]
