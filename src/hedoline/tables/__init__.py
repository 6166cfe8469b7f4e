"""Reading and writing people's files. Imports the model and nothing else of Hedoline.

A file goes through `read/` for its cells, `layout/` for its header and people, and `values/` for their
numbers, and comes back through `write/`. The rest of Hedoline imports only the names below.
"""

from hedoline.tables.doubts import Answer, Doubt, DoubtError
from hedoline.tables.editing import edited
from hedoline.tables.grid import Cells
from hedoline.tables.layout.column_choice import value_columns
from hedoline.tables.layout.column_names import column_answer, find_column, name_column
from hedoline.tables.read.formats import read_bytes, read_table
from hedoline.tables.read_options import ReadOptions, parse_rows
from hedoline.tables.table import Table
from hedoline.tables.values.column import Column, read_column, values_table
from hedoline.tables.values.omissions import Skipped, left_out_note
from hedoline.tables.values.readings.kinds import READINGS
from hedoline.tables.values.typed_numbers import parse_number, parse_values
from hedoline.tables.write.output_rows import added_names
from hedoline.tables.write.safe_paths import atomic_path, check_output
from hedoline.tables.write.saving import TABLE_SUFFIXES, table_bytes, write_table

__all__ = [
    "READINGS",
    "TABLE_SUFFIXES",
    "Answer",
    "Cells",
    "Column",
    "Doubt",
    "DoubtError",
    "ReadOptions",
    "Skipped",
    "Table",
    "added_names",
    "atomic_path",
    "check_output",
    "column_answer",
    "edited",
    "find_column",
    "left_out_note",
    "name_column",
    "parse_number",
    "parse_rows",
    "parse_values",
    "read_bytes",
    "read_column",
    "read_table",
    "table_bytes",
    "value_columns",
    "values_table",
    "write_table",
]
