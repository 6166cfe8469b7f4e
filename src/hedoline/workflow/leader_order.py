"""Which group a leader with no value gets: to the game any will do, but "Lane 1" belongs before "Lane 2"."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.stability.check import judge
from hedoline.model.integers import Array
from hedoline.model.results import Solution, structure_of
from hedoline.model.structures.structure import Structure
from hedoline.report.phrases import alphabetical


def with_leaders_in_order(solution: Solution, shares: Mapping[str, float], seed: int) -> Solution:
    """The same groups of values, with such leaders reseated as far as the groups stay allowed and stable.

    `shares` say how far along the line, from 0 to 1, the group of a pinned name should lie. For these, a few
    other people may move too, as when the group is full.
    """
    game, structure = solution.game, structure_of(solution)
    pinned = [party for party in game.rules.people.parties if party.pin is not None]
    leaders = {party.pin: list(party.members) for party in pinned if min(party.members) >= game.n}
    if not leaders or not solution.stable:
        return solution
    codes, groups = structure.people_codes, len(structure.sizes)
    held = {int(codes[party.members[0]]) for party in pinned if party.pin not in leaders}
    present = sorted(int(codes[members[0]]) for members in leaders.values())
    wanted = _wanted_places(list(leaders), present, groups, shares)

    def guests_at(places: Sequence[int]) -> Array:
        reseated = codes.copy()
        for pin, place in _nearest_in_order(wanted, places).items():
            reseated[leaders[pin]] = place
        return reseated

    ideal = guests_at([place for place in range(groups) if place not in held])
    if verdict := judge(game, ideal):
        return replace(solution, _structure=structure_of(verdict))
    if not shares.keys().isdisjoint(leaders):
        pin_at = {int(ideal[party.members[0]]): party.pin for party in pinned}
        start = [pin_at.get(code, code) for code in _with_sizes_kept(structure, ideal).tolist()]
        if (mended := solve(game, start=start, seed=seed)).stable:
            method = "the best groups found, changed a little to keep each leader in their place"
            return replace(mended, method=method, moved=None, _names=None)
    # Among the groups that have a leader already, a change of places seldom changes any size.
    if verdict := judge(game, guests_at(present)):
        return replace(solution, _structure=structure_of(verdict))
    return solution


def _with_sizes_kept(structure: Structure, codes: Array) -> Array:
    """Shift the boundaries between the groups, so that each has its old size with the guests of `codes`."""
    line, kept = structure.game.line, codes.copy()
    guests = np.bincount(codes[line.n :], minlength=len(structure.sizes))
    seats = np.repeat(np.arange(len(guests)), np.maximum(structure.sizes - guests, 0))
    kept[line.order[np.concatenate(structure.members)]] = seats[: line.n]
    return kept


def _wanted_places(
    pins: Sequence[Hashable], present: Sequence[int], groups: int, shares: Mapping[str, float]
) -> dict[Hashable, float]:
    """A number is its own place. Names go in the order of the file, or of their numbers if all have one."""
    if all(any(map(str.isdecimal, str(pin))) for pin in pins):
        pins = sorted(pins, key=lambda pin: alphabetical(str(pin)))
    wanted: dict[Hashable, float] = {}
    for pin, place in zip(pins, present, strict=True):
        name = str(pin)
        if name.isdecimal():
            wanted[pin] = float(name) - 1
        else:
            wanted[pin] = shares[name] * groups - 0.5 if name in shares else place
    return wanted


def _nearest_in_order(wanted: Mapping[Hashable, float], places: Sequence[int]) -> dict[Hashable, int]:
    """A place for each pin, near the one that it wants, and leaving enough for those after it."""
    seats = {}
    for seated, pin in enumerate(sorted(wanted, key=wanted.__getitem__), 1):
        choices = places[: len(places) - (len(wanted) - seated)]
        seats[pin] = min(choices, key=lambda place: abs(place - wanted[pin]))
        places = places[places.index(seats[pin]) + 1 :]
    return seats
