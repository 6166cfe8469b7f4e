"""The paper's potentials (Corollary 2.2, Lemma 3.2).

Each is a tuple that falls, in dictionary order, with every move.
"""

import numpy as np

from hedoline.algorithms.stability.agent_costs import AgentCosts
from hedoline.model.costs.maximum import Max
from hedoline.model.game import Game, Number


def has_potential(game: Game) -> bool:
    """Whether improving moves are proven to come to an end.

    Size bounds and utility only take moves away. A party is a new kind of mover: under Max-HIS the
    potential holds for it too (docs/proofs/rules-on-people.md), but under UIS it can open a group.
    """
    if isinstance(game.cost, Max):
        return not (game.unhappy and game.rules.people.together)
    return game.has_builtin_cost and game.rules.swaps


def potential(agent_costs: AgentCosts) -> tuple[Number, ...] | None:
    """The social cost for Average- and Cutoff-Swap; all costs, highest first, for Max.

    Max-Jump-UIS puts the number of groups in front. Being alone counts as 0 throughout.
    """
    structure = agent_costs.structure
    game = structure.game
    if not has_potential(game):
        return None
    evaluator = game.exact_evaluator
    if not isinstance(game.cost, Max):
        return (evaluator.social_cost(structure.groups),)
    paid, _ = agent_costs.now(evaluator, np.arange(game.n))
    totals, repeats = np.unique(np.where(agent_costs.alone, 0, paid), return_counts=True)
    costs = np.array([total * evaluator.step for total in totals.tolist()], dtype=object)
    descending = tuple(costs.repeat(repeats)[::-1])
    return (len(structure.groups), *descending) if game.unhappy and not game.rules.swaps else descending
