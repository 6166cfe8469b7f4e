"""Exact answers at the price of approximate ones: only doubtful cases reach a slower evaluator."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hedoline.model.game import Game
from hedoline.model.integers import Array, exceeds

Comparison = tuple[Any, Any, Any, Any]  # total and divisor before a move, then after it


def gains(game: Game, count: int, compare: Callable[[Any, Array], Comparison]) -> Array:
    """For each of `count` cases, whether its cost strictly falls. `compare(evaluator, cases)` measures some."""
    answers = np.zeros(count, dtype=bool)
    doubtful = np.arange(count)
    for evaluator in game.evaluators():
        if not len(doubtful):
            break
        sides = compare(evaluator, doubtful)
        answers[doubtful] = sure = exceeds(*sides, 2 * evaluator.max_error)
        if not evaluator.max_error:
            break
        doubtful = doubtful[exceeds(*sides, -2 * evaluator.max_error) & ~sure]
        if not len(doubtful):
            break
    return answers
