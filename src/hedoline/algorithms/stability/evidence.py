"""The evidence for a verdict: moves with each mover's cost before and after.

Costs between long floats are shown as floats. A gain too small for them is shown in exact fractions, so
`after` is always below `before`.
"""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.stability.agent_costs import EMPTY, AgentCosts, MoveBatch, exact_costs
from hedoline.model.costs.base import Evaluator
from hedoline.model.game import Game, Number
from hedoline.model.results import Move
from hedoline.model.structures.structure import Structure

_CHUNK = 4096


class _Gain(NamedTuple):
    before: Number
    after: Number


def moves_of(
    agent_costs: AgentCosts, batch: MoveBatch, names: Sequence[Hashable], empty_name: Hashable = None
) -> Iterator[Move]:
    """A batch as moves between groups with these names."""
    target = empty_name if batch.target == EMPTY else names[batch.target]
    if batch.as_one:
        yield _as_one(list(_moves(agent_costs, batch, names, target)))
        return
    for start in range(0, len(batch), _CHUNK):
        yield from _moves(agent_costs, batch[start : start + _CHUNK], names, target)


def coalition_move(structure: Structure, targets: Mapping[int, int], names: Sequence[Hashable]) -> Move:
    """The deviation in which the agent at each of these positions ends in that group, as one move."""
    game = structure.game
    codes = structure.codes.copy()
    codes[list(targets)] = list(targets.values())
    positions = sorted(targets)
    before, after = (_exact_costs(s, positions) for s in (structure, Structure.of_codes(game, codes)))
    moves = []
    for x, *costs in zip(positions, before, after, strict=True):
        target = names[targets[x]] if targets[x] < len(names) else None
        moves.append(Move(int(game.line.order[x]), names[structure.codes[x]], target, *_shown(game, *costs)))
    moves.sort(key=lambda move: move.source == move.target)  # those who stay where they are come last
    return _as_one(moves)


def _as_one(moves: list[Move]) -> Move:
    return replace(moves[0], companions=tuple(moves[1:]))


def _moves(
    agent_costs: AgentCosts, batch: MoveBatch, names: Sequence[Hashable], target: Hashable
) -> Iterator[Move]:
    game, codes = agent_costs.structure.game, agent_costs.structure.codes
    for row, gains in enumerate(_gains(agent_costs, batch)):
        x = batch.agents[row]
        move = Move(int(game.line.order[x]), names[codes[x]], target, gains[0].before, gains[0].after)
        if batch.partners is None:
            yield move
        else:
            partner = int(game.line.order[batch.partners[row]])
            yield replace(move, partner=partner, partner_before=gains[1].before, partner_after=gains[1].after)


def _gains(agent_costs: AgentCosts, batch: MoveBatch) -> Iterator[list[_Gain]]:
    """For each row, the mover's costs and then any partner's. Rounded ones serve where they are clear."""
    game = agent_costs.structure.game
    sides_on = cache(partial(agent_costs.sides, batch=batch))

    def measured(evaluator: Evaluator, row: int) -> list[_Gain]:
        gains = [_Gain(*exact_costs(evaluator, side, row)) for side in sides_on(evaluator)]
        if game.rules.needs_company and agent_costs.alone[batch.agents[row]]:
            gains[0] = _Gain(math.inf, gains[0].after)
        return gains

    first = game.evaluator(game.line.fine) if game.line.long_floats else game.exact_evaluator
    for row in range(len(batch.agents)):
        gains = measured(first, row)
        if not all(_is_clear(game, first, gain) for gain in gains):
            gains = measured(game.exact_evaluator, row)
        yield [_shown(game, *gain) for gain in gains]


def _is_clear(game: Game, evaluator: Evaluator, gain: _Gain) -> bool:
    """Whether rounded costs are accurate, and as floats still show a gain."""
    if not evaluator.max_error:
        return True
    accurate = all(cost == math.inf or game.accurate_enough(evaluator, cost, agents=1) for cost in gain)
    return accurate and game.reported(gain.after) < game.reported(gain.before)


def _shown(game: Game, before: Number, after: Number) -> _Gain:
    shown = _Gain(game.reported(before), game.reported(after))
    return shown if shown.after < shown.before else _Gain(before, after)


def _exact_costs(structure: Structure, positions: list[int]) -> list[Number]:
    game, agent_costs = structure.game, AgentCosts(structure)
    evaluator = game.exact_evaluator
    totals, divisors = agent_costs.now(evaluator, np.array(positions))
    return [
        game.cost_alone if agent_costs.alone[x] else Fraction(total, divisor) * evaluator.step
        for x, total, divisor in zip(positions, totals.tolist(), divisors.tolist(), strict=True)
    ]
