"""What each person pays, would pay in other groups, and what keeps them out. Every comparison is exact."""

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from hedoline.model.game import Game, Number
from hedoline.model.integers import Array, exceeds
from hedoline.model.structures.breaches import Obstacle, obstacle
from hedoline.model.structures.structure import Structure
from hedoline.report import phrases
from hedoline.report.named_results import Named


class Offer(NamedTuple):
    """A place in another group, for a person and their party. A `group` of None is a new one."""

    group: int | None
    cost: Number
    obstacle: Obstacle | None = None
    reluctant: tuple[int, ...] = ()  # the others in the party who would not gain there

    @property
    def is_open(self) -> bool:
        """Whether the person is free to take it."""
        return self.obstacle is None and not self.reluctant


class Prospect(NamedTuple):
    """`next_best` is the cheapest offer, but one that is better and open comes before any that is not."""

    cost: Number
    next_best: Offer | None

    @property
    def would_move(self) -> bool:
        """Whether the agent has an improving jump."""
        return self.next_best is not None and self.next_best.is_open and self.next_best.cost < self.cost


def prospects(structure: Structure, agents: Array) -> Iterator[Prospect]:
    """One for each of these positions. Of equally cheap groups, the first with room is named.

    Whom no rule on people concerns is priced in bulk; `offers_to` gives the same, one person at a time.
    """
    game, people = structure.game, structure.game.rules.people
    is_full = structure.vacancies < 1
    valued = np.arange(len(structure.groups))
    with_room = _cheapest(structure, agents, valued[~is_full[valued]].tolist())
    without_room = _cheapest(structure, agents, valued[is_full[valued]].tolist())
    ruled = {person for members in (*people.ties, *people.apart) for person in members}
    costs = _present_costs(structure, agents)
    for position, cost, *cheapest in zip(agents.tolist(), costs, with_room, without_room, strict=True):
        person = int(game.line.order[position])
        if person in ruled:
            offers = offers_to(structure, position)[1]
        else:
            offers = [offer for offer in cheapest if offer]
            offers += [Offer(group, game.cost_alone) for group in range(len(valued), len(structure.sizes))]
            if _has_empty_group(structure) and game.cost_alone < cost:
                offers.append(Offer(None, game.cost_alone))
            if game.rules.bounded:
                offers = [each._replace(obstacle=obstacle(structure, person, each.group)) for each in offers]
        taken = [offer for offer in offers if offer.is_open and offer.cost < cost]
        yield Prospect(cost, min(taken or offers, key=lambda offer: offer.cost, default=None))


def offers_to(structure: Structure, position: int) -> tuple[Number, list[Offer]]:
    """What one agent pays, and an offer from every other group; from a new one only if that is better.

    With fixed sizes, a group's cost is that of the best swap for the person, whatever the partner thinks.
    """
    game, home = structure.game, int(structure.codes[position])
    others = [group for group in range(len(structure.sizes)) if group != home]
    if game.rules.swaps:
        agent = np.array([position])
        swaps = (next(_cheapest(structure, agent, [group])) for group in others)
        return _present_costs(structure, agent)[0], [offer for offer in swaps if offer]
    person = int(game.line.order[position])
    party = np.flatnonzero(np.isin(game.line.order, game.rules.people.party_of(person).members))
    own = party.tolist().index(position)
    present, offers = _present_costs(structure, party), []
    targets: list[int | None] = [*others, None] if _has_empty_group(structure) else [*others]
    members_of: dict[int | None, Array] = dict(enumerate(structure.members))
    for target in targets:
        joined = np.union1d(members_of.get(target, party), party)
        there = _costs_among(game, joined, party)
        if target is None and there[own] >= present[own]:
            continue
        reluctant = tuple(
            int(game.line.order[member])
            for member, before, after in zip(party.tolist(), present, there, strict=True)
            if member != position and after >= before
        )
        offers.append(Offer(target, there[own], obstacle(structure, person, target), reluctant))
    return present[own], offers


def hindrance(named: Named, structure: Structure, person: int, offer: Offer) -> str:
    """Why a person cannot take an offer, to follow "but"; or nothing if they can."""
    people = named.game.rules.people
    party = people.party_of(person).members
    if offer.obstacle is Obstacle.PINNED:
        if person in people.pinned:
            return "pinned here"
        pinned = [member for member in party if member in people.pinned]
        return f"together with {_listed(named, pinned[:1])}, who is pinned here"
    if offer.obstacle is Obstacle.APART:
        rivals = {rival for member in party for rival in people.rivals_of(member)}
        met = sorted(rival for rival in rivals if structure.people_codes[rival] == offer.group)
        if own := sorted(people.rivals_of(person).intersection(met)):
            return f"kept apart from {_listed(named, own)}"
        partner = next(member for member in party if met[0] in people.rivals_of(member))
        return f"together with {named.who(partner)}, who is kept apart from {named.who(met[0])}"
    if offer.obstacle is Obstacle.FULL:
        return "full" if len(party) == 1 else f"no room for {len(party)} together"
    if offer.obstacle is Obstacle.TOO_SMALL:
        return "their own group would be too small"
    return f"together with {_listed(named, offer.reluctant)}, who would not gain" if offer.reluctant else ""


def _listed(named: Named, people: Sequence[int]) -> str:
    return phrases.listed(named.people_names(people), most=3)


def _has_empty_group(structure: Structure) -> bool:
    return len(structure.sizes) < structure.game.k


def _present_costs(structure: Structure, agents: Array) -> list[Number]:
    homes, costs = structure.codes[agents], np.empty(len(agents), dtype=object)
    for group in np.unique(homes):
        costs[homes == group] = _costs_among(structure.game, structure.members[group], agents[homes == group])
    return list(costs)


def _costs_among(game: Game, members: Array, agents: Array) -> list[Number]:
    """What these agents pay in a group that they are members of."""
    if len(members) == 1:
        return [game.cost_alone]
    evaluator = game.exact_evaluator
    worth = evaluator.step / evaluator.divisor(len(members) - 1)
    return [total * worth for total in evaluator.totals(members, agents).tolist()]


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
    if not game.rules.swaps:
        yield evaluator.totals(members, outsiders), evaluator.divisor(len(members))
    elif len(members) == 1:
        if game.rules.needs_company:
            yield None, 1
        else:
            yield np.array([game.total_alone(evaluator)] * len(outsiders), dtype=object), 1
    else:
        # Under a monotone cost it is best to replace the farthest member, who is at one end.
        for leaver in members[[0, -1]] if game.has_builtin_cost else members:
            yield evaluator.totals(members[members != leaver], outsiders), evaluator.divisor(len(members) - 1)
