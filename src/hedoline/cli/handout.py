"""Tell the report room who is who in the user's table."""

import numpy as np

from hedoline.cli.inputs import Source
from hedoline.model.integers import Array
from hedoline.report.page import LeftOut, People, Result, page


def handout(result: Result, source: Source) -> str:
    """The result as one self-contained HTML page."""
    table, column = source.table, source.column

    def names(rows: Array) -> list[str]:
        # Source.who reads the whole column for each name, which is too slow for a marathon's roster.
        cells = [""] * len(rows) if source.name_column is None else table.cells(source.name_column).take(rows)
        return [name or f"row {table.row_number(row)}" for name, row in zip(cells, rows, strict=True)]

    def left_out(most: int) -> list[LeftOut]:
        skipped = column.skipped[:most]
        who = names(np.array([each.row for each in skipped], dtype=int))
        return [LeftOut(name, each.text, each.reason) for name, each in zip(who, skipped, strict=True)]

    people = People(
        value_name=column.name,
        file_name=table.path.name if table.path else "",
        names=lambda agents: names(column.rows[agents]),
        left_out_count=len(column.skipped),
        left_out=left_out,
    )
    return page(result, people)
