"""Exact improving moves, many at a time (docs/proofs/rules-on-people.md, "Settling")."""

from random import Random
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.stability.agent_costs import EMPTY, AgentCosts, MoveBatch
from hedoline.algorithms.stability.check import improving_batches
from hedoline.model.costs.maximum import Max
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.structure import Structure


class Checked(NamedTuple):
    """An allowed structure, with the exact number of agents who would leave their groups."""

    structure: Structure
    leavers: int


def always_settles(game: Game) -> bool:
    """Whether improving moves always reach an equilibrium: under Max, unless someone may mind being alone."""
    nobody_is_alone = game.rules.smallest >= 2 and game.rules.count == game.n
    return isinstance(game.cost, Max) and (not game.unhappy or nobody_is_alone)


def settle(structure: Structure, rounds: int, random: Random) -> Checked:
    """The structure on the way that the fewest would leave. A game that `always_settles` has no limit."""
    game, best, done = structure.game, None, 0
    is_free = np.ones(game.n, dtype=bool)  # by input index: whether no rule names the agent
    is_free[[person for person in game.rules.people.named if person < game.n]] = False
    while True:
        batches = list(improving_batches(AgentCosts(structure)))
        leavers = len({x for batch in batches for x in batch.agents.tolist()})
        if best is None or leavers < best.leavers:
            best = Checked(structure, leavers)
        if not batches or (done >= rounds and not always_settles(game)):
            return best
        random.shuffle(batches)
        structure = _after_a_round(structure, batches, is_free, random)
        done += 1
        report("Making the groups stable", done / (done + rounds + 1))


def _after_a_round(
    structure: Structure, batches: list[MoveBatch], is_free: Array, random: Random
) -> Structure:
    """No group takes part twice, so that each move is still allowed and improving when it is made."""
    game, order = structure.game, structure.game.line.order
    codes, busy = structure.people_codes.copy(), set[int]()
    for batch in batches:
        target = len(structure.sizes) if batch.target == EMPTY else batch.target
        if target in busy:
            continue
        agents = batch.agents[[source not in busy for source in structure.codes[batch.agents].tolist()]]
        if not len(agents):
            continue
        first = int(agents[random.randrange(len(agents))])
        if is_free[order[first]] and target < len(structure.groups):
            codes[order[_crowd(structure, agents[is_free[order[agents]]], first, target)]] = target
        else:
            codes[list(game.rules.people.party_of(int(order[first])).members)] = target
        busy.update((int(structure.codes[first]), target))
    return Structure.of_people_codes(game, codes)


def _crowd(structure: Structure, agents: Array, first: int, target: int) -> Array:
    """The nearer half of the free agents who leave the first's group on its side of the target."""
    source, members = structure.codes[first], structure.members[target]
    middle = members[len(members) // 2]
    alike = agents[(structure.codes[agents] == source) & ((agents > middle) == (first > middle))]
    count = min((len(alike) + 1) // 2, structure.spare[source], structure.vacancies[target])
    return np.asarray(alike[np.argsort(abs(alike - middle))[:count]])
