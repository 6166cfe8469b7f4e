"""The options that commands share. Typer has no option groups, so `spread` makes one of a dataclass."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from hedoline.model.errors import HedolineError


def text_option(help_text: str, metavar: str, *names: str) -> Any:
    """An option that shows no default, as its help says what happens without it."""
    return Option(*names, help=help_text, metavar=metavar, show_default=False)


AsJson = Annotated[bool, Option("--json", help="Print one JSON object instead of text.")]
Outputs = Annotated[
    list[Path] | None,
    text_option(
        "Also write a .csv, .xlsx, .json, .html, .png, .svg or .pdf. Repeatable.", "FILE", "-o", "--output"
    ),
]
Seed = Annotated[int, Option(metavar="N", help="The same seed gives the same result.")]


@dataclass(frozen=True)
class FileOptions:
    """Where the values are."""

    file: Annotated[
        str | None,
        Argument(
            metavar="FILE",
            help="A spreadsheet, CSV or JSON file, or - for standard input.",
            show_default=False,
        ),
    ] = None
    column: Annotated[
        str | None, text_option("The column to group by. Needed if several hold numbers.", "NAME_OR_NUMBER")
    ] = None
    sheet: Annotated[str | None, text_option("The sheet of a workbook.", "NAME_OR_NUMBER")] = None
    missing: Annotated[
        list[str] | None, text_option("Leave out rows that say this, as with DNF. Repeatable.", "TEXT")
    ] = None
    skip_invalid: Annotated[
        bool, Option("--skip-invalid", help="Leave out rows that cannot be read, instead of stopping.")
    ] = False
    decimal: Annotated[
        str | None, text_option('The decimal mark, "." or ",", if it is in doubt.', "MARK")
    ] = None
    separator: Annotated[str | None, text_option("comma, semicolon or tab, if it is in doubt.", "NAME")] = (
        None
    )
    encoding: Annotated[
        str | None, text_option("The text encoding, such as cp1250, if it is in doubt.", "NAME")
    ] = None
    header_row: Annotated[int | None, text_option("The row with the column names, or 0 for none.", "N")] = (
        None
    )


@dataclass(frozen=True)
class GameOptions:
    """The rules, and values typed in place of a file."""

    values: Annotated[str | None, text_option("Values in place of a file, such as 1,1,4,6.", "LIST")] = None
    k: Annotated[str | None, text_option("How many groups there may be.", "N", "-k")] = None
    cost: Annotated[
        str,
        Option(
            metavar="avg|max|cutoff",
            help="What people mind: the average gap to the others, the largest gap, or the share of others "
            "beyond --threshold.",
        ),
    ] = "avg"
    threshold: Annotated[
        str | None, text_option("For cutoff: the largest gap that nobody minds, such as 0:30.", "GAP")
    ] = None
    isolation: Annotated[
        str, Option(metavar="happy|unhappy", help="How someone feels about being in a group alone.")
    ] = "happy"
    max_size: Annotated[int | None, text_option("No group may be larger than this.", "N")] = None
    sizes: Annotated[
        str | None, text_option("Fixed group sizes, such as 4,5. People can then only swap.", "LIST")
    ] = None
    equal_sizes: Annotated[
        bool, Option("--equal-sizes", help="With -k: fixed sizes that are as equal as they can be.")
    ] = False


@dataclass(frozen=True)
class GroupOptions:
    """A grouping that the user already has."""

    group_column: Annotated[
        str | None, text_option("The column that holds each row's group.", "NAME_OR_NUMBER")
    ] = None
    labels: Annotated[
        str | None, text_option("With --values: each value's group, such as 1,1,2,2.", "LIST")
    ] = None
    swap: Annotated[bool, Option("--swap", help="Keep the groups' sizes: people can only swap.")] = False


def spread(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of each dataclass parameter, and hand the command the dataclass."""
    own = inspect.signature(command).parameters
    groups = {name: p.annotation for name, p in own.items() if is_dataclass(p.annotation)}
    fields = {name: inspect.signature(group).parameters for name, group in groups.items()}  # type: ignore[arg-type]
    flat = [field for name, p in own.items() for field in (fields[name].values() if name in groups else [p])]

    @wraps(command)
    def run(**given: Any) -> None:
        for name, group in groups.items():
            given[name] = group(**{field: given.pop(field) for field in fields[name]})  # type: ignore[operator]
        command(**given)

    run.__signature__ = inspect.Signature([p.replace(kind=p.KEYWORD_ONLY) for p in flat])  # type: ignore[attr-defined]
    run.__annotations__ = {p.name: p.annotation for p in flat}
    return run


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
