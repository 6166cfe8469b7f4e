"""JSON as a table: records, lines of records, rows, columns, names with values, or bare values."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.tables import file_limits
from hedoline.tables.doubts import Doubt
from hedoline.tables.grid import Grid, grid_of
from hedoline.tables.layout.regions import column_names, table_of
from hedoline.tables.notation import read_cell
from hedoline.tables.quoting import listed, quoted
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Table
from hedoline.tables.vocabulary import MEASURES, PEOPLE, key

_SHAPE = 'Give a list of records, as in [{"name": "Runner 017", "time": "5:12"}].'


def read_json(data: bytes, options: ReadOptions, required: bool) -> Table | None:
    """None for other text that merely starts with a bracket, unless JSON is `required`."""
    text = data.decode()
    try:
        document = _parsed(text)
        content = _unwrapped(document)
    except json.JSONDecodeError as error:
        if not required and not re.match(r'\s*(\[\s*[{\[]|\{\s*")', text):
            return None
        raise HedolineError(
            f"The JSON is broken at line {error.lineno}, column {error.colno} ({error.msg}). Mend it there."
        ) from None
    except (RecursionError, ArithmeticError):
        raise HedolineError(f"The JSON is nested too deeply or has an absurd number. {_SHAPE}") from None
    if not content:
        raise HedolineError(f"The JSON has no records. {_SHAPE}")
    doubts = () if content is document else _doubts_on_wrapper(document)
    if isinstance(content, list) and all(isinstance(item, list) for item in content):
        return replace(table_of(_grid(content, 1), options), doubts=doubts)
    grid = _grid(_with_header(content), 0)
    body = np.arange(1, len(grid))
    if not len(body):
        raise HedolineError(f"The JSON has no records. {_SHAPE}")
    return Table(column_names(grid, body, grid.row(0)), grid, body, header_row=0, doubts=doubts)


def _parsed(text: str) -> Any:
    decoder = json.JSONDecoder(
        parse_float=Decimal, parse_int=Decimal, parse_constant=str, object_pairs_hook=_record
    )
    documents, visible = [], re.compile(r"\S")
    position = 0
    while start := visible.search(text, position):
        document, position = decoder.raw_decode(text, start.start())
        documents.append(document)
    return documents[0] if len(documents) == 1 and isinstance(documents[0], list | dict) else documents


def _record(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        seen: set[str] = set()
        for name, _ in pairs:
            if name in seen:
                raise HedolineError(f"A JSON object has the key {quoted(name)} twice. Rename one of them.")
            seen.add(name)
    return record


def _unwrapped(content: Any) -> Any:
    """The part of a document that is the table: a list, an object of columns, or one of names and values."""
    if not isinstance(content, dict):
        return content
    if _is_pandas_frame(content):
        rows = dict.fromkeys(row for column in content.values() for row in column)
        return {name: [column.get(row) for row in rows] for name, column in content.items()}
    if _is_records_by_key(content):
        return [_record([("row key", name), *record.items()]) for name, record in content.items()]
    if (records := _wrapped_records(content)) is not None:
        return records
    lists = {name: item for name, item in content.items() if isinstance(item, list)}
    return lists or content


def _is_pandas_frame(content: dict[str, Any]) -> bool:
    """Each column maps row numbers to cells."""
    return all(isinstance(item, dict) and item and all(map(str.isdecimal, item)) for item in content.values())


def _is_records_by_key(content: dict[str, Any]) -> bool:
    """`{"17": {"time": ...}, "18": {"time": ...}}`. If they share keys, a list in one is that person's."""
    records = list(content.values())
    if len(records) < 2 or not all(isinstance(record, dict) for record in records):
        return False
    if not any(map(_tables_in, records)):
        return True
    cells = (
        {name for name, item in record.items() if not isinstance(item, list | dict)} for record in records
    )
    return bool(set.intersection(*cells))


def _wrapped_records(content: dict[str, Any]) -> Any:
    """The list in `{"race": "...", "results": [...]}`, or one level further in."""
    tables = _tables_in(content)
    if len(tables) > 1:
        raise HedolineError(f"The JSON has several lists ({listed([*map(quoted, tables)])}). Keep only one.")
    if tables:
        return content[tables[0]]
    wrappers = [item for item in content.values() if isinstance(item, dict) and _tables_in(item)]
    has_lists = any(isinstance(item, list) for item in content.values())
    return _wrapped_records(wrappers[0]) if len(wrappers) == 1 and not has_lists else None


def _tables_in(content: dict[str, Any]) -> list[str]:
    return [name for name, item in content.items() if _is_table(item)]


def _doubts_on_wrapper(document: dict[str, Any]) -> tuple[Doubt, ...]:
    """In `{"name": "...", "time": 312, "splits": [...]}`, the list may be one person's and not the people."""
    lists = [name for name, item in document.items() if isinstance(item, list)]
    fields = {key(name): item for name, item in document.items() if isinstance(item, str | Decimal)}
    has_measure = any(
        name in MEASURES - {"distance"} and read_cell(str(item)) for name, item in fields.items()
    )
    has_bare_list = not _tables_in(document) and not PEOPLE.isdisjoint(fields)
    if not lists or not (has_measure or has_bare_list):
        return ()
    found = f"The JSON looks like one person's record, but the rows are its list {quoted(lists[0])}."
    return (Doubt(f"{found} If that is wrong, give a list of records, one for each person."),)


def _is_table(item: Any) -> bool:
    return isinstance(item, list) and bool(item) and isinstance(item[0], dict | list)


def _with_header(content: list[Any] | dict[str, Any]) -> list[Sequence[Any]]:
    if isinstance(content, dict):
        if all(isinstance(item, list) for item in content.values()):
            if len(set(map(len, content.values()))) > 1:
                raise HedolineError(f"The JSON's lists differ in length, so they are not columns. {_SHAPE}")
            return [list(content), *zip(*content.values(), strict=True)]
        if any(isinstance(item, dict) for item in content.values()):
            raise HedolineError(f"No table was found among the JSON's objects. {_SHAPE}")
        return [["name", "value"], *content.items()]
    records = [_flat(item) if isinstance(item, dict) else {"value": item} for item in content]
    names = list(dict.fromkeys(name for record in records for name in record))
    file_limits.require_within(
        len(names) * len(records), file_limits.CELLS, "cells", "Give all records the same keys."
    )
    return [names, *([record.get(name) for name in names] for record in records)]


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """One level of nesting becomes names such as `result.time`."""
    pairs: list[tuple[str, Any]] = []
    for name, item in record.items():
        nested = isinstance(item, dict) and item
        pairs += [(f"{name}.{inner}", value) for inner, value in item.items()] if nested else [(name, item)]
    return _record(pairs)


def _grid(rows: Sequence[Sequence[Any]], first: int) -> Grid:
    return grid_of(enumerate(([*map(_text, row)] for row in rows), first), rows)


def _text(item: Any) -> str:
    if isinstance(item, str | Decimal):
        return str(item)
    return "" if item is None else json.dumps(item, ensure_ascii=False, default=float)
