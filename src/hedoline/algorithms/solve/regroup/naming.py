"""Which earlier group each new one continues, what it is called, and who has therefore moved."""

import re
import string
from collections.abc import Hashable, Iterator, Sequence
from itertools import chain, count
from numbers import Integral
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.solve.regroup.matching import heaviest_matching
from hedoline.model.integers import Array
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure

Start = tuple[Array, tuple[Hashable, ...]]  # as `read_start` gives it: each person's code, each code's name

_NUMBERED = re.compile(r"(\D*)([0-9]{1,9})(\D*)")
_LETTERED = re.compile(r"(.*\W|)([A-Za-z])")


class Succession(NamedTuple):
    """The name of each new group, and the people who are not in the one that continues their old group."""

    names: tuple[Hashable, ...]
    moved: tuple[int, ...]


def succession(structure: Structure, start: Start) -> Succession:
    """Hand the old names to the new groups so that the fewest people move.

    A pinned group takes its pin as its name, and continues the old group of that name if there was one.
    """
    old_codes, old_names = start
    codes, groups = structure.people_codes, range(len(structure.sizes))
    names = {int(codes[person]): pin for person, pin in structure.game.rules.people.pinned.items()}
    pins = set(names.values())
    code_of = {name: code for code, name in enumerate(old_names)}
    inherited = {group: code_of[pin] for group, pin in names.items() if pin in code_of}
    settled = np.isin(codes, list(inherited)) | np.isin(old_codes, list(inherited.values()))
    inherited |= inheritance(codes[~settled], old_codes[~settled])
    names = {group: old_names[code] for group, code in inherited.items()} | names

    left_over = (old_names[code] for code in sorted(set(range(len(old_names))) - set(inherited.values())))
    taken = {*old_names, *pins}
    unused = chain(left_over, (name for name in _names_like(old_names) if name not in taken))
    for group in groups:
        if group not in names:
            names[group] = next(unused)

    continued = np.array([inherited.get(group, NEWCOMER) for group in groups])
    moved = np.flatnonzero((old_codes != NEWCOMER) & (old_codes != continued[codes]))
    return Succession(tuple(names[group] for group in groups), tuple(moved.tolist()))


def inheritance(codes: Array, old_codes: Array) -> dict[int, int]:
    """The old group that each new one continues, so that the most people stay."""
    known = old_codes != NEWCOMER
    return heaviest_matching(codes[known], old_codes[known], np.ones(np.count_nonzero(known)))


def _names_like(names: Sequence[Hashable]) -> Iterator[Hashable]:
    """Endless names that go on from a series among these: 4 after 3, "Lane 4" after "Lane 3", D after C."""
    numbers = [name for name in names if isinstance(name, int | float | np.integer | np.floating)]
    if (numbers or not names) and all(-(2**53) < number < 2**53 for number in numbers):
        whole = all(isinstance(number, Integral) for number in numbers)
        yield from map(int if whole else float, count(int(max(map(float, numbers), default=-1)) + 1))
    if last := _last_of_a_series(names, _NUMBERED):
        before, digits, after = last.groups()
        yield from (f"{before}{number:0{len(digits)}}{after}" for number in count(int(digits) + 1))
    if last := _last_of_a_series(names, _LETTERED):
        before, letter = last.groups()
        alphabet = string.ascii_uppercase if letter.isupper() else string.ascii_lowercase
        yield from (before + following for following in alphabet.partition(letter)[2])
    yield from (f"Group {number}" for number in count(len(names) + 1))


def _last_of_a_series(names: Sequence[Hashable], pattern: re.Pattern[str]) -> re.Match[str] | None:
    """If the names that fit the pattern differ in its second part alone, the one where that is highest."""
    matches = [match for name in names if isinstance(name, str) and (match := pattern.fullmatch(name))]
    if len({(match[1], match.string[match.end(2) :]) for match in matches}) != 1:
        return None
    return max(matches, key=lambda match: (len(match[2]), match[2]))
