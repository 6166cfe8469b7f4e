"""Equilibria, sorted or not, that improving moves reach from the earlier groups.

Floats guide the moves, so whatever comes of them is only a proposal for the exact check.
"""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product

import numpy as np

from hedoline.algorithms.solve.regroup.by_segments import OldGroups
from hedoline.algorithms.solve.regroup.cost_matrix import CostMatrix
from hedoline.algorithms.stability.agent_costs import AgentCosts
from hedoline.algorithms.stability.check import improving_batches, is_stable
from hedoline.model.game import Game, Number
from hedoline.model.integers import Array
from hedoline.model.structures.breaches import is_allowed
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure

_EFFORT = 30_000_000  # for each kind of search, in steps of about ten nanoseconds
_FEWEST_STEPS = 10
_LARGEST_MATRIX = 10_000_000
_AGENTS_FOR_EACH_MOVER = 300  # in a large game, a step moves several people
_SEATINGS_TRIED = 400
_SEATINGS_CHECKED = 64
_TOLERATED_RISE = Fraction(5, 4)  # in cost, where the bounds force people out of their groups


def settlements(old: OldGroups, most_moves: int, rival: Structure | None) -> Iterator[Structure]:
    """Proposals. A search stops once it has moved clearly more people than `most_moves`.

    rival: a sorted equilibrium, as a measure of what groups should cost.
    """
    game = old.game
    steps = _affordable_steps(game)
    if steps < _FEWEST_STEPS:
        return
    matrix = CostMatrix(old)
    if game.rules.swaps or game.rules.per_group:
        yield from _every_seating(matrix)
    _fit_bounds(matrix)
    # Whoever the bounds force out takes any free seat. If all else is full, that is stable however far it is.
    most_cost: Number = math.inf
    if rival and np.count_nonzero(matrix.displaced) > old.newcomers:
        most_cost = _TOLERATED_RISE * max(rival.total_cost, game.total_cost(old.members))
    for structure in _after_moves(matrix, steps, old.newcomers + most_moves):
        if structure.total_cost <= most_cost:
            yield structure


def _after_moves(matrix: CostMatrix, steps: int, most_displaced: int) -> Iterator[Structure]:
    game = matrix.game
    if game.rules.swaps:
        yield _after_swaps(Structure.of_codes(game, matrix.codes), min(steps // game.k, most_displaced))
        return
    if 0 < np.count_nonzero(matrix.displaced) <= most_displaced:
        yield from _with_nobody_else_moving(matrix.copy(), min(steps, _SEATINGS_TRIED))
    leeway = most_displaced // 4 + 2  # some come back later
    for displaced_first in (True, False):
        yield from _after_jumps(matrix.copy(), displaced_first, steps, most_displaced + leeway)


def _affordable_steps(game: Game) -> int:
    """A step prices two groups for everyone, and looks at the whole matrix."""
    groups = game.rules.most_groups
    if game.has_builtin_cost:
        steps = _EFFORT // (game.n * (groups // 4 + 10) + 10_000)
        return max(steps, _FEWEST_STEPS) if game.n * groups <= _LARGEST_MATRIX else 0
    return _EFFORT // (200 * game.n**2 // groups + 10_000)


def _fit_bounds(matrix: CostMatrix) -> None:
    """Seat everyone within the bounds, and move nobody else than that takes."""
    for group in np.flatnonzero(matrix.sizes > matrix.upper).tolist():
        members = np.flatnonzero(matrix.codes == group)
        by_cost = members[np.argsort(matrix.costs[group, members], kind="stable")]
        matrix.move(by_cost[matrix.upper[group] :], NEWCOMER)
    for group in np.flatnonzero(matrix.sizes < matrix.lower).tolist():
        while (missing := matrix.lower[group] - matrix.sizes[group]) > 0:
            seated = matrix.codes != NEWCOMER
            losses = matrix.costs[group] - np.where(seated, matrix.pays, matrix.costs.min(axis=0))
            if not matrix.sizes[group]:  # the first member decides what the group is like
                losses, missing = -np.where(seated, matrix.pays, 0), 1
            matrix.move(matrix.may_leave(np.lexsort((losses, seated)))[:missing], group)
    while len(waiting := np.flatnonzero(matrix.codes == NEWCOMER)):
        targets = matrix.best_open_group(waiting)
        group = int(np.bincount(targets).argmax())
        people = waiting[targets == group]
        places = matrix.upper[group] - matrix.sizes[group] if matrix.sizes[group] else 1
        matrix.move(people[np.argsort(matrix.costs[group, people], kind="stable")[:places]], group)


def _every_seating(matrix: CostMatrix) -> Iterator[Structure]:
    """Where a few seats decide which group has which size bounds, the exact check judges each seating."""
    waiting, groups = np.flatnonzero(matrix.codes == NEWCOMER), range(len(matrix.sizes))
    if len(groups) ** min(len(waiting), _SEATINGS_CHECKED) <= _SEATINGS_CHECKED:
        for seats in product(groups, repeat=len(waiting)):
            codes = matrix.codes.copy()
            codes[waiting] = seats
            if is_allowed(structure := Structure.of_codes(matrix.game, codes)) and is_stable(structure):
                yield structure


def _after_jumps(
    matrix: CostMatrix, displaced_first: bool, steps: int, most_displaced: int
) -> Iterator[Structure]:
    """Whoever gains most jumps, until nobody does."""
    most_at_once = 1 + matrix.game.n // _AGENTS_FOR_EACH_MOVER
    for _ in range(min(steps, 4 * most_displaced)):
        gains, displaced = matrix.gains(), matrix.displaced
        restless = np.flatnonzero(gains)
        if not len(restless):
            yield Structure.of_codes(matrix.game, matrix.codes)
            return
        if np.count_nonzero(displaced) > most_displaced:
            return
        if displaced_first and displaced[restless].any():
            restless = restless[displaced[restless]]
        restless = restless[np.argsort(-gains[restless], kind="stable")]
        targets = matrix.best_open_group(restless)
        target = targets[0]
        people = restless[targets == target]
        count = min(most_at_once, (len(people) + 1) // 2, matrix.upper[target] - matrix.sizes[target])
        matrix.move(matrix.may_leave(people[: count if matrix.sizes[target] else 1]), target)


def _with_nobody_else_moving(matrix: CostMatrix, trials: int) -> Iterator[Structure]:
    """Try other seats for the displaced alone: all seatings if they are few, or else one change at a time."""
    people, groups = np.flatnonzero(matrix.displaced), range(len(matrix.sizes))

    def unrest(seats: Array) -> float:
        changed = matrix.codes[people] != seats
        sizes = matrix.sizes - np.bincount(matrix.codes[people], minlength=len(groups))
        sizes += np.bincount(seats, minlength=len(groups))
        if (sizes < matrix.lower).any() or (sizes > matrix.upper).any():
            return np.inf
        matrix.move(people[changed], seats[changed])
        return int(np.count_nonzero(matrix.gains()))

    if len(groups) ** min(len(people), trials) <= trials:
        for seating in product(groups, repeat=len(people)):
            if not unrest(np.array(seating)):
                yield Structure.of_codes(matrix.game, matrix.codes)
        return
    best = matrix.codes[people]
    least = unrest(best)
    nearest_first = np.argsort(matrix.costs[:, people], axis=0, kind="stable")
    for choice, row in islice(product(groups, range(len(people))), trials):
        if not 0 < least <= 2 * len(people):  # done, or beyond what a few seats can mend
            break
        seats = best.copy()
        seats[row] = nearest_first[choice, row]
        if seats[row] != best[row] and (restless := unrest(seats)) < least:
            best, least = seats, restless
    if not unrest(best):
        yield Structure.of_codes(matrix.game, matrix.codes)


def _after_swaps(structure: Structure, steps: int) -> Structure:
    """Those who are farthest apart trade first, as that does the most for one swap."""
    game = structure.game
    for _ in range(steps):
        best, widest = None, -1
        for batch in islice(improving_batches(AgentCosts(structure)), game.k):
            distances = abs(batch.agents - batch.partners)
            if distances.max() > widest:
                best, widest = batch[np.array([distances.argmax()])], distances.max()
        if best is None:
            break
        codes = structure.codes.copy()
        codes[best.partners], codes[best.agents] = codes[best.agents], best.target
        structure = Structure.of_codes(game, codes)
    return structure
