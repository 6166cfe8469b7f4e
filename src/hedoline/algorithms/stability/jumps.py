"""Every improving jump of any structure, in O(kn log n)."""

from collections.abc import Iterator

import numpy as np

from hedoline.algorithms.stability.agent_costs import EMPTY, AgentCosts, MoveBatch
from hedoline.algorithms.stability.exact_comparison import Comparison, gains
from hedoline.model.costs.base import Evaluator
from hedoline.model.integers import Array

_QUOTIENT_ERROR = 2.0**-48  # far above the relative error of a float quotient


def improving_jumps(agent_costs: AgentCosts) -> Iterator[MoveBatch]:
    """The improving jumps, one target group at a time."""
    structure = agent_costs.structure
    game = structure.game
    targets = [number for number, members in enumerate(structure.groups) if len(members) < game.rules.largest]
    if len(structure.groups) < game.k and not game.unhappy:
        targets.append(EMPTY)
    for target in targets:
        if len(agents := _jumpers(agent_costs, target)):
            yield MoveBatch(agents, target)


def _jumpers(agent_costs: AgentCosts, target: int) -> Array:
    structure = agent_costs.structure
    game = structure.game
    outsiders = np.flatnonzero(structure.codes != target)
    asked = _not_ruled_out(agent_costs, outsiders, target)

    def compare(evaluator: Evaluator, cases: Array) -> Comparison:
        return *agent_costs.now(evaluator, asked[cases]), *agent_costs.joining(
            evaluator, asked[cases], target
        )

    jumpers = asked[gains(game, len(asked), compare)]
    if game.unhappy and (alone := agent_costs.alone[outsiders]).any():
        return np.union1d(jumpers, outsiders[alone])
    return jumpers


def _not_ruled_out(agent_costs: AgentCosts, agents: Array, target: int) -> Array:
    """Floats dismiss most agents of a large game far faster than integer division can."""
    evaluator = agent_costs.structure.game.fast_evaluator
    if len(agents) < 1000:
        return agents
    before, before_divisors = agent_costs.now(evaluator, agents)
    if before.dtype == object:
        return agents
    after, after_divisor = agent_costs.joining(evaluator, agents, target)
    return agents[
        (before / before_divisors + 2 * evaluator.max_error) * (1 + _QUOTIENT_ERROR) > after / after_divisor
    ]
