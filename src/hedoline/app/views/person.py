"""One person: their cost in every group, and whom a rule ties them to."""

from collections.abc import Iterator
from typing import Any

from hedoline import workflow as wf
from hedoline.app.amending import TIES, folded, labels_of
from hedoline.app.arranging import arrangement_of
from hedoline.app.intake import Intake, intake_of
from hedoline.app.lineup import seats
from hedoline.app.plan import Plan, malformed
from hedoline.app.views.rows import rule_texts, waiting_rows
from hedoline.model.errors import HedolineError
from hedoline.report.phrases import cost_meaning, listed

_NEIGHBOURS = 100  # of very many groups, this many are listed on either side


def person_view(plan: Plan, row: int) -> dict[str, Any]:
    intake = intake_of(plan.listing)
    if intake.table is None or not 0 <= row < len(intake.table):
        raise malformed("row")
    view = {"row": row, "ties": list(_ties(intake, row)), "places": [], "groups": []}
    try:
        outcome = arrangement_of(plan).outcome
    except HedolineError:  # the page shows that already, and the ties may be what to remove
        return view
    prospects = {place.group: place._asdict() for place in wf.prospects_of(outcome, row)}
    parts = [part for part in outcome.parts if prospects and row in part.category.rows]
    places = [
        prospects[group.name] | {"colour": colour}
        for part in parts
        for group, colour in seats(part, plan.dragged)
        if group.name in prospects
    ]
    home = next((index for index, place in enumerate(places) if place["here"]), 0)
    return view | {
        "places": [
            each for index, each in enumerate(places) if abs(index - home) <= _NEIGHBOURS or each["better"]
        ],
        "meaning": cost_meaning(outcome.parts[0].named.game),
        "groups": _groups_to_lead(outcome, row),
    }


def _groups_to_lead(outcome: wf.Outcome, row: int) -> list[str]:
    """Where someone without a value can be pinned."""
    place = part_of_waiting(outcome).get(row)
    return [] if place is None else [seat.group.name for seat in seats(outcome.parts[place])][:_NEIGHBOURS]


def part_of_waiting(outcome: wf.Outcome) -> dict[int, int]:
    """For each row that lacks a value, the index of the part in which it could lead a group."""
    roster = outcome.roster
    if "by" not in roster.indices:
        return dict.fromkeys(waiting_rows(roster), 0)
    cells = roster.table.cells(roster.indices["by"])
    places = {folded(part.category.name): place for place, part in enumerate(outcome.parts)}
    categories = {row: folded(cells[row] or wf.BLANK_CATEGORY) for row in waiting_rows(roster)}
    return {row: places[category] for row, category in categories.items() if category in places}


def _ties(intake: Intake, row: int) -> Iterator[dict[str, str]]:
    for rule in TIES:
        cells = rule_texts(intake, rule)
        for label in wf.labels_in(cells.get(row, "")):
            others = [
                other for other, cell in cells.items() if other != row and label.casefold() in labels_of(cell)
            ]
            names = intake.roster.names(others) if intake.roster else []
            yield {"kind": rule, "label": label, "others": listed(names or ["nobody else"])}
