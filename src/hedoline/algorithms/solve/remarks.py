"""The notes on a solution: whatever about it would surprise its reader, with the reason."""

from hedoline.model.structures.structure import Structure


def notes_on(structure: Structure, why_split: str, why_fewer: str | None) -> tuple[str, ...]:
    """The reasons are those to give if equal values are in different groups, and if groups stay empty."""
    game = structure.game
    notes = []
    if len(structure.groups) < game.k:
        notes.append(_on_unused_groups(structure, why_fewer))
    if structure.splits:
        notes.append(f"Equal values are in different groups, because {why_split}.")
    if game.rules.needs_company and structure.sizes.min() == 1:
        if game.rules.fills_all_groups:
            notes.append(
                "Someone is alone and may not leave their group empty, so their cost is infinite. "
                "A smallest size of 2 rules that out."
            )
        else:
            notes.append("Someone is alone with no group to join, so their cost is infinite.")
    return tuple(notes)


def _on_unused_groups(structure: Structure, reason: str | None) -> str:
    game, groups = structure.game, len(structure.groups)
    if (distinct := game.line.distinct) <= groups:
        values = "is only 1 distinct value" if distinct == 1 else f"are only {distinct} distinct values"
        return f"There {values}, so fewer than {game.k} groups are used."
    if reason:
        return f"Only {groups} of the {game.k} groups are used, because {reason}."
    if groups == 1 and game.unhappy:
        return (
            "Only the grand coalition (everyone in one group) was found. "
            "Letting people be alone (isolation 'happy') gives more groups."
        )
    return f"Only {groups} of the {game.k} groups are used: no better stable split was found."
