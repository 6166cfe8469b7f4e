"""Which of the improving moves is made next."""

from __future__ import annotations  # or naming a generator's type would import numpy.random

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.stability.agent_costs import AgentCosts, MoveBatch, exact_costs
from hedoline.model.integers import to_floats

_GAIN_ERROR = 1e-12  # far above the relative error of a gain in floats


class _Candidate(NamedTuple):
    rank: tuple[int | Fraction, ...]
    move: MoveBatch


def _first(costs: AgentCosts, batches: Iterable[MoveBatch], generator: np.random.Generator) -> MoveBatch:
    """The move of the lowest agent, with its lowest partner in a swap."""

    def lowest(batch: MoveBatch) -> Iterator[_Candidate]:
        for movers, others in [(batch.agents, batch.partners), (batch.partners, batch.agents)]:
            if movers is not None:
                row = int(movers.argmin())
                partner = 0 if others is None else int(others[row])
                yield _Candidate((int(movers[row]), partner), batch[row : row + 1])

    return min((found for batch in batches for found in lowest(batch)), key=lambda found: found.rank).move


def _random(costs: AgentCosts, batches: Iterable[MoveBatch], generator: np.random.Generator) -> MoveBatch:
    """Reservoir sampling: each move is kept with the same chance, and no list of all swaps is built."""
    seen = 0
    for batch in batches:
        seen += len(batch)
        if (drawn := int(generator.integers(seen))) < len(batch):
            chosen = batch[drawn : drawn + 1]
    return chosen


def _best(costs: AgentCosts, batches: Iterable[MoveBatch], generator: np.random.Generator) -> MoveBatch:
    """The largest gain, of all who move together. Of infinite gains, the cheapest arrival."""
    return max((_best_of(costs, batch) for batch in batches), key=lambda found: found.rank).move


def _best_of(costs: AgentCosts, batch: MoveBatch) -> _Candidate:
    game = costs.structure.game
    escapes = bool(game.rules.needs_company and costs.alone[batch.agents].any())
    if escapes:
        batch = batch[costs.alone[batch.agents]]
    evaluator = game.exact_evaluator
    sides = costs.sides(evaluator, batch)

    def gain(row: int) -> Fraction:
        pairs = (exact_costs(evaluator, side, row) for side in sides)
        return sum((before - after for before, after in pairs), Fraction(0))

    rows = np.arange(len(batch.agents))
    if batch.as_one:
        return _Candidate((escapes, sum(map(gain, rows.tolist()), Fraction(0))), batch)
    before = sum(to_floats(total, divisor, evaluator.step) for total, divisor, _, _ in sides)
    if 1e-290 < (scale := np.max(before)) < math.inf:  # floats shortlist, fractions decide
        rough = before - sum(to_floats(total, divisor, evaluator.step) for _, _, total, divisor in sides)
        rows = rows[rough >= np.max(rough) - scale * _GAIN_ERROR]
    row = max(rows.tolist(), key=gain)
    return _Candidate((escapes, gain(row)), batch[row : row + 1])


CHOOSERS: dict[str, Callable[[AgentCosts, Iterable[MoveBatch], np.random.Generator], MoveBatch]] = {
    "first": _first,
    "best": _best,
    "random": _random,
}
