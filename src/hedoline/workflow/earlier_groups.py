"""Last week's groups: the start that they make, and what has changed since."""

from collections.abc import Sequence
from dataclasses import replace

from hedoline.model.results import structure_of
from hedoline.report.named_results import Named, Regrouped
from hedoline.report.phrases import listed
from hedoline.workflow.people.categories import Category
from hedoline.workflow.people.table_roster import Roster


def start_of(roster: Roster, category: Category, before: Sequence[str]) -> list[str | None]:
    """Each person's earlier group for `solve`: None if they had none, or one of another category."""
    others = {other.name for other in roster.categories if other is not category}

    def is_here(name: str) -> bool:
        prefix, _, number = name.rpartition(" ")
        return bool(name) and not (prefix in others and number.isdecimal())

    return [name if is_here(name) else None for name in before]


def with_changes(named: Named, before: Sequence[str], start: Sequence[str | None]) -> Named:
    """Account for everyone whose group is not as `before`: they move, they are new, or it is renamed."""
    moved = set(named.result.moved or ())
    regrouped, newcomers, renamed = [], [], {}
    for person, code in enumerate(structure_of(named.result).people_codes.tolist()):
        old, new = before[person], named.names[code]
        if old == new:
            continue
        if not old:
            newcomers.append(person)
        elif person in moved or start[person] is None:
            regrouped.append(Regrouped(person, old, new))
        else:
            renamed[old] = new
    notes = named.notes
    if renamed:
        changes = listed([f'"{old}" is now "{new}"' for old, new in renamed.items()])
        notes += (f"A group takes the name that its people are pinned to: {changes}.",)
    if moved and not named.game.rules.people and not named.result.is_sorted:
        notes += ("The groups overlap, so that fewer people move. Groups made afresh may fit better.",)
    if not any(before):
        newcomers = []
    return replace(named, regrouped=tuple(regrouped), newcomers=tuple(newcomers), notes=notes)
