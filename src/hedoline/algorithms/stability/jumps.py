"""Every improving jump that the rules allow in any structure, in O(kn log n)."""

from collections.abc import Iterator

import numpy as np

from hedoline.algorithms.stability.agent_costs import EMPTY, AgentCosts, MoveBatch
from hedoline.algorithms.stability.exact_comparison import Comparison, gains
from hedoline.algorithms.stability.party_jumps import Parties
from hedoline.model.costs.base import Evaluator
from hedoline.model.integers import Array
from hedoline.model.structures.breaches import obstacle
from hedoline.model.structures.structure import Structure

FILTER_FROM = 1000  # agents, from which a filter in floats saves time
_QUOTIENT_ERROR = 2.0**-48  # far above the relative error of a float quotient


def improving_jumps(agent_costs: AgentCosts) -> Iterator[MoveBatch]:
    """The improving jumps, one target group at a time: of single agents, and then of each party."""
    structure = agent_costs.structure
    parties = Parties(agent_costs)
    single = structure.spare[structure.codes] > 0
    single[parties.members] = False
    most_paid = _most_paid(agent_costs)
    for target in _open_groups(structure):
        outsiders = np.flatnonzero(single & (structure.codes != target))
        jumpers = _allowed(structure, _who_gains(agent_costs, outsiders, target, most_paid), target)
        if len(jumpers):
            yield MoveBatch(jumpers, target)
        for party in parties.gaining_in(target):
            if len(_allowed(structure, party[:1], target)):
                yield MoveBatch(party, target, as_one=True)


def _open_groups(structure: Structure) -> list[int]:
    rules = structure.game.rules
    targets: list[int] = np.flatnonzero(structure.vacancies > 0).tolist()
    if len(structure.sizes) < rules.k and not rules.fills_all_groups:
        targets.append(EMPTY)
    return targets


def _who_gains(agent_costs: AgentCosts, outsiders: Array, target: int, most_paid: Array | None) -> Array:
    game = agent_costs.structure.game
    if not len(outsiders) or (game.unhappy and not len(agent_costs.company(target))):
        return outsiders[:0]
    asked = _not_ruled_out(agent_costs, outsiders, target, most_paid)

    def compare(evaluator: Evaluator, cases: Array) -> Comparison:
        agents = asked[cases]
        return *agent_costs.now(evaluator, agents), *agent_costs.joining(evaluator, agents, target)

    jumpers = asked[gains(game, len(asked), compare)]
    if game.rules.needs_company and (alone := agent_costs.alone[outsiders]).any():
        return np.union1d(jumpers, outsiders[alone])
    return jumpers


def _most_paid(agent_costs: AgentCosts) -> Array | None:
    """For a large game, floats that no gainer's rounded cost after a jump can reach, by position."""
    game = agent_costs.structure.game
    if game.n < FILTER_FROM:
        return None
    evaluator = game.fast_evaluator
    totals, divisors = agent_costs.now(evaluator, np.arange(game.n))
    if totals.dtype == object:
        return None
    return np.asarray((totals / divisors + 2 * evaluator.max_error) * (1 + _QUOTIENT_ERROR))


def _not_ruled_out(agent_costs: AgentCosts, agents: Array, target: int, most_paid: Array | None) -> Array:
    """Floats dismiss most agents far faster than integer division can."""
    if most_paid is None:
        return agents
    totals, divisor = agent_costs.joining(agent_costs.structure.game.fast_evaluator, agents, target)
    return agents[most_paid[agents] > totals / divisor]


def _allowed(structure: Structure, agents: Array, target: int) -> Array:
    """Those whom no rule on people holds back."""
    game = structure.game
    if not game.rules.people or not len(agents):
        return agents
    people = game.line.order[agents]
    free = ~np.isin(people, game.rules.people.named)
    for row in np.flatnonzero(~free).tolist():
        free[row] = obstacle(structure, int(people[row]), None if target == EMPTY else target) is None
    return agents[free]
