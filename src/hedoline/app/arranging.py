"""From a plan to its groups: made afresh, continued from last week, or as the user left them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Literal, NamedTuple

from hedoline import workflow as wf
from hedoline.app.intake import intake_of
from hedoline.app.leaders import leader_shares
from hedoline.app.plan import Edit, Plan


class Arrangement(NamedTuple):
    """Groups are "reseated" if they are fresh, but with leaders placed as no command could repeat."""

    outcome: wf.Outcome
    made: Literal["fresh", "reseated", "continued", "judged", "settled"]


@lru_cache(maxsize=8)
def arrangement_of(plan: Plan) -> Arrangement:
    roster, options, hand = intake_of(plan.listing).require_roster(), plan.options, plan.hand
    renames = [edit for edit in plan.listing.edits[hand.since if hand else 0 :] if edit.kind == "rename"]
    start = hand.groups if hand else roster.groups_in("from_column")
    if start is None:
        shares = leader_shares(roster, plan.earlier)
        outcome = _renamed(wf.make_groups(roster, options, leader_shares=shares), renames)
        return Arrangement(outcome, "reseated" if shares else "fresh")
    groups = list(start) + [""] * (len(roster.table) - len(start))
    # The pins already go by the new names, so the start must too.
    of_new_groups = [edit for edit in renames if not _rename_among(groups, roster, edit)]
    if hand and not hand.settle and not _has_newcomer(roster, groups):
        return Arrangement(wf.judge(roster, options, groups), "judged")
    outcome = _renamed(wf.settle(roster, options, groups), of_new_groups)
    return Arrangement(outcome, "settled" if hand else "continued")


def _has_newcomer(roster: wf.Roster, groups: Sequence[str]) -> bool:
    valued = (row for category in roster.categories for row in category.rows[: len(category.values)].tolist())
    return not all(groups[row] for row in valued)


def _rename_among(groups: list[str], roster: wf.Roster, edit: Edit) -> bool:
    """Whether there was such a group to rename."""
    rows = (row for each in roster.categories if each.name == edit.category for row in each.rows.tolist())
    members = [row for row in rows if groups[row] == edit.group]
    for row in members:
        groups[row] = edit.text
    return bool(members)


def _renamed(outcome: wf.Outcome, renames: Sequence[Edit]) -> wf.Outcome:
    """A name outlasts regrouping, for as long as there is a group with the name that it replaced."""

    def renamed_part(part: wf.Part) -> wf.Part:
        for edit in renames:
            if edit.category == part.category.name and edit.text not in part.named.names:
                (part,) = replace(outcome, parts=(part,)).renamed({edit.group: edit.text}).parts
        return part

    return replace(outcome, parts=tuple(map(renamed_part, outcome.parts)))
