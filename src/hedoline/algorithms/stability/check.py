"""The exact check. The verdict and its evidence come from one generator."""

from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from typing import Any

from hedoline.algorithms.stability.agent_costs import AgentCosts, MoveBatch
from hedoline.algorithms.stability.jumps import improving_jumps
from hedoline.algorithms.stability.segment_ends import segments_are_stable
from hedoline.algorithms.stability.swaps import improving_swaps
from hedoline.model.game import Game, require_game
from hedoline.model.labels import read_labels
from hedoline.model.results import Move, Verdict
from hedoline.model.structure import Structure

ASK_EVERYONE = 2000  # up to this many agents, even a sorted structure is checked agent by agent


def check(game: Game, labels: Any) -> Verdict:
    """Judge any grouping exactly. `labels` has one hashable label for each value, in input order."""
    structure, names = read_labels(require_game(game), labels)
    agent_costs = AgentCosts(structure)
    stable = next(improving_batches(agent_costs), None) is None
    method = f"exact check of every {'swap' if game.sizes else 'jump'}"
    return Verdict(structure, method, stable, partial(_moves, agent_costs, names), _names=names)


def improving_batches(agent_costs: AgentCosts) -> Iterator[MoveBatch]:
    """The improving moves that the game allows, in non-empty batches."""
    return improving_swaps(agent_costs) if agent_costs.structure.game.sizes else improving_jumps(agent_costs)


def is_stable(structure: Structure) -> bool:
    """Whether the structure is an equilibrium."""
    game = structure.game
    if structure.cuts and game.has_builtin_cost and not game.sizes and game.n > ASK_EVERYONE:
        return segments_are_stable(game, structure.cuts)
    return next(improving_batches(AgentCosts(structure)), None) is None


def _moves(agent_costs: AgentCosts, names: Sequence[Hashable]) -> Iterator[Move]:
    for batch in improving_batches(agent_costs):
        yield from agent_costs.moves(batch, names)
