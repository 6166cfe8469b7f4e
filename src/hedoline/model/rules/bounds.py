"""A game's rules: the bounds on each group, and the kind of move."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from hedoline.model.arguments import whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.model.rules.people import PeopleRules

Bound = int | tuple[int, ...] | None  # for every group, for each group in the order of results, or none


@dataclass(frozen=True, eq=False)
class Rules:
    """A structure is *allowed* if it obeys these, and a move exists only between allowed structures."""

    count: int  # of people: agents and guests
    k: int
    sizes: tuple[int, ...] | None = None  # of a Swap game
    min_size: Bound = None
    max_size: Bound = None
    people: PeopleRules = field(default_factory=PeopleRules)
    needs_company: bool = False  # being alone is allowed, but costs infinity

    @property
    def move(self) -> str:
        """The kind of move, as a word."""
        return "swap" if self.swaps else "jump"

    @property
    def swaps(self) -> bool:
        """Whether the sizes are fixed, so that people can only trade places."""
        return self.sizes is not None

    @property
    def per_group(self) -> bool:
        """Whether a bound is a list, so that the order of the groups matters."""
        return isinstance(self.min_size, tuple) or isinstance(self.max_size, tuple)

    @property
    def fills_all_groups(self) -> bool:
        """Whether a size bound forbids an empty group."""
        return self.min_size is not None or self.per_group

    @property
    def bounded(self) -> bool:
        """Whether a size bound rules out any structure."""
        return self.fills_all_groups or self.largest < self.count

    @property
    def from_the_paper(self) -> bool:
        """Whether this is one of the paper's games, with none of an organiser's rules."""
        return not self.bounded and not self.people

    @cached_property
    def lower(self) -> Array:
        """The fewest people that each of the `most_groups` groups may have."""
        return self._for_each_group(self.min_size or (1 if self.per_group else 0))

    @cached_property
    def upper(self) -> Array:
        """The most people that each of the `most_groups` groups may have."""
        return self._for_each_group(self.max_size or self.count)

    @cached_property
    def smallest(self) -> int:
        """The least of the lower bounds, which is 0 if a group may be empty."""
        return int(self.lower.min()) if self.fills_all_groups else 0

    @cached_property
    def largest(self) -> int:
        """The greatest of the upper bounds."""
        limit = max(self.max_size) if isinstance(self.max_size, tuple) else self.max_size
        return min(limit or self.count, self.count)

    @property
    def least_finite_size(self) -> int:
        """The fewest members that a group of finite cost has, whatever the bounds."""
        return 2 if self.needs_company else 1

    @property
    def most_groups(self) -> int:
        """How many groups there can be."""
        return min(self.k, self.count)

    @property
    def fewest_groups(self) -> int:
        """How many groups the size bounds call for."""
        return self.k if self.fills_all_groups else -(-self.count // self.largest)

    @cached_property
    def must_isolate(self) -> bool:
        """Whether the sizes alone leave someone alone, at infinite cost, in every structure."""
        if not self.needs_company:
            return False
        if self.sizes is not None:
            return 1 in self.sizes
        if self.fills_all_groups:
            return bool(self.upper.min() < 2 or np.maximum(self.lower, 2).sum() > self.count)
        return 2 * self.fewest_groups > self.count

    def spare(self, sizes: Array) -> Array:
        """How many may leave each of the groups with these sizes. A group is *loose* if anyone may."""
        return np.asarray(sizes - self.lower[: len(sizes)])

    def vacancies(self, sizes: Array) -> Array:
        """How many may join each of the groups with these sizes. A group is *open* if anyone may."""
        return np.asarray(self.upper[: len(sizes)] - sizes)

    def require_common_bounds(self, task: str) -> None:
        """Refuse lists of bounds where groups may be unsorted, since a move could change their order."""
        if self.per_group:
            raise HedolineError(
                f"A list of size bounds holds for the groups in sorted order, which {task} does not keep. "
                "Give one minimum and one maximum for all groups."
            )

    def _for_each_group(self, bound: int | tuple[int, ...]) -> Array:
        if isinstance(bound, tuple):
            return np.array([min(size, self.count) for size in bound], dtype=np.int64)
        return np.full(self.most_groups, min(bound, self.count), dtype=np.int64)


def equal_sizes(n: int, k: int) -> tuple[int, ...]:
    """k sizes that sum to n and differ by at most one."""
    if whole_number(k, "The number of groups, k,") > n:
        raise HedolineError(f"{n} values cannot fill {k} groups. Ask for at most {n}.")
    size, larger = divmod(n, k)
    return (size + 1,) * larger + (size,) * (k - larger)
