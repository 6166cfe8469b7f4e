"""Sorting the people of a table into categories, each of which gets groups of its own."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.model.line import Line
from hedoline.model.rules.people import PeopleRules
from hedoline.model.values import Scaled, read_values
from hedoline.model.words import counted
from hedoline.report.phrases import alphabetical, listed
from hedoline.workflow.people.names import Names
from hedoline.workflow.people.rule_cells import Labels, PeopleArguments, RuleCells, rows_by_label

BLANK_CATEGORY = "(blank)"


@dataclass(frozen=True, eq=False)
class Category:
    """The people of one game. Without --by there is one category, and its name is empty."""

    name: str
    values: Scaled
    rows: Array  # of each person: those with the values, and then the guests, who have none
    rules: PeopleArguments
    curves: dict[Any, Any] = field(default_factory=dict, repr=False)  # remembered by `k_comparison`

    @cached_property
    def line(self) -> Line:
        """The values, sorted once for every game on them."""
        return Line(read_values(self.values))

    @property
    def guest_rows(self) -> list[int]:
        """Those without a value who take a place, because they are pinned or in a party."""
        return list(self.rows[len(self.values) :].tolist())


def split_into_categories(
    values: Scaled,
    rows: Array,
    without_value: Sequence[int],
    rules: RuleCells,
    by: Labels | None,
    names: Names,
) -> tuple[Category, ...]:
    """The categories in alphabetical order. `rows` hold the `values`."""
    places: dict[str, Any] = {"": slice(None)}
    if by is not None:
        places = defaultdict(list)
        for place, row in enumerate(rows.tolist()):
            places[by[row][0] if row in by else BLANK_CATEGORY].append(place)
    guests = _guests(rows, without_value, rules, by, names) if rules else {}
    categories = []
    for name in sorted(places, key=lambda name: (name == BLANK_CATEGORY, alphabetical(name))):
        people = np.append(rows[places[name]], guests[name]) if name in guests else rows[places[name]]
        own = Scaled(values.numerators[places[name]], values.denominator, values.unit)
        categories.append(Category(name, own, people, rules.among(people.tolist() if rules else ())))
    return tuple(categories)


def notes_on_categories(categories: Sequence[Category]) -> Iterator[str]:
    """Where the split was not the only one that the user could have meant."""
    last = categories[-1]
    if last.name == BLANK_CATEGORY:
        yield f'{counted(len(last.rows), "person", "people")} with no category went to "{BLANK_CATEGORY}".'
    uses = Counter(name for category in categories for name in set(category.rules.pinned.values()))
    if shared := [f'"{name}"' for name in sorted(uses) if uses[name] > 1]:
        yield f"Several categories have people pinned to {listed(shared)}. Each has its own such group."


def _guests(
    rows: Array, without_value: Sequence[int], rules: RuleCells, by: Labels | None, names: Names
) -> dict[str, list[int]]:
    """Those without a value whom a pin or a party places, by category. A blank category is the party's."""
    valued = set(rows.tolist())
    present = sorted(valued.union(without_value).intersection({*rules.together, *rules.pins}))
    sets = tuple(map(tuple, rows_by_label(rules.together, present).values()))
    together = PeopleRules(together=sets)
    parties = {together.party_of(row).members for row in present}
    guests: dict[str, list[int]] = defaultdict(list)
    for party in sorted(parties):
        category = "" if by is None else _category_of(party, valued, by, names)
        if any(row in valued or row in rules.pins for row in party):
            guests[category] += [row for row in party if row not in valued]
    return {category: sorted(found) for category, found in guests.items() if found}


def _category_of(party: Sequence[int], valued: set[int], by: Labels, names: Names) -> str:
    known = {row: by[row][0] if row in by else BLANK_CATEGORY for row in party if row in by or row in valued}
    if len(set(known.values())) > 1:
        each = [
            f'{name} is in "{category}"'
            for name, category in zip(names(list(known)), known.values(), strict=True)
        ]
        raise HedolineError(
            f"The rules keep people together whom --by separates: {listed(each)}. "
            "Give them one category, or different texts in the column for --together."
        )
    return next(iter(known.values()), BLANK_CATEGORY)
