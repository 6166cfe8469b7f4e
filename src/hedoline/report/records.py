"""The former name of json_objects.py, until its last importers have moved."""

from typing import Any

from hedoline.report.json_objects import Record, dumps, exact, number
from hedoline.report.json_results import Origin, record_without_table

__all__ = ["Origin", "Record", "dumps", "exact", "game_record", "number", "record"]


def game_record(game: Any, origin: Any) -> Record:
    return {}


def record(result: Any, origin: Any) -> Record:
    return record_without_table(result)
