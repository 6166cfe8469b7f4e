"""What a user can ask for, as plain values. Each field is the command line's flag of the same name."""

import re
import shlex
from dataclasses import dataclass, fields

from hedoline.model.errors import HedolineError
from hedoline.model.rules.bounds import Bound
from hedoline.tables import ReadOptions, Table

_LONGEST_RANGE = 1000
_USUAL_HEADINGS = {
    "together": "together",
    "apart": "apart",
    "pin": "pin",
    "pinned": "pin",
    "absent": "absent",
}


@dataclass(frozen=True)
class Columns:
    """The columns that say more about people than their value, each by its name or its number from 1."""

    together: str | None = None
    apart: str | None = None
    pin: str | None = None
    absent: str | None = None
    by: str | None = None
    from_column: str | None = None  # the groups to regroup from
    group_column: str | None = None  # the groups to check

    @classmethod
    def found_in(cls, table: Table) -> "Columns":
        """The columns that are named after a rule."""
        roles = ((_USUAL_HEADINGS.get(heading.strip().casefold()), heading) for heading in table.header)
        return cls(**{role: heading for role, heading in roles if role})


@dataclass(frozen=True)
class GameOptions:
    """The game to play in each category. Without `k`, `group_count` decides."""

    k: int | None = None
    cost: str = "avg"
    threshold: str | None = None  # as typed, in the unit of the values
    isolation: str = "happy"
    min_size: Bound = None
    max_size: Bound = None
    sizes: tuple[int, ...] | None = None
    equal_sizes: bool = False
    swap: bool = False  # keep the sizes of the groups that are given
    utility: bool = False


def flag_of(field_name: str) -> str:
    """'--min-size' for 'min_size'."""
    return "-k" if field_name == "k" else "--" + field_name.replace("_", "-")


def command_line(
    file_name: str, reading: ReadOptions, columns: Columns, options: GameOptions, command: str = "solve"
) -> str:
    """The command that reads the file in this way and plays this game, ready to paste."""
    arguments = ["./" + file_name if file_name.startswith("-") else file_name, *reading.arguments()]
    for settings in (options, columns):
        for field in fields(settings):
            value = getattr(settings, field.name)
            if value != field.default:
                arguments.append(flag_of(field.name))
                if value is not True:
                    arguments.append(",".join(map(str, value)) if isinstance(value, tuple) else str(value))
    return " ".join(["hedoline", command, *map(_pasteable, arguments)])


def whole_numbers(text: str, flag: str, example: str) -> list[int]:
    """Numbers separated by commas, where `2..5` stands for 2,3,4,5."""
    numbers: list[int] = []
    try:
        for part in text.split(","):
            low, dots, high = part.partition("..")
            span = range(int(low), int(high if dots else low) + 1)
            if not span or span[-1] - span[0] >= _LONGEST_RANGE:
                raise ValueError(part)
            numbers += span
    except ValueError:
        raise HedolineError(
            f"{flag} is {text!r:.60}. Give whole numbers, such as {example}; a range rises, by under 1,000."
        ) from None
    return numbers


def parse_bound(text: str | None, flag: str) -> Bound:
    """One size for every group, or one for each, as in `8,12,12,10`."""
    if text is None:
        return None
    try:
        sizes = tuple(int(part) for part in text.split(","))
    except ValueError:
        raise HedolineError(
            f"{flag} is {text!r:.60}. Give one whole number, or one for each group, such as 8,12,12,10. "
            "For a range of sizes, give both --min-size and --max-size."
        ) from None
    return sizes[0] if len(sizes) == 1 else sizes


def _pasteable(argument: str) -> str:
    """Double quotes where they are safe, since they also work on Windows."""
    if re.fullmatch(r"[\w.:+/-]+|\d[\d,]*", argument):
        return argument
    return shlex.quote(argument) if re.search(r'["$`\\!]', argument) else f'"{argument}"'
