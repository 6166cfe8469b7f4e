"""The plan: a file and all that the user has said about it. The browser keeps it, and sends it whole.

Its parts are immutable, so that each can key a cache.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, cast

from hedoline import workflow as wf
from hedoline.model.errors import HedolineError
from hedoline.tables import ReadOptions

Value = TypeVar("Value")

RULES = ("pin", "together", "apart", "absent")
_ROLES = (*RULES, "by", "from_column")
_REQUIRED: Any = object()
_READING_TYPES: dict[str, type] = {
    **dict.fromkeys(("column", "sheet", "separator", "encoding", "decimal", "read_as"), str),
    **dict.fromkeys(("skip_hidden", "skip_invalid"), bool),
    "header_row": int,
}
_READING_LISTS: dict[str, type] = {"missing": str, "skip_rows": int}
_OPTIONS = ("k", "cost", "threshold", "isolation", "min_size", "max_size")


class Edit(NamedTuple):
    """One change to a person, a rule or a group's name. Its `kind` says which other fields it uses."""

    kind: str
    row: int = 0
    text: str = ""
    other: int = 0  # the second person of a rule
    column: int = 0  # of a corrected cell
    rule: str = ""  # the one to untie
    cells: tuple[str, ...] = ()  # of a latecomer
    category: str = ""  # of the renamed `group`
    group: str = ""


class Source(NamedTuple):
    """A file, and how to read it."""

    data: bytes
    name: str  # only ever shown, and asked for its suffix
    reading: ReadOptions


class Listing(NamedTuple):
    """All that decides who is in the roster. A role whose column is "" has none, whatever the file offers."""

    source: Source
    roles: tuple[tuple[str, str], ...]
    edits: tuple[Edit, ...]


class Hand(NamedTuple):
    """Groups as the user left them, when there were `since` edits."""

    groups: tuple[str, ...]
    dragged: frozenset[int]
    since: int
    settle: bool


@dataclass(frozen=True)
class Plan:
    listing: Listing
    typed_options: tuple[tuple[str, str], ...]
    hand: Hand | None
    earlier: Hand | None  # the last groups made by hand, since given up for fresh ones
    is_own_file: bool  # and neither pasted cells nor the example

    @property
    def dragged(self) -> frozenset[int]:
        return self.hand.dragged if self.hand else frozenset()

    @property
    def options(self) -> wf.GameOptions:
        """The settings. They are read late, so that a slip in one is shown beside the rest of the work."""
        typed = {name: text.strip() for name, text in self.typed_options if text.strip()}
        k, cost = typed.get("k"), typed.get("cost", "avg")
        if k is not None and not (k.isdecimal() and len(k) < 10):
            raise HedolineError(f"-k is {k!r:.60}. Give a whole number of groups, such as 4.")
        return wf.GameOptions(
            k=None if k is None else int(k),
            cost=cost,
            threshold=typed.get("threshold") if cost == "cutoff" else None,
            isolation=typed.get("isolation", "happy"),
            min_size=wf.parse_bound(typed.get("min_size"), "--min-size"),
            max_size=wf.parse_bound(typed.get("max_size"), "--max-size"),
        )


def read_plan(record: Mapping[str, Any], data: bytes) -> Plan:
    """The plan from its JSON, and the bytes of its file."""
    reading = ReadOptions()
    for answer in _items(record, "answers", dict):
        reading = reading.updated({name: _reading_option(answer, name) for name in answer})
    source = Source(data, field(record, "name", str), reading)
    edits = tuple(map(_edit, _items(record, "edits", dict)))
    hand, earlier = (field(record, name, dict, {}) for name in ("hand", "earlier"))
    return Plan(
        Listing(source, _texts(record, "columns", _ROLES), edits),
        _texts(record, "options", _OPTIONS),
        _hand(hand) if hand else None,
        _hand(earlier) if earlier else None,
        bool(source.name) and not field(record, "is_example", bool, False),
    )


def field(record: Mapping[str, Any], name: str, kind: type[Value], default: Value = _REQUIRED) -> Value:
    """One field of a request, which must be of this type."""
    value = record.get(name)
    if value is None and default is not _REQUIRED:
        return default
    if type(value) is not kind:
        raise malformed(name)
    return value


def malformed(name: str) -> HedolineError:
    return HedolineError(
        f"The request has no usable {name!r:.60}. Undo the last change, or open the file again."
    )


def _items(record: Mapping[str, Any], name: str, kind: type[Value]) -> list[Value]:
    items: list[Any] = field(record, name, list, [])
    if any(type(item) is not kind for item in items):
        raise malformed(name)
    return cast(list[Value], items)


def _texts(record: Mapping[str, Any], name: str, keys: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
    texts: dict[str, Any] = field(record, name, dict, {})
    return tuple((key, field(texts, key, str)) for key in keys if texts.get(key) is not None)


def _reading_option(answer: Mapping[str, Any], name: str) -> Any:
    if name in _READING_LISTS:
        return _items(answer, name, _READING_LISTS[name])
    if name not in _READING_TYPES:
        raise malformed(name)
    return field(answer, name, _READING_TYPES[name], getattr(ReadOptions, name))


def _edit(record: Mapping[str, Any]) -> Edit:
    plain = {
        name: field(record, name, type(default), default)
        for name, default in Edit._field_defaults.items()
        if name != "cells"
    }
    return Edit(field(record, "kind", str), cells=tuple(_items(record, "cells", str)), **plain)


def _hand(record: Mapping[str, Any]) -> Hand:
    groups = _items(record, "groups", str).copy()
    moves: dict[str, Any] = field(record, "moves", dict, {})
    for row in moves:
        if not (row.isdecimal() and len(row) < 10 and int(row) < len(groups)):
            raise malformed("moves")
        groups[int(row)] = field(moves, row, str)
    dragged = frozenset(map(int, moves))
    return Hand(tuple(groups), dragged, field(record, "since", int, 0), field(record, "settle", bool, False))
