"""Exact answers at the price of approximate ones: only doubtful cases reach a slower evaluator."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hedoline.model.game import Game
from hedoline.model.integers import Array, exceeds

Comparison = tuple[Any, Any, Any, Any]  # total and divisor before a move, then after it


def gains(game: Game, count: int, compare: Callable[[Any, Array], Comparison]) -> Array:
    """Whether the cost strictly falls in each of `count` cases. `compare(evaluator, cases)` measures some."""
    answers = np.zeros(count, dtype=bool)
    doubtful = np.arange(count)
    if not count:
        return answers
    for evaluator in game.evaluators():
        sides = compare(evaluator, doubtful)
        margin = 2 * evaluator.max_error  # both costs may be off
        answers[doubtful] = sure = exceeds(*sides, margin)
        if not margin:
            break
        doubtful = doubtful[exceeds(*sides, -margin) & ~sure]
        if not len(doubtful):
            break  # before the next evaluator is built
    return answers
