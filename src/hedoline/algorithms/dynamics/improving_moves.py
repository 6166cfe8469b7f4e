"""`dynamics`: let agents make improving moves, one at a time, and see where that leads."""

from __future__ import annotations  # or naming a generator's type would import numpy.random

import hashlib
import math
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any, cast

import numpy as np

from hedoline.algorithms.dynamics.potentials import potential
from hedoline.algorithms.progress import report
from hedoline.algorithms.stability.agent_costs import AgentCosts, MoveBatch, exact_costs, make_move
from hedoline.algorithms.stability.check import improving_batches
from hedoline.model.arguments import one_of, whole_number
from hedoline.model.game import Game, require_game
from hedoline.model.integers import Array, to_floats
from hedoline.model.labels import read_labels
from hedoline.model.results import Grouping, Move, Run, Step
from hedoline.model.structure import Structure

RULES = ("first", "best", "random")
_GAIN_ERROR = 1e-12  # far above the relative error of a gain in floats


def dynamics(game: Game, labels: Any, rule: str = "best", seed: int = 0, *, max_steps: int = 10_000) -> Run:
    """Improving moves from `labels` until nobody has one, a structure comes back, or `max_steps` are made.

    rule: "first" (the lowest value moves), "best" (the largest gain) or "random" (any move, seeded).
    """
    choose = _CHOOSERS[one_of(rule, RULES, "rule")]
    generator = np.random.default_rng(whole_number(seed, "The seed", 0))
    max_steps = whole_number(max_steps, "The step limit", 0)
    start, names = read_labels(require_game(game), labels)
    agent_costs, numbers = AgentCosts(start), start.codes.copy()
    start_potential = potential(agent_costs)
    trace: list[Step] = []
    seen = {_fingerprint(start): 0}
    outcome, cycle_start = "stable", None
    while first := next(batches := improving_batches(agent_costs), None):
        if len(trace) == max_steps:
            outcome = "limit"
            break
        report("Making moves", len(trace) / max_steps)
        move = _apply(agent_costs, choose(agent_costs, chain([first], batches), generator), numbers)
        agent_costs = AgentCosts(Structure.of_codes(game, numbers))
        trace.append(Step(move, game.reported(agent_costs.structure.total_cost), potential(agent_costs)))
        if (first_seen := seen.setdefault(_fingerprint(agent_costs.structure), len(trace))) < len(trace):
            outcome, cycle_start = "cycle", first_seen
            break
    method = f"improving {'swaps' if game.sizes else 'jumps'} by the rule '{rule}'"
    method += f" with seed {seed}" if rule == "random" else ""
    begun = Grouping(start, "the given start", _names=names)
    return Run(agent_costs.structure, method, outcome, begun, start_potential, tuple(trace), cycle_start)


def random_labels(game: Game, seed: int = 0) -> Array:
    """A random grouping that the game allows, to start dynamics from."""
    generator = np.random.default_rng(whole_number(seed, "The seed", 0))
    k = require_game(game).rules.most_groups
    if game.sizes:
        return generator.permutation(np.repeat(np.arange(k), game.sizes))
    if game.rules.largest == game.n:
        return generator.integers(k, size=game.n)
    return generator.choice(k * game.rules.largest, game.n, replace=False) // game.rules.largest


def _apply(agent_costs: AgentCosts, offer: MoveBatch, numbers: Array) -> Move:
    """Make the move in `numbers`, which holds each position's lasting group number."""
    names = agent_costs.structure.numbers_in(numbers)
    move = next(agent_costs.moves(offer, names, empty_name=min(set(range(len(names) + 1)) - set(names))))
    make_move(numbers, offer.agents, cast(int, move.target), offer.partners)
    return move


def _fingerprint(structure: Structure) -> bytes:
    return hashlib.blake2b(structure.codes.tobytes()).digest()


def _first(
    agent_costs: AgentCosts, batches: Iterable[MoveBatch], generator: np.random.Generator
) -> MoveBatch:
    def lowest(batch: MoveBatch) -> Iterator[tuple[tuple[int, int], MoveBatch]]:
        for movers, others in [(batch.agents, batch.partners), (batch.partners, batch.agents)]:
            if movers is not None:
                row = int(movers.argmin())
                yield (int(movers[row]), 0 if others is None else int(others[row])), batch[row : row + 1]

    return min((found for batch in batches for found in lowest(batch)), key=lambda found: found[0])[1]


def _random(
    agent_costs: AgentCosts, batches: Iterable[MoveBatch], generator: np.random.Generator
) -> MoveBatch:
    seen = 0
    for batch in batches:  # each move is kept with the same chance, and no list of all swaps is built
        seen += len(batch)
        if (drawn := int(generator.integers(seen))) < len(batch):
            chosen = batch[drawn : drawn + 1]
    return chosen


def _best(agent_costs: AgentCosts, batches: Iterable[MoveBatch], generator: np.random.Generator) -> MoveBatch:
    """The largest gain, of both agents together in a swap. Of infinite gains, the cheapest arrival."""
    return max((_best_of(agent_costs, batch) for batch in batches), key=lambda found: found[0])[1]


def _best_of(agent_costs: AgentCosts, batch: MoveBatch) -> tuple[tuple[bool, Any], MoveBatch]:
    game = agent_costs.structure.game
    escapes = bool(game.unhappy and agent_costs.alone[batch.agents].any())
    batch = batch[agent_costs.alone[batch.agents]] if escapes else batch
    evaluator = game.exact_evaluator
    sides = agent_costs.sides(evaluator, batch)
    before = sum(to_floats(side[0], side[1], evaluator.step) for side in sides)
    rows: Any = range(len(batch))
    if 1e-290 < (scale := np.max(before)) < math.inf:  # floats shortlist, fractions decide
        rough = before - sum(to_floats(side[2], side[3], evaluator.step) for side in sides)
        rows = np.flatnonzero(rough >= np.max(rough) - scale * _GAIN_ERROR).tolist()
    gains = {
        row: sum(a - b for a, b in (exact_costs(evaluator, side, row) for side in sides)) for row in rows
    }
    row = max(gains, key=gains.__getitem__)
    return (escapes, gains[row]), batch[row : row + 1]


_CHOOSERS: dict[str, Callable[[AgentCosts, Iterable[MoveBatch], np.random.Generator], MoveBatch]] = {
    "first": _first,
    "best": _best,
    "random": _random,
}
