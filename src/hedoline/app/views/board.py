"""The groups with their verdict, and the curve that helps to choose how many."""

import math
from itertools import count
from typing import Any

from hedoline import workflow as wf
from hedoline.app.arranging import arrangement_of
from hedoline.app.handouts import command_for
from hedoline.app.plan import Plan
from hedoline.app.views.lineup import seats

_MOST_LISTED = 100


def board_view(plan: Plan) -> dict[str, Any]:
    outcome, made = arrangement_of(plan)
    command = command_for(plan)
    wishes = [] if outcome.stable else outcome.wishes(_MOST_LISTED, each_once=True)
    wishes.sort(key=lambda wish: plan.dragged.isdisjoint(wish.rows))  # first those whom the user moved
    reasons = tuple(part.k_reason for part in outcome.parts if part.k_reason)
    return {
        "made": made,
        "stable": outcome.stable,
        "verdict": outcome.verdict,
        "notes": [note for note in outcome.notes if not note.endswith(reasons)],
        "group_of_row": outcome.group_of_row,
        "by_hand": dict.fromkeys(plan.dragged, True),
        "moved": [change._asdict() for change in outcome.moved],
        "wishes": [wish._asdict() for wish in wishes],
        "broken": [breach._asdict() for breach in outcome.broken[:_MOST_LISTED]],
        "parts": [_part_view(part, plan) for part in outcome.parts],
        "command": command.text,
        "command_needs_download": command.needs_download,
    }


def _part_view(part: wf.Part, plan: Plan) -> dict[str, Any]:
    names = {group.name for group in part.groups}
    free_name = next(str(number) for number in count(1) if str(number) not in names)
    return {
        "category": part.category.name,
        "k": part.k,
        "k_reason": part.k_reason,
        "headline": f"{part.headline}.",
        "typical": part.typical,
        "spare": free_name if len(names) < part.k else None,
        "groups": [
            {
                "name": group.name,
                "rows": group.rows_without_value + group.rows,
                "size": group.size,
                "span": group.span,
                "colour": colour,
            }
            for group, colour in seats(part, plan.dragged)
        ],
    }


def curve_view(curve: wf.Curve, options: wf.GameOptions) -> dict[str, Any]:
    measure = "Typical share too far away" if options.cost == "cutoff" else "Typical gap"
    where = f" in {curve.category}" if curve.category else ""
    points = [
        point._asdict() | {"typical": point.typical if math.isfinite(point.typical) else None}
        for point in curve.points
    ]
    return {"category": curve.category, "points": points, "caption": f"{measure}{where}, by number of groups"}
