"""The hand-out for a wall: who is in which group, and nothing about anyone's value."""

from collections.abc import Sequence
from typing import NamedTuple

from hedoline.model.results import structure_of
from hedoline.model.structures.structure import members_by_code
from hedoline.report.named_results import Named
from hedoline.report.pages.rendering import render
from hedoline.report.phrases import alphabetical


class _Group(NamedTuple):
    name: str
    members: list[str]


class _Category(NamedTuple):
    name: str
    groups: list[_Group]


def names_only_page(results: Sequence[Named], without_group: Sequence[str]) -> str:
    """Groups and their members are in alphabetical order, since any other would tell of the values."""
    categories = []
    for named in results:
        members = members_by_code(structure_of(named.result).people_codes)
        groups = [
            _Group(name, sorted(named.people_names(people.tolist()), key=alphabetical))
            for name, people in zip(named.names, members, strict=True)
        ]
        categories.append(
            _Category(named.category, sorted(groups, key=lambda group: alphabetical(group.name)))
        )
    return render("names.html", categories=categories, without_group=sorted(without_group, key=alphabetical))
