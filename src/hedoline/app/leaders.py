"""Where on the line the leaders without a value stood before.

To the game such a leader fits any group equally well. To a coach, the leader of the fastest group does not.
"""

from collections.abc import Sequence

from hedoline import workflow as wf
from hedoline.app.lineup import middle_rank, ranks_of
from hedoline.app.plan import Hand


def leader_shares(roster: wf.Roster, hand: Hand | None) -> dict[str, float]:
    """For each such leader's pin, from 0 to 1. It goes by the groups made by hand, or else the file's."""
    if not any(category.guest_rows for category in roster.categories):
        return {}
    earlier = hand.groups if hand else _groups_in_file(roster)
    shares = {}
    for category in roster.categories:
        of_groups = _shares_of_groups(category, earlier)
        for person, pin in category.rules.pinned.items():
            row = int(category.rows[person])
            if person >= len(category.values) and row < len(earlier) and earlier[row] in of_groups:
                shares[pin] = of_groups[earlier[row]]
    return shares


def _groups_in_file(roster: wf.Roster) -> list[str]:
    results = roster.table.result_columns()
    return list(roster.table.cells(results[-1][0])) if results else []


def _shares_of_groups(category: wf.Category, groups: Sequence[str]) -> dict[str, float]:
    """1/6, 3/6 and 5/6 if there are three."""
    rank_of = ranks_of(category)
    members: dict[str, list[int]] = {}
    for row in rank_of:
        if row < len(groups) and groups[row]:
            members.setdefault(groups[row], []).append(row)
    ordered = sorted(members, key=lambda name: middle_rank(members[name], rank_of))
    return {name: (place + 0.5) / len(ordered) for place, name in enumerate(ordered)}
