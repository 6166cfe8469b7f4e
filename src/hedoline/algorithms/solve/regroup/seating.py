"""Who takes which seat. People of equal value can trade groups without changing what anyone pays."""

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure


def reseated(structure: Structure, old_codes: Array, heirs: Array, keep_order: bool = False) -> Structure:
    """The same groups of values, with as many people as possible in the heir of their old group.

    old_codes: by position. heirs: the old group that each group continues, or `NEWCOMER` for none.
    keep_order: even of groups that hold one and the same value, though a few more may have to move.
    """
    line = structure.game.line
    if line.distinct == line.n:
        return structure
    values = line.value_ranks
    continued = heirs[structure.codes]
    # People and seats are of one kind if they agree in both the value and the old group.
    shape = line.distinct, int(max(old_codes.max(), heirs.max())) + 1
    people, seats = np.flatnonzero(old_codes != NEWCOMER), np.flatnonzero(continued != NEWCOMER)
    kinds_of_people = np.ravel_multi_index((values[people], old_codes[people]), shape)
    kinds_of_seats = np.ravel_multi_index((values[seats], continued[seats]), shape)
    staying = people[_matched(kinds_of_people, kinds_of_seats)]
    kept = seats[_matched(kinds_of_seats, kinds_of_people)]

    codes = np.empty(line.n, dtype=np.int64)
    codes[staying] = structure.codes[kept]
    codes[np.delete(np.arange(line.n), staying)] = np.delete(structure.codes, kept)
    if keep_order:
        _keep_the_order(structure, codes, old_codes, heirs)
    return structure if np.array_equal(codes, structure.codes) else Structure.of_codes(structure.game, codes)


def _keep_the_order(structure: Structure, codes: Array, old_codes: Array, heirs: Array) -> None:
    """Trade seats so that each group keeps its place, and with it its bounds from a list.

    Groups of one and the same value go by their first members, so each needs the first of those left.
    """
    ordered = structure.game.line.ordered
    ranges = [(ordered[members[0]], ordered[members[-1]]) for members in structure.groups]
    for group, (low, high) in enumerate(ranges[:-1]):
        if low != high or ranges[group + 1] != (low, high):
            continue
        alike = [other for other in range(group, len(ranges)) if ranges[other] == (low, high)]
        first = np.isin(codes, alike).argmax()
        if codes[first] != group:
            members = np.flatnonzero(codes == group)
            goes_home, leaves_home = (
                old_codes[members] == heirs[codes[first]],
                old_codes[members] == heirs[group],
            )
            partner = members[np.lexsort((-members, leaves_home, ~goes_home))[0]]
            codes[partner], codes[first] = codes[first], group


def _matched(kinds: Array, others: Array) -> Array:
    """By ascending kind, the first items of each kind: as many as there are others of that kind."""
    order = np.argsort(kinds, kind="stable")
    ascending, others = kinds[order], np.sort(others)
    place_in_kind = np.arange(len(kinds)) - ascending.searchsorted(ascending)
    return order[place_in_kind < others.searchsorted(ascending, "right") - others.searchsorted(ascending)]
