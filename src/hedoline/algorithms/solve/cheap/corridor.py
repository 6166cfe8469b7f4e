"""Cheap cuts within size bounds at any n: a dynamic programme in an ever narrower corridor around the best.

Each round offers every cut the same evenly spaced offsets, so a row of full groups can slide as one. With few
groups the first round spans all that the bounds allow.
"""

import math

import numpy as np

from hedoline.algorithms.solve.cheap.segment_table import Charge
from hedoline.algorithms.solve.cut_windows import SizeRange, cut_windows, size_range
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.game import Game
from hedoline.model.integers import Array

_FIRST_SEGMENTS = 40_000  # that the first round prices
_LATER_OFFSETS = 6  # on each side of a cut
_MOST_LAYERS = 100_000  # over all rounds, as each takes a few array operations


def refined(game: Game, charge: Charge, cuts: list[int]) -> list[int]:
    """Allowed cuts that are charged no more than these allowed ones."""
    groups = len(cuts) - 1
    sizes = size_range(game, groups)
    windows = cut_windows(game.n, sizes)
    best = np.array(cuts)
    offsets = max(_LATER_OFFSETS, math.isqrt(_FIRST_SEGMENTS // groups) // 2)
    width = int((windows.highest - windows.lowest).max())
    # A stride wider than the bounds' range could change no group's size.
    stride = max(1, min(width // offsets, int((sizes.upper - sizes.lower).max()) // 2))
    for _ in range(_MOST_LAYERS // groups):
        nearest_first = np.array(sorted(range(-offsets, offsets + 1), key=abs))  # so that ties change nothing
        candidates = best[:, None] + stride * nearest_first
        best = _cheapest_path(
            charge, sizes, np.clip(candidates, windows.lowest[:, None], windows.highest[:, None])
        )
        if stride == 1:
            break
        stride, offsets = max(1, stride // 3), _LATER_OFFSETS
    return list(best.tolist())


def _cheapest_path(charge: Charge, sizes: SizeRange, candidates: Array) -> Array:
    """One cut from each row of candidates."""
    segments = Segments(candidates[:-1, :, None], candidates[1:, None, :])
    lengths = segments.sizes
    allowed = (lengths >= sizes.lower[:, None, None]) & (lengths <= sizes.upper[:, None, None])
    layers = np.where(allowed, charge(np.arange(len(lengths))[:, None, None], segments), np.inf)
    rest = np.zeros(candidates.shape[1])
    for layer in layers[::-1]:
        layer += rest
        rest = layer.min(axis=1)
    path = [0]
    for layer in layers:
        path.append(int(layer[path[-1]].argmin()))
    return np.asarray(candidates[np.arange(len(path)), path])
