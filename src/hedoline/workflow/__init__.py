"""A table and options in, an outcome and its files out. The command line and the app are fronts on this.

`people/` reads a table into a `Roster`, one of the `tasks` turns that into an `Outcome`, and `writing/`
writes it out. Nothing here prints: notes and doubts are data. A *row* is a data row of the table, counted
from 0. The fronts import only the names below.
"""

from hedoline.report.phrases import alphabetical
from hedoline.workflow.k_comparison import Curve, Point, curves
from hedoline.workflow.outcome import Breach, Outcome, Relocation, Wish
from hedoline.workflow.part import NamedGroup, Part
from hedoline.workflow.people.categories import BLANK_CATEGORY, Category
from hedoline.workflow.people.rule_cells import absent_rows, filled_cells, labels_in
from hedoline.workflow.people.table_roster import ABSENT, Roster, read_roster, values_roster
from hedoline.workflow.places import Place, prospects_of
from hedoline.workflow.settings import Columns, GameOptions, command_line, parse_bound, whole_numbers
from hedoline.workflow.tasks import apply, check, compare_counts, judge, make_groups, settle
from hedoline.workflow.writing.documents import json_record, json_text, summary_text
from hedoline.workflow.writing.files import PICTURES, SUFFIXES, file_bytes, write_file

__all__ = [
    "ABSENT",
    "BLANK_CATEGORY",
    "PICTURES",
    "SUFFIXES",
    "Breach",
    "Category",
    "Columns",
    "Curve",
    "GameOptions",
    "NamedGroup",
    "Outcome",
    "Part",
    "Place",
    "Point",
    "Relocation",
    "Roster",
    "Wish",
    "absent_rows",
    "alphabetical",
    "apply",
    "check",
    "command_line",
    "compare_counts",
    "curves",
    "file_bytes",
    "filled_cells",
    "json_record",
    "json_text",
    "judge",
    "labels_in",
    "make_groups",
    "parse_bound",
    "prospects_of",
    "read_roster",
    "settle",
    "summary_text",
    "values_roster",
    "whole_numbers",
    "write_file",
]
