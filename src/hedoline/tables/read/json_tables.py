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
from hedoline.tables.grid import Grid, grid_of
from hedoline.tables.layout.regions import column_names, table_of
from hedoline.tables.read.json_shapes import doubts_on_lists, named_parts, record_of, unwrapped
from hedoline.tables.read.sheets import find_sheet
from hedoline.tables.read_options import ReadOptions
from hedoline.tables.table import Table

_SHAPE = 'Give a list of records, as in [{"name": "Runner 017", "time": "5:12"}].'


def read_json(data: bytes, options: ReadOptions, required: bool) -> Table | None:
    """None for other text that merely starts with a bracket, unless JSON is `required`."""
    text = data.decode()
    try:
        document = _parsed(text)
        parts = {} if options.sheet is None else named_parts(document)
        sheet = None if options.sheet is None else find_sheet(list(parts), options.sheet)
        content = unwrapped(document) if sheet is None else parts[sheet]
    except json.JSONDecodeError as error:
        if not required and not re.match(r'\s*(\[\s*[{\[]|\{\s*")', text):
            return None
        raise HedolineError(
            f"The JSON is broken at line {error.lineno}, column {error.colno} ({error.msg}). Mend it there."
        ) from None
    except (RecursionError, ArithmeticError):
        raise HedolineError(f"The JSON is nested too deeply or has an absurd number. {_SHAPE}") from None
    table = _table(content, options)
    if sheet is not None:
        return replace(table, sheet=sheet, sheets=tuple(parts))
    return replace(table, doubts=doubts_on_lists(document, content))


def _table(content: Any, options: ReadOptions) -> Table:
    if not content:
        raise HedolineError(f"The JSON has no records. {_SHAPE}")
    if isinstance(content, list) and all(isinstance(item, list) for item in content):
        return table_of(_grid(content, 1), options)
    grid = _grid(_with_header(content), 0)
    body = np.arange(1, len(grid))
    if not len(body):
        raise HedolineError(f"The JSON has no records. {_SHAPE}")
    return Table(column_names(grid, body, grid.row(0)), grid, body, header_row=0)


def _parsed(text: str) -> Any:
    decoder = json.JSONDecoder(
        parse_float=Decimal, parse_int=Decimal, parse_constant=str, object_pairs_hook=record_of
    )
    documents, visible = [], re.compile(r"\S")
    position = 0
    while start := visible.search(text, position):
        document, position = decoder.raw_decode(text, start.start())
        documents.append(document)
    return documents[0] if len(documents) == 1 and isinstance(documents[0], list | dict) else documents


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
    return record_of(pairs)


def _grid(rows: Sequence[Sequence[Any]], first: int) -> Grid:
    return grid_of(enumerate(([*map(_text, row)] for row in rows), first), rows)


def _text(item: Any) -> str:
    if isinstance(item, str | Decimal):
        return str(item)
    return "" if item is None else json.dumps(item, ensure_ascii=False, default=float)
