"""Structures in which nobody pays, and the paper's cover by lambda-blocks."""

from fractions import Fraction

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.game import Game, require_game
from hedoline.model.structures.breaches import is_allowed
from hedoline.model.structures.structure import Structure


def lambda_blocks(game: Game) -> tuple[tuple[Fraction, Fraction], ...]:
    """The fewest intervals, each as long as the threshold, that cover a Cutoff game's values.

    Parameters
    ----------
    game : Game
        With the cost "cutoff".

    Returns
    -------
    tuple of (Fraction, Fraction)
        The lowest and highest value of each lambda-block (the paper's Section 1.1), ascending.

    Examples
    --------
    >>> import hedoline as hl
    >>> blocks = hl.lambda_blocks(hl.Game([0, 1, 2, 7], k=2, cost="cutoff", threshold=2))
    >>> [(int(low), int(high)) for low, high in blocks]
    [(0, 2), (7, 9)]
    """
    threshold = require_game(game).threshold
    if threshold is None:
        raise HedolineError(
            "Blocks belong to Cutoff games. Make the game with cost='cutoff' and a threshold."
        )
    lows = [game.line.value(cut) for cut in (_greedy_cuts(game, game.n, game.n) or [])[:-1]]
    return tuple((low, low + threshold) for low in lows)


def is_nice(game: Game) -> bool:
    """Whether k lambda-blocks cover a Cutoff game's values.

    Parameters
    ----------
    game : Game
        With the cost "cutoff".

    Returns
    -------
    bool
        If so, k groups can keep all enemies apart.

    Examples
    --------
    >>> import hedoline as hl
    >>> [hl.is_nice(hl.Game([0, 1, 2, 7], k=2, cost="cutoff", threshold=reach)) for reach in (1, 2)]
    [False, True]
    """
    return len(lambda_blocks(game)) <= game.k


def free_cuts(game: Game) -> list[int] | None:
    """A sorted structure of cost 0, if the greedy search finds one.

    Under HIS it does whenever one exists, unless the bounds call for all groups.
    """
    largest = game.rules.largest
    cuts = _greedy_cuts(game, game.k, largest, keep_ties=True) or _greedy_cuts(game, game.k, largest)
    if cuts is None or (game.unhappy and min(np.diff(cuts)) < 2):
        return None
    cuts = _spread(game, cuts)
    return cuts if is_allowed(Structure.of_cuts(game, cuts)) else None


def _greedy_cuts(game: Game, most: int, largest: int, keep_ties: bool = False) -> list[int] | None:
    ordered = game.line.ordered
    cuts = [0]
    while (start := cuts[-1]) < game.n:
        if len(cuts) > most:
            return None
        end = min(game.segment_evaluator.free_end(start), start + largest)
        if keep_ties and end < game.n and ordered[start] != ordered[end]:
            end = int(np.searchsorted(ordered, ordered[end]))
        cuts.append(end)
    return cuts


def _spread(game: Game, cuts: list[int]) -> list[int]:
    """Use more of the k groups by halving segments between different values, the largest segments first."""
    boundaries, least = game.line.boundaries, max(2 if game.unhappy else 1, game.rules.smallest)
    while len(cuts) <= game.k:
        starts, ends = np.array(cuts[:-1]), np.array(cuts[1:])
        low, high = (
            np.searchsorted(boundaries, starts + least),
            np.searchsorted(boundaries, ends - least, "right"),
        )
        splittable = np.flatnonzero(low < high)
        if not len(splittable):
            break
        chosen = splittable[np.argsort((starts - ends)[splittable], kind="stable")][: game.k + 1 - len(cuts)]
        middles = np.searchsorted(boundaries, (starts + ends)[chosen] // 2)
        cuts = sorted(cuts + boundaries[np.clip(middles, low[chosen], high[chosen] - 1)].tolist())
    return cuts
