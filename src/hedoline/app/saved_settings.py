"""The settings, as rows at the end of a downloaded workbook's summary, so that opening it restores them."""

from typing import Any

from hedoline import tables
from hedoline.app.intake import intake_of
from hedoline.app.plan import Plan, Source
from hedoline.model.errors import HedolineError
from hedoline.tables import ReadOptions

_SHEET = "Summary"
_HEADING = "Settings, which the app restores when it opens this file"
_COLUMN, _CATEGORY, _MISSING = "Column to group by", "Separate by category", "Text that means no value"
_READING = {"read_as": "Read the values as", "decimal": "Decimal mark"}
_OPTIONS = {
    "k": "Number of groups",
    "min_size": "Smallest size",
    "max_size": "Largest size",
    "cost": "What people mind",
    "threshold": "Too far is more than",
    "isolation": "Someone who is alone is",
}


def settings_rows(plan: Plan) -> list[list[str]]:
    """A label and a text for each. Rows to leave out are not kept: next week their numbers may be others'."""
    intake = intake_of(plan.listing)
    rows = [
        [_COLUMN, intake.require_roster().column.name],
        *([_OPTIONS[name], text.strip()] for name, text in plan.typed_options),
        [_CATEGORY, intake.columns.by or ""],
        *([label, getattr(intake.reading, name) or ""] for name, label in _READING.items()),
        *([_MISSING, marker] for marker in intake.reading.missing),
    ]
    return [[_HEADING], *(row for row in rows if row[1])]


def restored(plan: Plan) -> dict[str, Any]:
    """The fields of a plan that carries on from the file's settings and groups, if it has settings."""
    table = intake_of(plan.listing).table
    rows = _saved_rows(plan.listing.source) if table is not None and _SHEET in table.sheets else []
    if table is None or not rows:
        return {}
    saved = dict(rows)
    reading: dict[str, Any] = {"missing": [text for label, text in rows if label == _MISSING]}
    # The user may have changed any cell since, or renamed a column.
    for name, known in (("read_as", tables.READINGS), ("decimal", (".", ","))):
        if saved.get(_READING[name]) in known:
            reading[name] = saved[_READING[name]]
    if table.header.count(saved.get(_COLUMN, "")) == 1:
        reading["column"] = saved[_COLUMN]
    columns = {"by": saved[_CATEGORY]} if saved.get(_CATEGORY) in table.header else {}
    if results := table.result_columns():
        columns["from_column"] = table.header[results[-1][0]]
    options = {name: saved[label] for name, label in _OPTIONS.items() if label in saved}
    return {"answers": [reading], "columns": columns, "options": options}


def _saved_rows(source: Source) -> list[tuple[str, str]]:
    try:
        options = ReadOptions(sheet=_SHEET, header_row=0)
        grid = tables.read_bytes(source.data, source.name, options=options).grid
    except HedolineError:  # then it is some other program's summary
        return []
    rows = [grid.row(row) for row in range(len(grid))]
    headings = [place for place, cells in enumerate(rows) if cells and cells[0] == _HEADING]
    below = rows[headings[-1] + 1 :] if headings else []
    return [(cells[0], cells[1]) for cells in below if len(cells) > 1 and cells[1]]
