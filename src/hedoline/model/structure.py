"""A coalition structure: who is with whom, by position."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from hedoline.model.costs.base import Members, as_positions, pick
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game, Number
from hedoline.model.integers import Array, to_floats
from hedoline.model.line import segments

_COST_DIGITS = 10**9  # an evaluator will do for display if its max_error is this much below every cost


@dataclass(frozen=True, eq=False)
class Structure:
    """Non-empty groups in ascending order of their values. `cuts` is set where each is a segment."""

    game: Game
    groups: tuple[Members, ...]
    cuts: tuple[int, ...] | None = None

    @classmethod
    def of_cuts(cls, game: Game, cuts: Iterable[int]) -> "Structure":
        """The sorted structure with these cuts, 0 and n among them."""
        ascending = tuple(sorted({int(cut) for cut in cuts}))
        return cls(game, tuple(segments(ascending)), ascending)

    @classmethod
    def of_groups(cls, game: Game, groups: Iterable[Array]) -> "Structure":
        """The structure with these groups of ascending positions. Empty ones are dropped."""
        ordered = game.line.ordered
        ranked = sorted((m for m in groups if len(m)), key=lambda m: (ordered[m[0]], ordered[m[-1]], m[0]))
        return cls(game, tuple(ranked))

    @classmethod
    def of_codes(cls, game: Game, codes: Array) -> "Structure":
        """The structure in which positions with the same small non-negative integer are together."""
        return cls.of_groups(game, members_by_code(codes))

    @cached_property
    def members(self) -> tuple[Array, ...]:
        """The groups as arrays."""
        return tuple(as_positions(group) for group in self.groups)

    @cached_property
    def codes(self) -> Array:
        """The group at each position."""
        codes = np.empty(self.game.n, dtype=np.int64)
        for code, members in enumerate(self.members):
            codes[members] = code
        return codes

    @cached_property
    def labels(self) -> Array:
        """The group of each agent, in input order."""
        line = self.game.line
        labels = line.labels_of_cuts(self.cuts) if self.cuts else line.to_input_order(self.codes)
        labels.flags.writeable = False
        return labels

    @cached_property
    def total_cost(self) -> Number:
        """The social cost, unrounded."""
        return self.game.total_cost(self.groups)

    @cached_property
    def costs(self) -> Array:
        """What each agent pays, as floats in input order."""
        game, by_position = self.game, np.empty(self.game.n)
        for members in self.members:
            for evaluator in game.evaluators():
                totals, divisor = evaluator.totals(members, members), evaluator.divisor(len(members) - 1)
                if len(members) == 1 or int(totals.min()) >= evaluator.max_error * divisor * _COST_DIGITS:
                    break
            by_position[members] = (
                np.inf if game.unhappy and len(members) == 1 else to_floats(totals, divisor, evaluator.step)
            )
        costs = game.line.to_input_order(by_position)
        costs.flags.writeable = False
        return costs

    @property
    def is_sorted(self) -> bool:
        """Whether no two groups' ranges overlap in more than one value."""
        ordered = self.game.line.ordered
        return all(ordered[left[-1]] <= ordered[right[0]] for left, right in pairwise(self.groups))

    @property
    def splits(self) -> int:
        """How many groups begin with the value that the one before ends with."""
        ordered = self.game.line.ordered
        return sum(bool(ordered[left[-1]] == ordered[right[0]]) for left, right in pairwise(self.groups))

    def numbers_in(self, codes: Array) -> list[int]:
        """Each group's number in another numbering of the same groups, given by position."""
        return [int(codes[members[0]]) for members in self.groups]

    def indices(self, group: int) -> Array:
        """The input indices of a group's members, by ascending value."""
        return pick(self.game.line.order, self.groups[group]).copy()


def rank(structure: Structure) -> tuple[Number, int]:
    """A key that puts the cheapest first and, among equals, the one that splits the fewest ties."""
    return structure.total_cost, structure.splits


def members_by_code(codes: Array) -> list[Array]:
    """The ascending positions that have each code."""
    counts = np.bincount(codes)
    compact = codes.astype(np.min_scalar_type(len(counts)))  # NumPy sorts small integers by radix
    return np.split(np.argsort(compact, kind="stable"), np.cumsum(counts)[:-1])


def read_labels(game: Game, labels: Any) -> tuple[Structure, tuple[Hashable, ...]]:
    """The structure that any hashable labels describe, and the label of each of its groups."""
    codes, names = _encode(labels)
    if len(codes) != game.n:
        raise HedolineError(f"There are {len(codes)} labels for {game.n} values. Give one for each value.")
    if any(_is_missing(name) for name in names):
        raise HedolineError("A label is NaN or missing. Give everyone a group, or leave their values out.")
    by_position = codes[game.line.order]
    structure = Structure.of_codes(game, by_position)
    _require_allowed(game, [len(members) for members in structure.groups])
    return structure, tuple(names[by_position[members[0]]] for members in structure.groups)


def _encode(labels: Any) -> tuple[Array, Sequence[Hashable]]:
    if isinstance(labels, Mapping | set) or not isinstance(labels, Iterable):
        raise HedolineError("labels must be a sequence. Give one label for each value, in the same order.")
    if hasattr(labels, "mask") and np.ma.is_masked(labels):
        raise HedolineError("A label is masked. Give everyone a group, or leave their values out.")
    if hasattr(labels, "__array__"):
        labels = np.asarray(labels)
        if labels.ndim != 1:
            raise HedolineError(f"labels has the shape {labels.shape}. Give one label for each value.")
        if labels.dtype.kind in "iu" and len(labels) and 0 <= labels.min() <= labels.max() < len(labels):
            return labels.astype(np.int64, copy=False), range(int(labels.max()) + 1)
        labels = labels.tolist()
    known: dict[Hashable, int] = {}
    try:
        codes = np.array([known.setdefault(label, len(known)) for label in labels], dtype=np.int64)
    except TypeError as error:
        raise HedolineError(f"A label is not hashable ({error}). Use numbers or text.") from None
    return codes, list(known)


def _is_missing(label: Any) -> bool:
    same = label == label
    return not isinstance(same, bool | np.bool_) or not same


def _require_allowed(game: Game, sizes: list[int]) -> None:
    if game.sizes is not None and Counter(sizes) != Counter(game.sizes):
        raise HedolineError(
            f"The groups have the sizes {sorted(sizes)!s:.200}, but the game has "
            f"{sorted(game.sizes)!s:.200}. Make the two agree."
        )
    if len(sizes) > game.k:
        raise HedolineError(f"There are {len(sizes)} groups, but k is {game.k}. Raise k, or merge groups.")
    if max(sizes) > game.room:
        raise HedolineError(
            f"A group has {max(sizes)} members, but the size limit is {game.room}. "
            "Raise the limit, or split that group."
        )
