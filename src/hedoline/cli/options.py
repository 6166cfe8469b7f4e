"""The options that commands share, in bundles."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import wraps
from pathlib import Path
from typing import Any

import click

from hedoline import tables, workflow
from hedoline.model.errors import HedolineError
from hedoline.model.game import COST_NAMES, ISOLATIONS
from hedoline.workflow import whole_numbers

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


def _notions(lists: tuple[str, ...]) -> list[str] | None:
    return [name.strip() for text in lists for name in text.lower().split(",")] or None


STABILITY = option(
    "--stability",
    "LIST",
    "The notion: jump or swap (the default), core, strong, or several, such as jump,core.",
    multiple=True,
    callback=lambda context, parameter, lists: _notions(lists),
)
MAX_COALITION = option("--max-coalition", "N", "For core and strong: at most this many move together.")
BY = option("--by", "COLUMN", "Make separate groups for each category in this column.")
HANDOUT = option(
    "--handout",
    "FILE.html",
    "Also write a page of names only, with no values.",
    type=click.Path(path_type=Path),
)


@dataclass(frozen=True)
class FileOptions:
    """Where the values are. All but `file` are those of `tables.ReadOptions`."""

    file: str | None = given_by(click.argument("file", required=False))
    column: str | None = given_by(
        option("--column", "NAME_OR_NUMBER", "The column to group by. Needed if several hold numbers.")
    )
    sheet: str | None = given_by(
        option(
            "--sheet",
            "NAME_OR_NUMBER",
            "The sheet of a workbook, table of a web page or list of a JSON file.",
        )
    )
    read_as: str | None = given_by(
        option("--read-as", "KIND", f"How to read the cells, if in doubt: {', '.join(tables.READINGS)}.")
    )
    missing: tuple[str, ...] = given_by(
        option("--missing", "TEXT", "Leave out rows that say this, as with DNF. Repeatable.", multiple=True),
        (),
    )
    skip_rows: tuple[str, ...] = given_by(
        option("--skip-rows", "LIST", "Leave out these rows, such as 2,3 or 10-12.", multiple=True), ()
    )
    skip_hidden: bool = given_by(
        flag("--skip-hidden", "Leave out a sheet's hidden and filtered rows."), False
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

    def reading(self) -> tables.ReadOptions:
        """The same options as `tables` takes them."""
        given = {part.name: getattr(self, part.name) for part in fields(self) if part.name != "file"}
        given["skip_rows"] = [row for text in self.skip_rows for row in tables.parse_rows(text)]
        return tables.ReadOptions().updated(given)


@dataclass(frozen=True)
class RuleOptions:
    """The rules of the game, and values typed in place of a file."""

    k: str | None = given_by(option("-k", "N", "How many groups there may be.", type=str))
    min_size: str | None = given_by(
        option("--min-size", "N|LIST", "No group may be smaller. A list has one size for each group.")
    )
    max_size: str | None = given_by(
        option("--max-size", "N|LIST", "No group may be larger. A list starts at the lowest values.")
    )
    together: str | None = given_by(
        option("--together", "COLUMN", "Rows with the same text in this column are in one group.")
    )
    apart: str | None = given_by(
        option("--apart", "COLUMN", "Rows with the same text in this column are in different groups.")
    )
    pin: str | None = given_by(
        option("--pin", "COLUMN", "A row with a name in this column stays in the group of that name.")
    )
    absent: str | None = given_by(option("--absent", "COLUMN", "Leave out rows with a mark in this column."))
    cost: str = given_by(COST)
    threshold: str | None = given_by(
        option("--threshold", "GAP", "For cutoff: the largest gap that nobody minds, such as 0:30.")
    )
    isolation: str = given_by(ISOLATION)
    sizes: str | None = given_by(
        option("--sizes", "LIST", "Fixed group sizes, such as 4,5. People can then only swap.")
    )
    equal_sizes: bool = given_by(
        flag("--equal-sizes", "With -k: fixed sizes, as equal as they can be."), False
    )
    utility: bool = given_by(flag("--utility", "The paper's variant with utilities, and welfare."), False)
    values: str | None = given_by(option("--values", "LIST", "Values in place of a file, such as 1,1,4,6."))

    def counts(self) -> list[int]:
        """Each k that is asked for, ascending."""
        return [] if self.k is None else sorted(set(whole_numbers(self.k, "-k", "4 or 2..10")))

    def game(self, *, swap: bool = False, comparing: bool = False) -> workflow.GameOptions:
        """The same options as `workflow` takes them. Several k are an error unless `comparing`."""
        counts = self.counts()
        if len(counts) > 1 and not comparing:
            raise HedolineError("Only solve compares several k. Give one number, such as -k 4.")
        return workflow.GameOptions(
            k=next(iter(counts), None),
            cost=self.cost,
            threshold=self.threshold,
            isolation=self.isolation,
            min_size=workflow.parse_bound(self.min_size, "--min-size"),
            max_size=workflow.parse_bound(self.max_size, "--max-size"),
            sizes=None if self.sizes is None else tuple(whole_numbers(self.sizes, "--sizes", "4,5")),
            equal_sizes=self.equal_sizes,
            swap=swap,
            utility=self.utility,
        )

    def columns(self, **others: str | None) -> workflow.Columns:
        """The columns that hold rules, and those that a command adds."""
        return workflow.Columns(self.together, self.apart, self.pin, self.absent, **others)


@dataclass(frozen=True)
class GroupOptions:
    """A grouping that the user already has."""

    group_column: str | None = given_by(
        option("--group-column", "NAME_OR_NUMBER", "The column that holds each row's group.")
    )
    labels: str | None = given_by(option("--labels", "LIST", "Or each value's group, such as 1,1,2,2."))
    swap: bool = given_by(flag("--swap", "Keep the groups' sizes: people can only swap."), False)
