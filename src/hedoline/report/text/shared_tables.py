"""The tables that several summaries share: of groups, and of moves."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from hedoline.model.results import Grouping, Move, structure_of
from hedoline.report import phrases
from hedoline.report.findings import everyone_in
from hedoline.report.layout import Paragraph, TextTable
from hedoline.report.named_results import Named

_MOST_PLACED = 200


class GroupRow(NamedTuple):
    """One group in words. Its size counts the people without a value too."""

    name: str
    size: str
    span: str
    typical: str


def group_rows(named: Named) -> list[GroupRow]:
    """A row for each group."""
    result, game = named.result, named.game
    write, rows = game.line.unit.format, []
    for place, (name, size) in enumerate(zip(named.names, structure_of(result).sizes.tolist(), strict=True)):
        span, typical = "no values", ""
        if place < len(result.groups):
            group = result.groups[place]
            span = write(group.min) if group.min == group.max else f"{write(group.min)} to {write(group.max)}"
            typical = phrases.cost_text(game, phrases.typical_cost(group))
        rows.append(GroupRow(name, f"{size:,}", span, typical))
    return rows


def group_table(named: Named) -> TextTable:
    """Group, size, range and typical cost."""
    return TextTable(("Group", "Size", "Range", phrases.typical_name(named.game)), group_rows(named))


def without_value(named: Named) -> list[str]:
    """A line on where those without a value are, if there are any."""
    return placed("Without a value", named, range(named.game.n, named.game.rules.count))


def placed(heading: str, named: Named, people: Sequence[int], most: int | None = _MOST_PLACED) -> list[str]:
    """A line with these people and their groups, if there are any."""
    if not people or most == 0:
        return []
    codes, shown = structure_of(named.result).people_codes, people[:most]
    texts = [
        f"{name} ({phrases.group_called(named.names[codes[person]])})"
        for person, name in zip(shown, named.people_names(shown), strict=True)
    ]
    if len(people) > len(shown):
        texts.append(f"{len(people) - len(shown):,} more")
    return [f"{heading}: {phrases.listed(texts, len(texts))}."]


def structure_text(result: Grouping) -> str:
    """The groups in one line, each after its pin: every value for a small game, and ranges otherwise."""
    unit = result.game.line.unit
    if result.game.n <= phrases.LISTED_AGENTS:
        separator = "; " if unit.decimal_mark == "," else ", "
        contents = [separator.join(map(unit.format, group)) for group in result.groups]
    else:
        contents = [f"{unit.format(g.min)} to {unit.format(g.max)}: {g.size:,}" for g in result.groups]
    contents += ["" for _ in structure_of(result).sizes[len(contents) :]]
    pins = pins_of(result)
    return " ".join(f"{pins.get(place, '')}{{{content}}}" for place, content in enumerate(contents))


def pins_of(result: Grouping) -> dict[int, str]:
    """The name of each group that someone is pinned to, by its place."""
    codes = structure_of(result).people_codes
    return {int(codes[person]): str(name) for person, name in result.game.pinned.items()}


def value_text(named: Named, person: int) -> str:
    """Someone's value as it was typed, or nothing if they have none."""
    line = named.game.line
    return line.unit.format(line.value_of(person)) if person < line.n else ""


def move_table(
    named: Named, moves: Iterable[Move], name_of: Callable[[Any], str], most: int | None
) -> list[Paragraph]:
    """At most so many moves, with a row for each who takes part, and a line if there are more."""
    shown = list(islice(moves, None if most is None else most + 1))
    if not shown or most == 0:
        return []
    game, rows = named.game, []
    write_cost = phrases.cost_text if named.from_file else phrases.exact_cost_text

    def target_name(target: Hashable, alone: bool) -> str:
        if target is None:
            return "alone" if alone else "new"
        return name_of(target)

    for number, move in enumerate(shown[:most], 1):
        for place, one in enumerate(everyone_in(move)):
            groups = name_of(one.source), target_name(one.target, alone=not move.companions)
            costs = phrases.before_and_after(game, one, write_cost)
            who = named.who(one.agent), value_text(named, one.agent)
            rows.append(("and" if place else str(number), *who, *groups, *costs))
    table = TextTable(("Move", "Who", "Value", "From", "To", "Cost before", "Cost after"), rows, left=(1,))
    if most is not None and len(shown) > most:
        return [table, [f"There are more moves than these {most}."]]
    return [table]


def yes_or_no(truth: bool) -> str:
    """For a table's cell."""
    return "yes" if truth else "no"
