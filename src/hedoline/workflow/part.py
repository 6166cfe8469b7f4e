"""The result for one category, in terms of the table's rows."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from hedoline.model.results import structure_of
from hedoline.report import phrases
from hedoline.report.named_results import Named
from hedoline.report.text.shared_tables import group_rows
from hedoline.workflow.people.categories import Category


class NamedGroup(NamedTuple):
    """One group. `rows` ascend by value, and `size` counts those without a value too."""

    name: str
    rows: list[int]
    rows_without_value: list[int]
    size: int
    span: str
    typical: str


@dataclass(frozen=True, eq=False)
class Part:
    """The result for one category."""

    category: Category
    named: Named
    k_reason: str = ""

    @property
    def result(self) -> Any:
        """What the library returned."""
        return self.named.result

    @property
    def k(self) -> int:
        """How many groups there may be."""
        return self.named.game.k

    @property
    def headline(self) -> str:
        """'58 values in 4 groups', with the rules that apply."""
        return phrases.headline(self.result)

    @property
    def typical(self) -> str:
        """The sentence with the typical gap."""
        return phrases.typical(self.result)

    @cached_property
    def groups(self) -> list[NamedGroup]:
        """By ascending values."""
        structure, rows = structure_of(self.result), self.category.rows
        guests: list[list[int]] = [[] for _ in structure.sizes]
        for row, code in zip(self.category.guest_rows, structure.guest_codes, strict=True):
            guests[code].append(row)
        groups = []
        for place, text in enumerate(group_rows(self.named)):
            valued = rows[structure.indices(place)].tolist() if place < len(structure.groups) else []
            size = int(structure.sizes[place])
            groups.append(NamedGroup(text.name, valued, guests[place], size, text.span, text.typical))
        return groups

    def rows_of(self, people: Iterable[int]) -> list[int]:
        """The rows of the game's people."""
        return list(self.category.rows[list(people)].tolist())
