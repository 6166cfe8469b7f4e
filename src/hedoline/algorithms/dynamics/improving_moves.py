"""`dynamics`: let agents make improving moves, one at a time, and see where that leads."""

import hashlib
from itertools import chain
from typing import Any

import numpy as np

from hedoline.algorithms.dynamics.choosers import CHOOSERS
from hedoline.algorithms.dynamics.play import Play
from hedoline.algorithms.dynamics.potentials import potential
from hedoline.algorithms.progress import report
from hedoline.algorithms.stability.check import improving_batches
from hedoline.model.arguments import one_of, whole_number
from hedoline.model.game import Game, require_game
from hedoline.model.integers import Array
from hedoline.model.results import Grouping, Run, Step
from hedoline.model.structures.labels import read_labels
from hedoline.model.structures.structure import Structure

RULES = tuple(CHOOSERS)


def dynamics(game: Game, labels: Any, rule: str = "best", seed: int = 0, *, max_steps: int = 10_000) -> Run:
    """Make improving moves until nobody has one, a structure comes back, or `max_steps` are made.

    Parameters
    ----------
    game : Game
    labels : sequence
        The start, which must obey the game's rules: one hashable label for each value.
    rule : "first", "best" or "random"
        Who moves: the lowest value, the largest gain, or anyone.
    seed : int
        For the random rule.
    max_steps : int

    Returns
    -------
    Run
        Its `outcome` says why it ended, and its `trace` has every move.

    Examples
    --------
    >>> import hedoline as hl
    >>> run = hl.dynamics(hl.Game([1, 2, 10, 11], k=2), "abab")
    >>> run.outcome, run.steps, run.labels.tolist()
    ('stable', 2, [0, 0, 1, 1])
    """
    choose = CHOOSERS[one_of(rule, RULES, "rule")]
    generator = np.random.default_rng(whole_number(seed, "The seed", 0))
    max_steps = whole_number(max_steps, "The step limit", 0)
    require_game(game).rules.require_common_bounds("a run of moves")
    start, names = read_labels(game, labels)
    play = Play(start)
    start_potential = potential(play.agent_costs)
    trace: list[Step] = []
    seen = {_fingerprint(start): 0}
    outcome, cycle_start = "stable", None
    while first := next(batches := improving_batches(play.agent_costs), None):
        if len(trace) == max_steps:
            outcome = "limit"
            break
        report("Making moves", len(trace) / max_steps)
        move = play.make(choose(play.agent_costs, chain([first], batches), generator))
        trace.append(Step(move, game.reported(play.structure.total_cost), potential(play.agent_costs)))
        if (first_seen := seen.setdefault(_fingerprint(play.structure), len(trace))) < len(trace):
            outcome, cycle_start = "cycle", first_seen
            break
    method = f"improving {game.rules.move}s by the rule '{rule}'"
    if rule == "random":
        method += f" with seed {seed}"
    begun = Grouping(start, "the given start", _names=names)
    return Run(play.structure, method, outcome, begun, start_potential, tuple(trace), cycle_start)


def random_labels(game: Game, seed: int = 0) -> Array:
    """A random grouping that the game allows, to start dynamics from.

    Parameters
    ----------
    game : Game
    seed : int

    Returns
    -------
    array of int
        Each agent's group, in input order.

    Examples
    --------
    >>> import hedoline as hl
    >>> sorted(hl.random_labels(hl.Game(range(6), k=2, min_size=3)).tolist())
    [0, 0, 0, 1, 1, 1]
    """
    generator = np.random.default_rng(whole_number(seed, "The seed", 0))
    rules = require_game(game).rules
    rules.require_common_bounds("a random grouping")
    k = rules.most_groups
    if rules.people:
        from hedoline.algorithms.solve.people import allowed_structure

        return allowed_structure(game, seed).people_codes.copy()
    if rules.sizes:
        return generator.permutation(np.repeat(np.arange(k), rules.sizes))
    if not rules.bounded:
        return generator.integers(k, size=game.n)
    places = rules.largest - rules.smallest  # in each group, beyond those that must be taken
    drawn = generator.choice(k * places, game.n - k * rules.smallest, replace=False) // max(places, 1)
    if not rules.smallest:
        return drawn
    return generator.permutation(np.append(drawn, np.repeat(np.arange(k), rules.smallest)))


def _fingerprint(structure: Structure) -> bytes:
    return hashlib.blake2b(np.append(structure.codes, structure.guest_codes).tobytes()).digest()
