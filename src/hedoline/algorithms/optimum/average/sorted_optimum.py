"""The cheapest sorted structure under Average, which is an optimum of a Jump game without size bounds.

Floats rule out nearly all cuts, and fractions decide among the rest. See "Computing the Average optimum" in
docs/theory.md.
"""

from fractions import Fraction
from itertools import pairwise

import numpy as np

from hedoline.algorithms.compiler import expect
from hedoline.algorithms.optimum.average.cells import candidate_cuts
from hedoline.algorithms.optimum.average.far_gaps import without_far_gaps
from hedoline.algorithms.optimum.average.lagrangian import cheapest_path
from hedoline.algorithms.optimum.average.prefix_sums import PrefixSums, exact_graph, tick_bits
from hedoline.algorithms.optimum.average.pruning import (
    Problem,
    Pruned,
    plausible_nodes,
    prune,
    rounding_error,
)
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.game import LONG_FLOAT_ACCURACY, Game

_STEPS_A_NODE = 200  # over all the passes of a round
_NODES_A_GROUP = 200  # over all the rounds
_TOLERANCE = 5e-10  # relative, for long floats; reporting the cost may add `LONG_FLOAT_ACCURACY`


def cheapest_average_cuts(game: Game) -> list[int]:
    """Exact, or within 1e-9 for long floats. The game must have no size bounds."""
    shortest = game.rules.least_finite_size
    problem = Problem(game.n, min(game.k, game.n // shortest), shortest)
    if problem.k <= 1:
        return [0, game.n]
    expect(game.n + _STEPS_A_NODE * min(game.n, _NODES_A_GROUP * problem.k))
    sums, found = _pruned_on_finest_ticks(game, problem)
    if not sums.fixed_point.max_error:
        return _decided(found, problem, sums, sums.fixed_point)
    if game.line.long_floats and _error(found, problem, sums) <= found.path.cost * _TOLERANCE:
        return found.cuts
    # Rounded ticks may hide a difference between values, and with it a candidate.
    candidates, before = candidate_cuts(game.line.ordered), found.grid.candidates
    if not (isinstance(before, range) or np.array_equal(candidates, before)):
        found = prune(problem, sums, candidates)
    return _decided(found, problem, sums, game.line.exact)


def _pruned_on_finest_ticks(game: Game, problem: Problem) -> tuple[PrefixSums, Pruned]:
    """Prune on int64 ticks. While they are too coarse for the cost found, refine them by closing far gaps."""
    bits = tick_bits(game.n)
    fixed_point = game.line.fine.within(bits)
    while True:
        sums = PrefixSums(fixed_point)
        found = prune(problem, sums, candidate_cuts(fixed_point.ticks))
        if game.n * fixed_point.max_error <= found.path.cost * float(LONG_FLOAT_ACCURACY):
            return sums, found
        finer = without_far_gaps(game, found.cuts).within(bits)
        if finer.max_error and finer.step >= fixed_point.step:
            return sums, found
        fixed_point = finer


def _error(found: Pruned, problem: Problem, sums: PrefixSums) -> float:
    """How much cheaper than the path found an optimum may be, in ticks."""
    scale = found.path.cost + problem.k * found.path.multiplier
    return rounding_error(scale, len(found.grid.nodes), problem, sums)


def _decided(found: Pruned, problem: Problem, sums: PrefixSums, exact: FixedPoint) -> list[int]:
    """The exact best among the cuts that floats cannot rule out."""
    path = found.path
    positions = found.grid.positions[plausible_nodes(found, problem, sums)]
    if len(positions) == len(path.nodes):  # a rival could only leave out cuts, and that never saves anything
        return found.cuts
    graph = exact_graph(exact, positions, problem.shortest)
    nodes = positions.searchsorted(found.cuts).tolist()
    known_cost = sum(int(graph.weight(graph.table, i, j)) + 1 for i, j in pairwise(nodes))
    guess = Fraction(path.multiplier) * sums.fixed_point.step / exact.step
    return list(positions[cheapest_path(graph, problem.k, guess, Fraction(known_cost)).nodes].tolist())
