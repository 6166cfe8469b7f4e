"""Turn any sorted structure into a jump equilibrium: all left moves, then all right moves, or the reverse.

This is the paper's algorithm (Theorem 3.6) from any start: docs/theory.md, "Repairing a sorted structure".
Under size bounds a move is a shift, in which full segments pass one agent on (docs/proofs/size-bounds.md).
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hedoline.algorithms.compiler import run
from hedoline.algorithms.solve.cut_windows import SizeRange, size_range, within_bounds
from hedoline.algorithms.stability.segment_ends import compare_ends, ends_gain, possible_jumps
from hedoline.model.game import Game
from hedoline.model.integers import exceeds, kernel

Cuts = list[int]

_STEPS_AT_ONCE = 1_000_000
_STEPS_FOR_EACH_PAIR = 10  # of groups: a change at one cut ripples through the others


def repair(game: Game, cuts: Sequence[int], right_first: bool) -> Cuts:
    """An equilibrium reached from these allowed cuts, which under HIS must use all groups."""
    cuts = list(cuts)
    while True:
        cuts = settle(game, settle(game, cuts, right_first), not right_first)
        restless = _restless_singletons(game, cuts)
        if not restless:
            return cuts
        cuts = within_bounds(game, _merged(game, cuts, restless))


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
    groups = len(cuts) - 1
    bounds = size_range(game, groups)
    # Right moves are the left moves of the mirror image.
    frame = np.array(cuts, dtype=np.int64)
    if rightwards:
        frame, bounds = game.n - frame[::-1], SizeRange(bounds.lower[::-1].copy(), bounds.upper[::-1].copy())
    steps = groups * min(game.n, _STEPS_FOR_EACH_PAIR * groups)
    evaluator: Any
    for evaluator in game.evaluators():
        margin = 2 * evaluator.max_error  # both costs may be off
        arguments = (evaluator.cost_in_segment, evaluator.tables, frame, bounds, margin, rightwards)
        while run(_raise_cuts, *arguments, steps=steps):
            pass
        settled: Cuts = (game.n - frame[::-1] if rightwards else frame).tolist()
        if not margin:
            break
        own, other = possible_jumps(game, settled, rightwards)
        in_company = own.sizes > 1
        sides = compare_ends(game, evaluator, own.at(in_company), other.at(in_company), rightwards)
        if not exceeds(*sides, -margin).any():  # no move is in doubt
            break
    return settled


def _restless_singletons(game: Game, cuts: Cuts) -> set[int]:
    """The positions of those who are alone and have an improving jump."""
    restless: set[int] = set()
    if game.unhappy and min(np.diff(cuts)) == 1:
        for rightwards in (False, True):
            own, other = possible_jumps(game, cuts, rightwards)
            leaves = (own.sizes == 1) & ends_gain(game, own, other, rightwards)
            restless.update(own.starts[leaves].tolist())
    return restless


def _merged(game: Game, cuts: Cuts, restless: set[int]) -> Cuts:
    """Merge these singletons into their nearer neighbours, from the right, while the size limit allows it."""
    value = game.line.value
    kept = list(cuts)
    for place in reversed(range(len(cuts) - 1)):
        x = kept[place]
        if x in restless and kept[place + 1] == x + 1 and len(kept) - 1 > game.rules.fewest_groups:
            leftwards = x > 0 and (x + 1 == game.n or value(x) - value(x - 1) <= value(x + 1) - value(x))
            del kept[place if leftwards else place + 1]
    return kept


@kernel
def _raise_cuts(
    cost_in_segment: Any, tables: Any, cuts: Any, bounds: SizeRange, margin: int, mirrored: bool
) -> bool:
    """Make left moves that gain more than the margin. Returns True to be called again, so Ctrl-C gets in."""
    lower, upper = bounds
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
            most = min(spare, vacancies)
            leavers = _count_leavers(cost_in_segment, tables, cuts, own, target, most, margin, mirrored)
            if leavers:
                moved = True
                for cut in range(target + 1, own + 1):  # full segments in between shift along
                    cuts[cut] += leavers
        if not moved:
            return False
    return True


@kernel
def _count_leavers(
    cost_in_segment: Any,
    tables: Any,
    cuts: Any,
    own: int,
    target: int,
    most: int,
    margin: int,
    mirrored: bool,
) -> int:
    """How many of a segment's first agents, up to `most`, are sure to leave one after another.

    Each departure makes staying dearer and leaving cheaper for the next, so whoever gains against the
    segments as they stand now still gains when its turn comes. A galloping search finds the last of them.
    """
    n, first = cuts[len(cuts) - 1], cuts[own]
    stay_start, stay_end = first + 1, cuts[own + 1]
    go_start, go_end = cuts[target], cuts[target + 1]
    if mirrored:
        stay_start, stay_end = n - stay_end, n - stay_start
        go_start, go_end = n - go_end, n - go_start
    sure, refused = 0, most + 1
    while refused - sure > 1:
        count = min(2 * sure + 1, (sure + refused) // 2)
        x = n - first - count if mirrored else first + count - 1
        before, before_divisor = cost_in_segment(tables, x, stay_start, stay_end, not mirrored)
        after, after_divisor = cost_in_segment(tables, x, go_start, go_end, mirrored)
        if exceeds(before, before_divisor, after, after_divisor, margin):
            sure = count
        else:
            refused = count
    return sure
