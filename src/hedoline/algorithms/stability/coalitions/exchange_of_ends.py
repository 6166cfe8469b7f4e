"""Strong stability under Max, at any size (docs/proofs/cooperation.md, theorems C5 and C6)."""

from itertools import pairwise

from hedoline.algorithms.stability.coalitions.incentives import Deviation, Incentives
from hedoline.model.integers import Array
from hedoline.model.structures.structure import Structure


def exchange_of_ends(incentives: Incentives) -> Deviation | None:
    """A deviation from a Max jump equilibrium in which nobody would found a group. None means strong."""
    structure = incentives.structure
    ordered = structure.game.line.ordered
    for left, right in pairwise(range(len(structure.groups))):
        if ordered[structure.members[left][-1]] > ordered[structure.members[right][0]]:
            # Groups that overlap have the same span (lemma C4), so either may become the lower one.
            return min(_untangled(structure, left, right), _untangled(structure, right, left), key=len)
    if structure.game.unhappy and len(structure.groups) == 2 and incentives.alone.any():
        trade = _trade_with_singleton(structure)
        if incentives.all_gain(trade):
            return trade
    return None


def _untangled(structure: Structure, lower: int, upper: int) -> Deviation:
    """The lower group gives up its highest value, and the upper group its lowest."""
    rising = _farthest_out(structure, structure.members[lower][::-1])
    falling = _farthest_out(structure, structure.members[upper])
    return dict.fromkeys(rising, upper) | dict.fromkeys(falling, lower)


def _trade_with_singleton(structure: Structure) -> Deviation:
    """A singleton with utility 0 joins the other group, whose far end moves out into its place."""
    if len(structure.members[0]) == 1:
        own, other, inwards = 0, 1, structure.members[1][::-1]
    else:
        own, other, inwards = 1, 0, structure.members[0]
    leavers = _farthest_out(structure, inwards)
    if len(leavers) == 1:  # it would be alone there
        leavers = inwards[:2].tolist()
    return {int(structure.members[own][0]): other} | dict.fromkeys(leavers, own)


def _farthest_out(structure: Structure, inwards: Array) -> list[int]:
    """Those of these positions that have the first one's value."""
    values = structure.game.line.ordered[inwards]
    return list(inwards[values == values[0]].tolist())
