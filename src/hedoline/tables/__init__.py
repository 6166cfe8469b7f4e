"""Reading and writing people's files. Imports the model and nothing else of Hedoline."""

from hedoline.tables.arguments import parse_number, parse_values
from hedoline.tables.choosing import find_column, name_column
from hedoline.tables.column import Column, read_column, values_table
from hedoline.tables.omissions import Skipped
from hedoline.tables.paths import atomic_path, check_output
from hedoline.tables.reading import read_table
from hedoline.tables.table import Table
from hedoline.tables.writing import TABLE_SUFFIXES, added_names, write_table

__all__ = [
    "TABLE_SUFFIXES",
    "Column",
    "Skipped",
    "Table",
    "added_names",
    "atomic_path",
    "check_output",
    "find_column",
    "name_column",
    "parse_number",
    "parse_values",
    "read_column",
    "read_table",
    "values_table",
    "write_table",
]
