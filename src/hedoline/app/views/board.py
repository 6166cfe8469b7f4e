"""The groups with their verdict."""

from itertools import count
from typing import Any

from hedoline import workflow as wf
from hedoline.app.arranging import arrangement_of
from hedoline.app.handouts import command_for
from hedoline.app.lineup import seats
from hedoline.app.plan import Plan
from hedoline.app.views.person import part_of_waiting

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
        "part_of_waiting": part_of_waiting(outcome),
        "command": command.text,
        "command_needs_download": command.needs_download,
    }


def _part_view(part: wf.Part, plan: Plan) -> dict[str, Any]:
    lineup = seats(part, plan.dragged)
    names = {group.name for group in part.groups}
    numbered = (f"{part.category.name} {number}".strip() for number in count(1))
    free_name = next(name for name in numbered if name not in names)
    return {
        "category": part.category.name,
        "k": part.k,
        "k_reason": part.k_reason,
        "headline": f"{part.headline}.",
        "typical": part.typical,
        "spare": free_name if len(names) < part.k else None,
        "alphabetical": sorted(range(len(lineup)), key=lambda at: wf.alphabetical(lineup[at].group.name)),
        "groups": [
            {
                "name": group.name,
                "rows": group.rows_without_value + group.rows,
                "size": group.size,
                "span": group.span,
                "colour": colour,
            }
            for group, colour in lineup
        ],
    }
