"""A coalition structure: who is with whom, by position."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise

import numpy as np

from hedoline.model.costs.base import Members, as_positions, pick
from hedoline.model.game import Game, Number
from hedoline.model.integers import Array, to_float, to_floats
from hedoline.model.line import segments

_COST_DIGITS = 10**9  # an evaluator will do for display if its max_error is this much below every cost


@dataclass(frozen=True, eq=False)
class Structure:
    """Non-empty groups in ascending order of their values. `cuts` is set where each is a segment.

    `guest_codes` has each guest's group. Groups of guests alone are numbered on after `groups`.
    """

    game: Game
    groups: tuple[Members, ...]
    cuts: tuple[int, ...] | None = None
    guest_codes: tuple[int, ...] = ()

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

    @classmethod
    def of_people_codes(cls, game: Game, codes: Array) -> "Structure":
        """The same from one integer for each person, in input order and with the guests last."""
        by_position = codes[game.line.order]
        structure = cls.of_codes(game, by_position)
        if len(codes) == game.n:
            return structure
        places = {code: place for place, code in enumerate(structure.numbers_in(by_position))}
        guest_codes = tuple(places.setdefault(code, len(places)) for code in codes[game.n :].tolist())
        return cls(game, structure.groups, None, guest_codes)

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
    def people_codes(self) -> Array:
        """The group of each person: `labels`, and then the guests'."""
        return np.append(self.labels, self.guest_codes) if self.guest_codes else self.labels

    @cached_property
    def sizes(self) -> Array:
        """How many places each group takes up, guests included."""
        sizes = np.bincount(np.array(self.guest_codes, dtype=np.int64), minlength=len(self.groups))
        sizes[: len(self.groups)] += [len(members) for members in self.groups]
        return sizes

    @cached_property
    def spare(self) -> Array:
        """How many may leave each group."""
        return self.game.rules.spare(self.sizes)

    @cached_property
    def vacancies(self) -> Array:
        """How many may join each group."""
        return self.game.rules.vacancies(self.sizes)

    @cached_property
    def names(self) -> tuple[Hashable, ...]:
        """Each group's pinned name, or else its number; or a free number, if a pin has taken that."""
        pins = self.game.rules.people.pinned
        pinned = {int(self.people_codes[person]): name for person, name in pins.items()}
        names = [pinned.get(group, group) for group in range(len(self.sizes))]
        used, pin_names = set(names), set(pinned.values())
        free = (number for number in count() if number not in used)
        for group in range(len(names)):
            if group not in pinned and group in pin_names:
                names[group] = next(free)
        return tuple(names)

    @cached_property
    def total_cost(self) -> Number:
        """The social cost, unrounded."""
        return self.game.total_cost(self.groups)

    @property
    def welfare(self) -> Number | None:
        """The sum of the utilities, unrounded, in the utility variant."""
        game = self.game
        if not game.utility:
            return None
        most = game.n * game.top
        if game.line.long_floats and 4 * self.total_cost > 3 * most:  # a rounded cost would cancel badly
            alone = sum(len(members) == 1 for members in self.groups)
            return most - game.exact_evaluator.social_cost(self.groups) - alone * game.cost_alone
        return most - self.total_cost

    @cached_property
    def costs(self) -> Array:
        """What each agent pays, as floats in input order."""
        game, by_position = self.game, np.empty(self.game.n)
        for members in self.members:
            for evaluator in game.evaluators():
                totals, divisor = evaluator.totals(members, members), evaluator.divisor(len(members) - 1)
                if len(members) == 1 or int(totals.min()) >= evaluator.max_error * divisor * _COST_DIGITS:
                    break
            if len(members) == 1:
                by_position[members] = to_float(game.cost_alone)
            else:
                by_position[members] = to_floats(totals, divisor, evaluator.step)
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

    def numbers_among(self, people_codes: Array) -> list[int]:
        """The same for a numbering by person, with the groups of guests alone too."""
        order = self.game.line.order
        numbers = {group: int(people_codes[order[members[0]]]) for group, members in enumerate(self.groups)}
        numbers.update(zip(self.guest_codes, people_codes[self.game.n :].tolist(), strict=True))
        return [numbers[group] for group in range(len(numbers))]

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
