"""Turn any sorted structure into a jump equilibrium: all left moves, then all right moves, or the reverse."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hedoline.algorithms.compiler import compiled, is_big
from hedoline.algorithms.stability.segment_ends import compare_ends, compare_segments, tempting_segments
from hedoline.model.game import Game
from hedoline.model.integers import exceeds, kernel

Cuts = list[int]


def repair(game: Game, cuts: Sequence[int], right_first: bool) -> Cuts:
    """An equilibrium reached from these cuts, with no more groups, under either isolation."""
    cuts = list(cuts)
    fewest = game.rules.fewest_groups
    while True:
        cuts = settle(game, settle(game, cuts, right_first), not right_first)
        if not game.unhappy or len(cuts) - 1 <= fewest or min(np.diff(cuts)) > 1:
            return cuts
        cuts = within_room(game, _without_loners(game, cuts, fewest))


def extremes(game: Game) -> list[Cuts]:
    """The repairs of the lowest and the highest cuts. Under HIS, all sorted equilibria lie between them."""
    return [repair(game, extreme_start(game, highest), highest) for highest in (False, True)]


def extreme_start(game: Game, highest: bool) -> Cuts:
    """The lowest cuts that there can be, which is the paper's start, or the highest."""
    n, k = game.n, game.rules.most_groups
    return within_room(game, [0, *range(n - k + 1, n + 1)] if highest else [*range(k), n])


def within_room(game: Game, cuts: Cuts) -> Cuts:
    """The same number of segments, with cuts shifted so that none is over the size limit."""
    fitted, groups = [0], len(cuts) - 1
    for number, cut in enumerate(cuts[1:], 1):
        needed = max(game.n - (groups - number) * game.rules.largest, fitted[-1] + 1)
        fitted.append(min(max(cut, needed), fitted[-1] + game.rules.largest))
    return fitted


def settle(game: Game, cuts: Cuts, rightwards: bool) -> Cuts:
    """Make improving moves in one direction until none is left. Being alone counts as free here."""
    evaluator: Any
    for evaluator in game.evaluators():
        frame = _mirrored(cuts) if rightwards else list(cuts)
        arguments = (game.rules.largest, 2 * evaluator.max_error, rightwards)
        if evaluator is game.fast_evaluator and is_big(game):
            array = np.array(frame, dtype=np.int64)
            while compiled(_raise_cuts, game.segment_evaluator.cost_in_segment)(
                game.segment_evaluator.tables, array, *arguments
            ):
                pass
            frame = array.tolist()
        else:
            while _raise_cuts(evaluator.cost_in_segment, evaluator.tables, frame, *arguments):
                pass
        cuts = _mirrored(frame) if rightwards else frame
        sides = compare_ends(evaluator, *tempting_segments(game, cuts, rightwards), rightwards)
        if not exceeds(*sides, -2 * evaluator.max_error).any():
            break
    return cuts


def _mirrored(cuts: Cuts) -> Cuts:
    return [cuts[-1] - cut for cut in reversed(cuts)]


def _without_loners(game: Game, cuts: Cuts, fewest: int) -> Cuts:
    """Merge each agent who is alone into the nearer neighbouring segment."""
    value = game.line.value
    kept = list(cuts)
    place = len(kept) - 2
    while place >= 0 and len(kept) - 1 > fewest:
        x = kept[place]
        if kept[place + 1] == x + 1:
            leftwards = x > 0 and (x + 1 == game.n or value(x) - value(x - 1) <= value(x + 1) - value(x))
            del kept[place if leftwards else place + 1]
        place -= 1
    return kept


@kernel
def _raise_cuts(cost_in_segment: Any, tables: Any, cuts: Any, room: int, margin: int, mirrored: bool) -> bool:
    """Make left moves that gain more than the margin. Returns True to be called again, so Ctrl-C gets in."""
    groups = len(cuts) - 1
    for _ in range(1 + 1_000_000 // groups):
        moved = False
        target = -1  # the nearest segment on the left that has room
        for own in range(1, groups):
            if cuts[own] - cuts[own - 1] < room:
                target = own - 1
            while target >= 0 and cuts[target + 1] - cuts[target] >= room:
                target -= 1
            if target < 0:
                continue
            most = min(cuts[own + 1] - cuts[own] - 1, room - (cuts[target + 1] - cuts[target]))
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
    """How many of a segment's first agents are sure to leave one after another.

    Each departure makes staying dearer and leaving cheaper for the next, so whoever gains against the
    segments as they stand now still gains when its turn comes. A galloping search finds the last of them.
    """
    n, first = cuts[len(cuts) - 1], cuts[own]
    stay, go = (first + 1, cuts[own + 1]), (cuts[target], cuts[target + 1])
    if mirrored:
        stay, go = (n - stay[1], n - stay[0]), (n - go[1], n - go[0])
    sure, refused = 0, most + 1
    while refused - sure > 1:
        count = min(2 * sure + 1, (sure + refused) // 2)
        x = n - first - count if mirrored else first + count - 1
        before, before_divisor, after, after_divisor = compare_segments(
            cost_in_segment, tables, x, stay, go, mirrored
        )
        if exceeds(before, before_divisor, after, after_divisor, margin):
            sure = count
        else:
            refused = count
    return sure
