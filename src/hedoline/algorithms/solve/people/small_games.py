"""The best of every allowed structure of a small game, exactly."""

import numpy as np

from hedoline.algorithms.exhaustive.party_assignments import PartyTable
from hedoline.algorithms.solve.people.settling import Checked
from hedoline.algorithms.solve.regroup.matching import heaviest_matching
from hedoline.algorithms.solve.regroup.naming import Start
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.structure import Structure

_TIES_COMPARED = 50  # equally good assignments, among which the one that splits the fewest equal values wins


def most_stable(game: Game, start: Start | None) -> Checked:
    """Of a game with an allowed structure: the fewest leavers, then the fewest moved, then the cheapest."""
    table = PartyTable(game)
    for most in (0, game.n):  # asking for none at first drops nearly every assignment early
        best = np.empty((0, table.width), dtype=np.int32)
        for rows in table.assignments():
            if len(best) and not most and not start:  # only a cheaper equilibrium can win now
                rows = rows[table.social_costs(rows) <= table.social_costs(best[:1])]
            rows, counts = table.left_by(rows, most)
            if not len(rows):
                continue
            if counts.min() < most:
                most, best = int(counts.min()), best[:0]
            best = np.concatenate([best, rows[counts == most]])
            best = _cheapest(table, _fewest_moved(table, best, start) if start else best)
        if len(best):
            break
    return Checked(_least_split(table, best), most)


def cheapest(game: Game) -> Structure:
    """The cheapest allowed structure of a game that has one."""
    table = PartyTable(game)
    return _least_split(
        table, _cheapest(table, np.concatenate([_cheapest(table, r) for r in table.assignments()]))
    )


def _cheapest(table: PartyTable, rows: Array) -> Array:
    costs = table.social_costs(rows)
    return np.asarray(rows[costs == costs.min()][:_TIES_COMPARED])


def _least_split(table: PartyTable, rows: Array) -> Structure:
    return min(map(table.structure, rows), key=lambda structure: structure.splits)


def _fewest_moved(table: PartyTable, rows: Array, start: Start) -> Array:
    """Rows that move the fewest people, as `succession` counts. The cheapest such row is among them."""
    codes, names = start
    if not names:
        return rows
    rows = rows[np.argsort(table.social_costs(rows), kind="stable")]
    origins = np.arange(len(names))
    by_party = np.array(
        [(codes[list(party.members), None] == origins).sum(axis=0) for party in table.parties]
    )
    overlaps = table.sum_by_subset(by_party)[rows]  # by row, group and earlier group
    for number, party in enumerate(table.parties):
        if party.pin is not None and party.pin in names:
            holds_pin, has_name = (rows >> number) & 1 == 1, origins == names.index(party.pin)
            overlaps[holds_pin[:, :, None] != has_name] = 0
    bounds = np.minimum(overlaps.max(axis=2).sum(axis=1), overlaps.max(axis=1).sum(axis=1))
    most, winners = 0, list[int]()
    for row in np.argsort(-bounds, kind="stable").tolist():
        if bounds[row] < most:
            break
        groups, earlier = np.nonzero(overlaps[row])
        matched = heaviest_matching(groups, earlier, overlaps[row, groups, earlier])
        kept = sum(int(overlaps[row, group, origin]) for group, origin in matched.items())
        if kept > most:
            most, winners = kept, []
        if kept == most:
            winners.append(row)
            if kept == bounds[row]:  # the rest keep fewer, or cost more
                break
    return np.asarray(rows[winners])
