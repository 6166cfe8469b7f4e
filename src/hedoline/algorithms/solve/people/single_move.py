"""A start that one person's move makes stable, as after a drag, needs no search."""

from typing import NamedTuple

import numpy as np

from hedoline.algorithms.solve.regroup.naming import Start, succession
from hedoline.algorithms.stability.agent_costs import EMPTY, AgentCosts
from hedoline.algorithms.stability.check import improving_batches, is_stable
from hedoline.model.game import Game
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure, rank

_MOVES_TRIED = 8


class _Move(NamedTuple):
    position: int
    target: int
    distance: float  # in positions, from the target's median


def one_move_away(game: Game, start: Start) -> Structure | None:
    """The cheapest equilibrium that a few likely improving moves reach. The start may break rules."""
    codes, names = start
    if len(names) > game.k or NEWCOMER in codes:
        return None
    before = Structure.of_people_codes(game, codes)
    paid = before.costs[game.line.order]
    moves = []  # for each target, that of the joiner who pays most now
    for batch in improving_batches(AgentCosts(before)):
        if not batch.as_one:
            x = int(batch.agents[paid[batch.agents].argmax()])
            has_agents = 0 <= batch.target < len(before.groups)
            middle = float(np.median(before.members[batch.target])) if has_agents else x
            moves.append(_Move(x, batch.target, abs(x - middle)))
    found = []
    for move in sorted(moves, key=lambda move: (-paid[move.position], move.distance))[:_MOVES_TRIED]:
        moved = before.people_codes.copy()
        moved[game.line.order[move.position]] = len(before.sizes) if move.target == EMPTY else move.target
        after = Structure.of_people_codes(game, moved)
        if is_stable(after) and len(succession(after, start).moved) == 1:
            found.append(after)
    return min(found, key=rank, default=None)
