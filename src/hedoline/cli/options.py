"""The options that commands share, in bundles."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import wraps
from pathlib import Path
from typing import Any

import click

from hedoline.model.errors import HedolineError
from hedoline.model.game import COST_NAMES, ISOLATIONS

Decorator = Callable[[Any], Any]


def option(flags: str, metavar: str, help_text: str, default: Any = None, **settings: Any) -> Decorator:
    """An option that takes a value, which is a whole number where the metavar is N."""
    settings.setdefault("type", int if metavar == "N" else str)
    shown: dict[str, Any] = {"metavar": metavar, "help": help_text, "show_default": default is not None}
    return click.option(*flags.split(), default=default, **shown, **settings)


def choice(flag_name: str, choices: tuple[str, ...], help_text: str, default: str = "") -> Decorator:
    """An option that takes one of a few words, by default the first."""
    kind = click.Choice(choices, case_sensitive=False)
    return option(flag_name, "|".join(choices), help_text, default or choices[0], type=kind)


def flag(flags: str, help_text: str) -> Decorator:
    """An option that is on or off."""
    return click.option(*flags.split(), is_flag=True, help=help_text)


def output_option(help_text: str) -> Decorator:
    """Files to write."""
    return option("-o --output", "FILE", help_text, multiple=True, type=click.Path(path_type=Path))


def given_by(decorator: Decorator, default: Any = None) -> Any:
    """A field of a bundle, and the option that fills it."""
    return field(default=default, metadata={"option": decorator})


def bundled(**bundles: Any) -> Decorator:
    """Give a command each bundle's options, and hand it the filled bundle under that name."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def run(**given: Any) -> None:
            for name, bundle in bundles.items():
                given[name] = bundle(**{part.name: given.pop(part.name) for part in fields(bundle)})
            command(**given)

        for part in reversed([part for bundle in bundles.values() for part in fields(bundle)]):
            part.metadata["option"](run)
        return run

    return decorate


AS_JSON = flag("--json as_json", "Print one JSON object instead of text.")
OUTPUTS = output_option("Also write a .csv, .xlsx, .json, .html, .png, .svg or .pdf. Repeatable.")
SEED = option("--seed", "N", "The same seed gives the same result.", 0)
MOST_MOVES = option("--moves most", "N", "List at most this many moves.", 20, type=click.IntRange(0))
ISOLATION = choice("--isolation", ISOLATIONS, "How someone feels about being in a group alone.")
COST = choice(
    "--cost",
    COST_NAMES,
    "What people mind: the average gap to the others, the largest gap, or the share of others beyond a "
    "threshold.",
)


@dataclass(frozen=True)
class FileOptions:
    """Where the values are."""

    file: str | None = given_by(click.argument("file", required=False))
    column: str | None = given_by(
        option("--column", "NAME_OR_NUMBER", "The column to group by. Needed if several hold numbers.")
    )
    sheet: str | None = given_by(option("--sheet", "NAME_OR_NUMBER", "The sheet of a workbook."))
    missing: tuple[str, ...] = given_by(
        option("--missing", "TEXT", "Leave out rows that say this, as with DNF. Repeatable.", multiple=True),
        (),
    )
    skip_invalid: bool = given_by(
        flag("--skip-invalid", "Leave out rows that cannot be read, instead of stopping."), False
    )
    decimal: str | None = given_by(option("--decimal", "MARK", 'The decimal mark, "." or ",", if in doubt.'))
    separator: str | None = given_by(option("--separator", "NAME", "comma, semicolon or tab, if in doubt."))
    encoding: str | None = given_by(
        option("--encoding", "NAME", "Such as cp1250, if names come out garbled.")
    )
    header_row: int | None = given_by(option("--header-row", "N", "The row of column names, or 0 for none."))


@dataclass(frozen=True)
class GameOptions:
    """The rules, and values typed in place of a file."""

    k: str | None = given_by(option("-k", "N", "How many groups there may be.", type=str))
    cost: str = given_by(COST)
    threshold: str | None = given_by(
        option("--threshold", "GAP", "For cutoff: the largest gap that nobody minds, such as 0:30.")
    )
    isolation: str = given_by(ISOLATION)
    max_size: int | None = given_by(option("--max-size", "N", "No group may be larger than this."))
    sizes: str | None = given_by(
        option("--sizes", "LIST", "Fixed group sizes, such as 4,5. People can then only swap.")
    )
    equal_sizes: bool = given_by(
        flag("--equal-sizes", "With -k: fixed sizes, as equal as they can be."), False
    )
    values: str | None = given_by(option("--values", "LIST", "Values in place of a file, such as 1,1,4,6."))


@dataclass(frozen=True)
class GroupOptions:
    """A grouping that the user already has."""

    group_column: str | None = given_by(
        option("--group-column", "NAME_OR_NUMBER", "The column that holds each row's group.")
    )
    labels: str | None = given_by(option("--labels", "LIST", "Or each value's group, such as 1,1,2,2."))
    swap: bool = given_by(flag("--swap", "Keep the groups' sizes: people can only swap."), False)


def whole_numbers(text: str, flag: str, example: str) -> list[int]:
    """Numbers separated by commas, where `2..5` stands for 2,3,4,5."""
    numbers: list[int] = []
    try:
        for part in text.split(","):
            low, dots, high = part.partition("..")
            span = range(int(low), int(high if dots else low) + 1)
            if not span or span[-1] - span[0] >= 1000:
                raise ValueError(part)
            numbers += span
    except ValueError:
        raise HedolineError(
            f"{flag} is {text!r:.60}. Give whole numbers, such as {example}; a range rises, by under 1,000."
        ) from None
    return numbers
