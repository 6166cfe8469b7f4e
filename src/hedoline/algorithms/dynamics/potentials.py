"""The paper's potential functions. Each is a tuple that falls, in dictionary order, with every move."""

import numpy as np

from hedoline.algorithms.stability.agent_costs import AgentCosts
from hedoline.model.costs.maximum import Max
from hedoline.model.game import Game, Number


def has_potential(game: Game) -> bool:
    """Whether the paper proves that improving moves must come to an end."""
    return isinstance(game.cost, Max) or (game.has_builtin_cost and game.sizes is not None)


def potential(agent_costs: AgentCosts) -> tuple[Number, ...] | None:
    """The social cost for Average- and Cutoff-Swap; all costs, highest first, for Max.

    Max-Jump-UIS puts the number of groups in front. Being alone counts as 0 throughout.
    """
    structure = agent_costs.structure
    game = structure.game
    if not has_potential(game):
        return None
    if not isinstance(game.cost, Max):
        return (game.measure(game.exact_evaluator, structure.groups),)
    totals, repeats = np.unique(
        agent_costs.now(game.exact_evaluator, np.arange(game.n))[0], return_counts=True
    )
    costs = np.array([total * game.exact_evaluator.step for total in totals.tolist()], dtype=object)
    descending = tuple(costs.repeat(repeats)[::-1])
    return (len(structure.groups), *descending) if game.unhappy and not game.sizes else descending
