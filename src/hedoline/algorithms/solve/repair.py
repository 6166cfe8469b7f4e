"""Turn any sorted structure into a jump equilibrium: all left moves, then all right moves, or the reverse.

This is the paper's algorithm (Theorem 3.6) from any start: docs/theory.md, "Repairing a sorted structure".
Under size bounds a move is a shift, in which full segments pass one agent on (docs/proofs/size-bounds.md).
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.compiler import run
from hedoline.algorithms.solve.cut_windows import size_range, within_bounds
from hedoline.algorithms.stability.segment_ends import compare_ends, ends_gain, possible_jumps
from hedoline.model.game import Game
from hedoline.model.integers import Array, exceeds, kernel

Cuts = list[int]

_STEPS_AT_ONCE = 1_000_000
_STEPS_FOR_EACH_PAIR = 10  # of groups: a change at one cut ripples through the others


class _Frame(NamedTuple):
    """A sorted structure in which agents move left. Right moves are the left moves of its mirror image."""

    cuts: Array
    lower: Array
    upper: Array
    strides: Array  # how many to try at once across each cut: a little more than crossed it last time
    mirrored: bool


def repair(game: Game, cuts: Sequence[int], right_first: bool) -> Cuts:
    """An equilibrium reached from these allowed cuts, which under HIS must use all groups."""
    present = np.array(cuts, dtype=np.int64)
    while True:
        present = _settled(game, _settled(game, present, right_first), not right_first)
        restless = _restless_singletons(game, present)
        if not len(restless):
            return list(present.tolist())
        present = _merged(game, present, restless)


def extremes(game: Game) -> list[Cuts]:
    """The repairs of the lowest and the highest cuts.

    In the paper's games under HIS, all sorted equilibria lie between them.
    """
    return [repair(game, extreme_start(game, highest), highest) for highest in (False, True)]


def extreme_start(game: Game, highest: bool) -> Cuts:
    """The lowest cuts that there can be, which is the paper's start, or the highest."""
    n, k = game.n, game.rules.most_groups
    return within_bounds(game, [0, *range(n - k + 1, n + 1)] if highest else [*range(k), n])


def settle(game: Game, cuts: Sequence[int], rightwards: bool) -> Cuts:
    """Make improving moves in one direction until none is left. Being alone counts as free here."""
    return list(_settled(game, np.array(cuts, dtype=np.int64), rightwards).tolist())


def _settled(game: Game, cuts: Array, rightwards: bool) -> Array:
    """Each evaluator in turn makes the moves that it is sure of, until no move is in doubt."""
    groups = len(cuts) - 1
    lower, upper = size_range(game, groups)
    strides = np.ones(groups, dtype=np.int64)
    if rightwards:
        frame = _Frame(game.n - cuts[::-1], lower[::-1].copy(), upper[::-1].copy(), strides, mirrored=True)
    else:
        frame = _Frame(cuts.copy(), lower, upper, strides, mirrored=False)
    steps = groups * min(game.n, _STEPS_FOR_EACH_PAIR * groups)
    evaluator: Any
    for evaluator in game.evaluators():
        margin = 2 * evaluator.max_error  # both costs may be off
        while run(_raise_cuts, evaluator.cost_in_segment, evaluator.tables, frame, margin, steps=steps):
            pass
        cuts = game.n - frame.cuts[::-1] if rightwards else frame.cuts
        if not margin:
            break
        own, other = possible_jumps(game, cuts, rightwards)
        in_company = own.sizes > 1
        sides = compare_ends(game, evaluator, own.at(in_company), other.at(in_company), rightwards)
        if not exceeds(*sides, -margin).any():
            break
    return cuts


def _restless_singletons(game: Game, cuts: Array) -> Array:
    """The ascending positions of those who are alone and have an improving jump."""
    alone: Array = cuts[:-1][np.diff(cuts) == 1]
    if not game.unhappy or not len(alone):
        return alone[:0]
    if game.rules.needs_company and not game.rules.bounded and game.n > 1:
        return alone
    restless = []
    for rightwards in (False, True):
        own, other = possible_jumps(game, cuts, rightwards)
        restless.append(own.starts[(own.sizes == 1) & ends_gain(game, own, other, rightwards)])
    return np.union1d(*restless)


def _merged(game: Game, cuts: Array, singletons: Array) -> Array:
    """Merge these singletons into their nearer neighbours, from the right, while the size limit allows it."""
    value = game.line.value
    kept = cuts.tolist()
    for x, place in zip(singletons[::-1].tolist(), cuts.searchsorted(singletons[::-1]).tolist(), strict=True):
        if kept[place + 1] == x + 1 and len(kept) - 1 > game.rules.fewest_groups:
            leftwards = x > 0 and (x + 1 == game.n or value(x) - value(x - 1) <= value(x + 1) - value(x))
            del kept[place if leftwards else place + 1]
    return np.array(within_bounds(game, kept) if game.rules.bounded else kept, dtype=np.int64)


@kernel
def _raise_cuts(cost_in_segment: Any, tables: Any, frame: _Frame, margin: int) -> bool:
    """Make left moves that gain more than the margin. Returns True to be called again, so Ctrl-C gets in."""
    cuts, lower, upper, strides = frame.cuts, frame.lower, frame.upper, frame.strides
    groups = len(cuts) - 1
    for _ in range(1 + _STEPS_AT_ONCE // groups):
        moved = False
        target = -1  # the nearest open segment on the left
        for own in range(1, groups):
            if cuts[own] - cuts[own - 1] < upper[own - 1]:
                target = own - 1
            while target >= 0 and cuts[target + 1] - cuts[target] >= upper[target]:
                target -= 1
            if target < 0:
                continue
            spare = cuts[own + 1] - cuts[own] - lower[own]
            vacancies = upper[target] - (cuts[target + 1] - cuts[target])
            leavers = min(strides[own], spare, vacancies)
            while leavers > 0 and not _all_leave(
                cost_in_segment, tables, frame, own, target, leavers, margin
            ):
                leavers //= 2
            strides[own] = leavers + leavers // 2 + 1
            if leavers > 0:
                moved = True
                for cut in range(target + 1, own + 1):  # full segments in between shift along
                    cuts[cut] += leavers
        if not moved:
            return False
    return True


@kernel
def _all_leave(
    cost_in_segment: Any, tables: Any, frame: _Frame, own: int, target: int, count: int, margin: int
) -> Any:
    """Whether so many of a segment's first agents are sure to leave one after another. For one, it is exact.

    Each departure makes staying dearer and leaving cheaper for the next. So it is enough that the last
    one gains against the segments as they stand now.
    """
    cuts, mirrored = frame.cuts, frame.mirrored
    x = cuts[own] + count - 1
    stay_start, stay_end = cuts[own] + 1, cuts[own + 1]
    go_start, go_end = cuts[target], cuts[target + 1]
    if mirrored:
        n = cuts[len(cuts) - 1]
        x = n - 1 - x
        stay_start, stay_end = n - stay_end, n - stay_start
        go_start, go_end = n - go_end, n - go_start
    before, before_divisor = cost_in_segment(tables, x, stay_start, stay_end, not mirrored)
    after, after_divisor = cost_in_segment(tables, x, go_start, go_end, mirrored)
    return exceeds(before, before_divisor, after, after_divisor, margin)
