"""Which rules a structure breaks, and which rule keeps a person out of another group."""

from collections.abc import Hashable, Iterator, Sequence
from enum import Enum

import numpy as np

from hedoline.model.errors import RuleError
from hedoline.model.structures.structure import Structure


class Obstacle(Enum):
    """Why a jump is not allowed."""

    PINNED = "pinned"  # the person, or someone in their party
    APART = "apart"  # the target holds someone whom the party must avoid
    FULL = "full"  # the target has too few places left
    TOO_SMALL = "too small"  # their own group would fall below its minimum


def breaches(structure: Structure, names: Sequence[Hashable]) -> Iterator[RuleError]:
    """One error for each size bound and each rule on people that is broken. `names` are the groups'."""
    yield from _of_sizes(structure, names)
    if structure.game.rules.people:
        yield from _of_people(structure, names)


def is_allowed(structure: Structure) -> bool:
    """Whether the structure obeys every rule of its game."""
    rules, sizes = structure.game.rules, structure.sizes
    if rules.sizes is not None:
        return sorted(sizes.tolist()) == sorted(rules.sizes)
    return len(sizes) <= rules.k and next(breaches(structure, range(len(sizes))), None) is None


def obstacle(structure: Structure, person: int, target: int | None) -> Obstacle | None:
    """What forbids this person's party to jump to the target, which is None for an empty group."""
    rules, codes = structure.game.rules, structure.people_codes
    party = rules.people.party_of(person)
    if party.pin is not None:
        return Obstacle.PINNED
    if any(codes[rival] == target for member in party.members for rival in rules.people.rivals_of(member)):
        return Obstacle.APART
    if target is not None and structure.vacancies[target] < len(party.members):
        return Obstacle.FULL
    if structure.spare[codes[person]] < len(party.members):
        return Obstacle.TOO_SMALL
    return None


def _of_sizes(structure: Structure, names: Sequence[Hashable]) -> Iterator[RuleError]:
    rules, sizes = structure.game.rules, structure.sizes
    if not rules.bounded:
        return
    if rules.fills_all_groups and len(sizes) < rules.k:
        yield RuleError(
            f"The size bounds call for all {rules.k} groups, but only {len(sizes)} have members. "
            "Fill the others, or lower k."
        )
        if rules.per_group:
            return  # it is not known which entry of the list is whose
    for group in np.flatnonzero(structure.vacancies < 0).tolist():
        yield RuleError(
            f"Group {names[group]} has {sizes[group]} members, but the size limit is {rules.upper[group]}. "
            "Raise the limit, or move someone out."
        )
    for group in np.flatnonzero(structure.spare < 0).tolist():
        yield RuleError(
            f"Group {names[group]} has only {sizes[group]}, but the smallest size is {rules.lower[group]}. "
            "Lower that minimum, or move someone in."
        )


def _of_people(structure: Structure, names: Sequence[Hashable]) -> Iterator[RuleError]:
    people, codes = structure.game.rules.people, structure.people_codes
    for party in people.together:
        if len({codes[person] for person in party}) > 1:
            yield RuleError("The rules keep ", party, " together, but they are not. Put them in one group.")
    for rivals in people.apart:
        by_group: dict[int, list[int]] = {}
        for person in rivals:
            by_group.setdefault(int(codes[person]), []).append(person)
        for group, met in by_group.items():
            if len(met) > 1:
                yield RuleError(
                    "The rules keep ",
                    tuple(met),
                    f" apart, but they share group {names[group]}. Move one out.",
                )
    first_pinned_in: dict[int, int] = {}
    for name, pinned in people.pinned_to.items():
        if len({codes[person] for person in pinned}) > 1:
            yield RuleError(
                "The rules pin ", pinned, f' to "{name}", but they are in different groups. Put them in one.'
            )
        for person in pinned:
            first = first_pinned_in.setdefault(int(codes[person]), person)
            if people.pinned[first] != name:
                yield RuleError(
                    "The rules pin ",
                    (first,),
                    f' to "{people.pinned[first]}" and ',
                    (person,),
                    f' to "{name}", but they share a group. Move one out.',
                )
                break
