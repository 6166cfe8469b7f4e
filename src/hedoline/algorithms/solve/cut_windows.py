"""What the size bounds mean for the cuts of a sorted structure."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hedoline.model.game import Game
from hedoline.model.integers import Array


class SizeRange(NamedTuple):
    """The least and the most members of each segment, none of which is empty."""

    lower: Array
    upper: Array


class Windows(NamedTuple):
    """The lowest and the highest place for each cut, from the one at 0 to the one at n."""

    lowest: Array
    highest: Array


def size_range(game: Game, groups: int, least: int = 1) -> SizeRange:
    """The game's bounds on a sorted structure with this many groups, and a further minimum."""
    return SizeRange(np.maximum(game.rules.lower[:groups], least), game.rules.upper[:groups])


def may_use_fewer_groups(game: Game) -> bool:
    """Whether an equilibrium in which someone pays can leave groups empty."""
    return game.unhappy and not game.rules.fills_all_groups


def cut_windows(n: int, sizes: SizeRange) -> Windows:
    """Where the segments before each cut, and those after it, can hold their agents."""
    fewest, most = np.cumsum(np.append(0, sizes.lower)), np.cumsum(np.append(0, sizes.upper))
    return Windows(np.maximum(fewest, n - (most[-1] - most)), np.minimum(most, n - (fewest[-1] - fewest)))


def equilibrium_windows(game: Game, free: bool = False) -> Windows:
    """The same for a game's equilibria, in which any cut may be the last if groups may stay empty.

    free: include those in which nobody pays.
    """
    windows = cut_windows(game.n, size_range(game, game.rules.most_groups))
    if may_use_fewer_groups(game) or (free and not game.rules.fills_all_groups):
        return windows._replace(highest=np.full_like(windows.highest, game.n))
    return windows


def within_bounds(game: Game, cuts: Sequence[int] | Array, least: int = 1) -> list[int]:
    """As many segments, with each cut in turn shifted as little as the size bounds demand.

    least: a further minimum, which the bounds must leave room for.
    """
    sizes = size_range(game, len(cuts) - 1, least)
    wanted = np.clip(cuts, *cut_windows(game.n, sizes)).tolist()
    fitted = [0]
    for cut, fewest, most in zip(wanted[1:], sizes.lower.tolist(), sizes.upper.tolist(), strict=True):
        fitted.append(min(max(cut, fitted[-1] + fewest), fitted[-1] + most))
    return fitted
