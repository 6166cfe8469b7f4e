"""What each person pays, and would pay in the next best group. Every comparison is exact."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from hedoline.model.game import Number
from hedoline.model.integers import Array, exceeds
from hedoline.model.structure import Structure


class Offer(NamedTuple):
    """A place in another group. A `group` of None is a new one, alone."""

    group: int | None
    cost: Number
    full: bool = False


class Prospect(NamedTuple):
    """`next_best` is the cheapest offer, but one that is better and open comes before any full group."""

    cost: Number
    next_best: Offer | None


def prospects(structure: Structure, agents: Array) -> Iterator[Prospect]:
    """One for each of these positions. Of equally cheap groups, the first with room is named.

    With fixed sizes, a group's cost is that of the best swap for the person, whatever the partner thinks.
    """
    game, groups = structure.game, range(len(structure.groups))
    full = {
        group for group in groups if not game.sizes and len(structure.groups[group]) >= game.rules.largest
    }
    with_room = _cheapest(structure, agents, [group for group in groups if group not in full])
    without = _cheapest(structure, agents, sorted(full))
    can_be_alone = len(groups) < game.k and not game.unhappy
    for cost, open_offer, full_offer in zip(
        _custom_costs(structure, agents), with_room, without, strict=True
    ):
        offers = [open_offer, full_offer and full_offer._replace(full=True)]
        offers += [Offer(None, Fraction(0))] * (can_be_alone and cost > 0)
        real = [offer for offer in offers if offer]
        taken = [offer for offer in real if not offer.full and offer.cost < cost]
        yield Prospect(cost, min(taken or real, key=lambda offer: offer.cost, default=None))


def _custom_costs(structure: Structure, agents: Array) -> list[Number]:
    game, evaluator, homes = structure.game, structure.game.exact_evaluator, structure.codes[agents]
    costs = np.full(len(agents), math.inf, dtype=object)
    for group in np.unique(homes):
        members = structure.members[group]
        if len(members) > 1 or not game.unhappy:
            worth = evaluator.step / evaluator.divisor(len(members) - 1)
            totals = evaluator.totals(members, agents[homes == group]).tolist()
            costs[homes == group] = [total * worth for total in totals]
    return list(costs)


def _cheapest(structure: Structure, agents: Array, groups: Iterable[int]) -> Iterator[Offer | None]:
    """Each agent's cheapest among those of the groups that are not its own."""
    homes, step = structure.codes[agents], structure.game.exact_evaluator.step
    best, totals, divisors = np.full(len(agents), -1), np.zeros_like(agents), np.ones_like(agents)
    infinite = np.ones(len(agents), dtype=bool)
    for group in groups:
        outside = homes != group
        for offered, divisor in _entries(structure, agents[outside], group):
            wins = outside.copy()
            if offered is None:
                wins &= best < 0
            else:
                cheaper = infinite[outside] | exceeds(totals[outside], divisors[outside], offered, divisor, 0)
                wins[outside] = cheaper
                totals = totals.astype(np.result_type(totals, offered), copy=False)
                totals[wins], divisors[wins], infinite[wins] = offered[cheaper], divisor, False
            best[wins] = group
    for group, total, divisor, alone in zip(
        *(a.tolist() for a in (best, totals, divisors, infinite)), strict=True
    ):
        yield None if group < 0 else Offer(group, math.inf if alone else Fraction(total, divisor) * step)


def _entries(structure: Structure, outsiders: Array, group: int) -> Iterator[tuple[Array | None, int]]:
    """The totals and divisor for each way into a group that may be the best. None stands for infinity."""
    game, evaluator, members = structure.game, structure.game.exact_evaluator, structure.members[group]
    if not game.sizes:
        yield evaluator.totals(members, outsiders), evaluator.divisor(len(members))
    elif len(members) == 1:
        yield None if game.unhappy else np.zeros_like(outsiders), 1
    else:
        # Under a monotone cost it is best to replace the farthest member, who is at one end.
        for leaver in members[[0, -1]] if game.has_builtin_cost else members:
            yield evaluator.totals(members[members != leaver], outsiders), evaluator.divisor(len(members) - 1)
