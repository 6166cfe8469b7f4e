"""Exact answers at the price of approximate ones: only doubtful cases reach a slower gauge."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hedoline.model.game import Game
from hedoline.model.integers import Array, exceeds

Comparison = tuple[Any, Any, Any, Any]  # total and divisor before a move, then after it


def gains(game: Game, count: int, compare: Callable[[Any, Array], Comparison]) -> Array:
    """For each of `count` cases, whether its cost strictly falls. `compare(gauge, cases)` measures some."""
    answers = np.zeros(count, dtype=bool)
    doubtful = np.arange(count)
    for gauge in game.gauges():
        if not len(doubtful):
            break
        sides = compare(gauge, doubtful)
        answers[doubtful] = sure = exceeds(*sides, 2 * gauge.slack)
        if not gauge.slack:
            break
        doubtful = doubtful[exceeds(*sides, -2 * gauge.slack) & ~sure]
        if not len(doubtful):
            break
    return answers
