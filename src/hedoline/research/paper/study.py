"""Questions about one small game, answered by methods that assume none of the claims under test.

So the optimum comes from the programme over subsets, and never from a result about sorted structures.
"""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product
from typing import Any

from hedoline.algorithms.exhaustive.count_table import CountTable
from hedoline.algorithms.exhaustive.enumeration import every_equilibrium, structure_batches
from hedoline.algorithms.optimum.subset_programme import subset_optimum
from hedoline.algorithms.stability.check import check
from hedoline.model.game import Game, Number
from hedoline.model.line import segments
from hedoline.model.results import Verdict, price
from hedoline.model.structures.structure import Structure
from hedoline.research import catalogue
from hedoline.research.catalogue.entries import ENTRIES
from hedoline.research.catalogue.entry import Groups, Labels, labels_for, sizes_of

Shape = tuple[tuple[Fraction, ...], ...]  # a structure of values, whoever holds them


class Study:
    """A game, with named structures if it comes from the catalogue. Each answer is computed once."""

    def __init__(self, game: Game, named: Mapping[str, Labels] | None = None) -> None:
        self.game, self.named = game, named or {}

    @classmethod
    def of(cls, name: str, **choices: Any) -> "Study":
        """The study of a catalogue instance."""
        instance = catalogue.load(name, **choices)
        return cls(instance.game, instance.structures)

    def __str__(self) -> str:
        return f"{self.game} on {', '.join(map(str, self.game.values))}"

    def groups(self, name: str) -> list[list[Fraction]]:
        """A named structure by value, in the paper's order."""
        members = list(zip(self.game.values, self.named[name], strict=True))
        return [[v for v, own in members if own == label] for label in sorted(set(self.named[name]))]

    def check(self, structure: str | Groups) -> Verdict:
        """The verdict on a structure, given by name or by value."""
        if isinstance(structure, str):
            return check(self.game, self.named[structure])
        return check(self.game, labels_for(self.game.values, structure))

    def pays(self, value: Fraction | int, group: Iterable[Fraction], without: int | None = None) -> Fraction:
        """What a value pays among a group, less one member of the value `without`. By the definition."""
        others = list(group)
        if without is not None:
            others.remove(Fraction(without))
        return self.game.cost(Fraction(value), others)

    @cached_property
    def structures(self) -> list[Structure]:
        """Every structure of values."""
        table = CountTable(self.game)
        return [table.structure(states) for batch in structure_batches(table) for states in batch.tolist()]

    @cached_property
    def sorted_structures(self) -> list[Structure]:
        """Every way to cut the line that the game allows."""
        n, sizes = self.game.n, self.game.sizes
        inner = (cuts for count in range(self.game.k) for cuts in combinations(range(1, n), count))
        return [
            Structure.of_cuts(self.game, (0, *cuts, n))
            for cuts in inner
            if not sizes or sizes_of(segments((0, *cuts, n))) == sorted(sizes)
        ]

    @cached_property
    def equilibria(self) -> list[Structure]:
        """Every stable structure of values."""
        return list(every_equilibrium(self.game))

    @cached_property
    def optimum(self) -> Number:
        """The lowest social cost."""
        return subset_optimum(self.game).total_cost

    @cached_property
    def optima(self) -> list[Structure]:
        """Every structure of values with the lowest social cost."""
        return [structure for structure in self.structures if structure.total_cost == self.optimum]

    @cached_property
    def cheapest_sorted(self) -> Number:
        """The lowest social cost of a sorted structure."""
        return min(structure.total_cost for structure in self.sorted_structures)

    @cached_property
    def best(self) -> Number:
        """The lowest social cost of an equilibrium."""
        return min(structure.total_cost for structure in self.equilibria)

    @cached_property
    def worst(self) -> Number:
        """The highest social cost of an equilibrium."""
        return max(structure.total_cost for structure in self.equilibria)

    @property
    def price_of_stability(self) -> Number:
        """The best equilibrium's cost over the optimum's."""
        return price(self.best, self.optimum)

    @property
    def price_of_anarchy(self) -> Number:
        """The worst equilibrium's cost over the optimum's."""
        return price(self.worst, self.optimum)

    def has_only_optimum(self, name: str) -> bool:
        """Whether the named structure is the one optimum."""
        return [shape(found) for found in self.optima] == [shape(self.groups(name))]


def variants(name: str, **choices: Any) -> Iterator[Study]:
    """An instance under every cost, stability concept and isolation that it is stated for, bar `choices`."""
    entry = ENTRIES[name]
    for cost, stability, isolation in product(entry.costs, entry.stabilities, entry.isolations):
        game = {"cost": cost, "stability": stability, "isolation": isolation}
        repeated = stability == "swap" and isolation != entry.isolations[0]  # nobody is alone in these
        if not repeated and all(choices.get(key, own) == own for key, own in game.items()):
            yield Study.of(name, **(game | choices))


def shape(structure: Structure | Groups) -> Shape:
    """The groups' values, ascending."""
    if isinstance(structure, Structure):
        structure = [structure.game.line.values(members) for members in structure.members]
    return tuple(sorted(tuple(sorted(map(Fraction, group))) for group in structure))


def digits(text: str) -> Groups:
    """'113 22' stands for {1,1,3} {2,2}."""
    return [[int(digit) for digit in group] for group in text.split()]


def braces(groups: Groups) -> str:
    """A structure as the paper writes it."""
    return " ".join("{" + ",".join(map(str, group)) + "}" for group in groups)
