"""The order and the colours in which groups are shown."""

from collections.abc import Collection, Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

from hedoline import workflow as wf

_COLOUR_COUNT = 8  # as in base.css
_COLOUR_WORDS = {"blue": 0, "gold": 1, "yellow": 1, "orange": 1, "green": 2, "red": 3, "pink": 5, "purple": 6}


class Seat(NamedTuple):
    group: wf.NamedGroup
    colour: int


def seats(part: wf.Part, dragged: Collection[int] = ()) -> list[Seat]:
    """By the middle one of those who were not dragged, so that columns stay in place under a drag."""
    rank_of = ranks_of(part.category)

    def middle(group: wf.NamedGroup) -> int:
        rows = [row for row in group.rows if row not in dragged] or group.rows
        return middle_rank(rows, rank_of)

    groups = sorted(part.groups, key=middle)
    # A group that is called Red must not be drawn in blue.
    named = [_COLOUR_WORDS.get(group.name.casefold()) for group in groups]
    free = cycle(colour for colour in range(_COLOUR_COUNT) if colour not in named)
    return [
        Seat(group, next(free) if colour is None else colour)
        for group, colour in zip(groups, named, strict=True)
    ]


def ranks_of(category: wf.Category) -> dict[int, int]:
    """The rank of each row that has a value, in ascending order."""
    rows = category.rows[category.line.order].tolist()
    return {row: rank for rank, row in enumerate(rows)}


def middle_rank(rows: Sequence[int], rank_of: Mapping[int, int]) -> int:
    """Of rows that ascend by value. A group with none comes last."""
    return rank_of[rows[len(rows) // 2]] if rows else len(rank_of)
