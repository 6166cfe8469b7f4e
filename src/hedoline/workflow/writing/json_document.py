"""An outcome as one JSON object, however many categories it has."""

from functools import partial

import numpy as np

from hedoline.model.game import Number
from hedoline.model.results import structure_of
from hedoline.report import json_objects, json_results
from hedoline.report.json_groupings import Origin, labels_of_rows
from hedoline.report.json_objects import Record
from hedoline.workflow.outcome import Outcome
from hedoline.workflow.part import Part

_SUMMED = ("n", "without_value", "k")
_JOINED = ("together", "apart", "pinned", "moves", "moved", "witness")
_OF_ALL = ("stable", "sorted", "proven")
_OF_ANY = ("more_moves", "none_exists")
_COMMON = (
    "cost",
    "threshold",
    "isolation",
    "min_size",
    "max_size",
    "utility",
    "durations",
    "stability",
    "max_coalition",
)


def record_of_outcome(outcome: Outcome, most: int | None) -> Record:
    """`most` limits the moves that each category lists."""
    record_of = partial(_record, outcome, most=most)
    if "by" not in outcome.roster.indices:
        return record_of(outcome.parts[0], total=len(outcome.roster.table))
    records = [{"category": part.category.name} | record_of(part, total=None) for part in outcome.parts]
    return _of_all_categories(outcome, records)


def _record(outcome: Outcome, part: Part, most: int | None, total: int | None) -> Record:
    table, rows = outcome.roster.table, part.category.rows
    origin = Origin(rows, total, lambda person: table.row_number(int(rows[person])))
    return json_results.record(part.named, origin, most)


def _of_all_categories(outcome: Outcome, records: list[Record]) -> Record:
    """The usual keys, as if all the categories' groups were one grouping, and then each category's own."""
    roster, first = outcome.roster, records[0]
    found = {key: sum(record[key] for record in records) for key in _SUMMED}
    found |= {key: first[key] for key in _COMMON if key in first}
    for keys, combine in ((_OF_ALL, all), (_OF_ANY, any)):
        found |= {
            key: combine(record.get(key) for record in records) for key in keys if _in_any(key, records)
        }
    for key in _JOINED:
        if _in_any(key, records):
            found[key] = [item for record in records for item in record.get(key, ())]

    groups: list[Record] = []
    rows, places = [], []
    cost: Number = 0
    welfare: Number = 0
    for part, record in zip(outcome.parts, records, strict=True):
        grouping = part.named.grouping
        assert grouping is not None  # the tasks that take categories always give groups
        cost += grouping.social_cost
        welfare += grouping.welfare or 0
        rows.append(part.category.rows)
        places.append(structure_of(grouping).people_codes + len(groups))
        for group in record["groups"]:
            number = group["group"] if isinstance(group["group"], str) else len(groups) + 1
            groups.append(group | {"group": number, "category": part.category.name})
    return found | {
        "skipped": len(roster.left_out),
        "sizes": None if first["sizes"] is None else [size for record in records for size in record["sizes"]],
        **json_objects.figure("social_cost", cost),
        "typical_cost": json_objects.number(cost / found["n"]),
        **json_objects.figure("welfare", welfare if outcome.options.utility else None),
        "method": "; ".join(dict.fromkeys(record["method"] for record in records)),
        "notes": outcome.notes,
        "groups": groups,
        "labels": labels_of_rows(len(roster.table), np.concatenate(rows), np.concatenate(places)),
        "by": roster.table.header[roster.indices["by"]],
        "categories": records,
    }


def _in_any(key: str, records: list[Record]) -> bool:
    return any(key in record for record in records)
