"""From options to a table, its values and a game."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hedoline import tables
from hedoline.cli import terminal
from hedoline.cli.options import FileOptions, GameOptions, GroupOptions, whole_numbers
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game
from hedoline.model.line import Line
from hedoline.model.rules.bounds import equal_sizes
from hedoline.model.values import read_values
from hedoline.report.records import Origin
from hedoline.tables import Column, Table
from hedoline.tables.grid import Cells


@dataclass(frozen=True)
class Source:
    """The user's table and the column of values in it; with `labels` where it has groups already."""

    table: Table
    column: Column
    labels: list[str] | None = None

    @cached_property
    def line(self) -> Line:
        """The values, sorted once for every game on them."""
        return Line(read_values(self.column.values))

    @cached_property
    def _names(self) -> Cells | None:
        index = tables.name_column(self.table, [self.column.index])
        return None if index is None else self.table.cells(index)

    @property
    def origin(self) -> Origin:
        """How agents map to rows."""
        return Origin(
            self.column.rows, len(self.table), lambda agent: self.table.row_number(self._row(agent))
        )

    def who(self, agent: int) -> str:
        """An agent as the user knows them."""
        return self.names([self._row(agent)])[0]

    def names(self, rows: Sequence[int]) -> list[str]:
        """The name in each data row, or its number where it has none."""
        texts = [""] * len(rows) if self._names is None else self._names.take(np.array(rows, dtype=int))
        return [
            text.strip() or f"row {self.table.row_number(row)}" for row, text in zip(rows, texts, strict=True)
        ]

    def _row(self, agent: int) -> int:
        return int(self.column.rows[agent])


def load(file: FileOptions, values: str | None, groups: GroupOptions | None = None) -> Source:
    """Read the values, and tell the user what was guessed or left out."""
    groups = groups or GroupOptions()
    if (file.file is None) == (values is None):
        raise HedolineError(
            "Give either a file, as in 'hedoline solve results.csv -k 4', or --values 1,1,4,6."
        )
    if values is not None:
        if groups.group_column or file != FileOptions():
            raise HedolineError(
                "--values has no rows or columns. Leave out the options that are about a file."
            )
        source = Source(*tables.values_table(tables.parse_values(values)))
    else:
        source = _from_file(file, groups.group_column)
    if groups.labels is None:
        return source
    if source.labels is not None:
        raise HedolineError("--labels and --group-column both name the groups. Give only one of them.")
    return replace(source, labels=[label.strip() for label in groups.labels.split(",")])


def _from_file(file: FileOptions, group_column: str | None) -> Source:
    table = tables.read_table(
        file.file or "",
        sheet=file.sheet,
        decimal=file.decimal,
        separator=file.separator,
        encoding=file.encoding,
        header_row=file.header_row,
    )
    terminal.notes(table.notes)
    grouped = [] if group_column is None else [tables.find_column(table, group_column, flag="--group-column")]
    column = tables.read_column(
        table,
        file.column,
        decimal=file.decimal,
        missing=file.missing,
        skip_invalid=file.skip_invalid,
        exclude=grouped,
    )
    terminal.notes(column.notes)
    if not grouped:
        return Source(table, column)
    labels = [label.strip() for label in table.cells(grouped[0]).take(column.rows)]
    if blank := [row for row, label in zip(column.rows.tolist(), labels, strict=True) if not label]:
        raise HedolineError(
            f"Some rows have a value but no group: {table.cite(column.index, blank)}. "
            "Give each a group, or clear its value."
        )
    return Source(table, column, labels)


def games_of(source: Source, rules: GameOptions, swap: bool = False) -> list[Game]:
    """The game, or one for each k of a range. Existing groups give k, and with `swap` the sizes."""
    if rules.equal_sizes and (rules.sizes or rules.k is None):
        raise HedolineError("--equal-sizes needs -k, and replaces --sizes. Use it as in: -k 4 --equal-sizes.")
    sizes: Any = None if rules.sizes is None else whole_numbers(rules.sizes, "--sizes", "4,5")
    ks: Any = [None] if rules.k is None else sorted(set(whole_numbers(rules.k, "-k", "4 or 2..10")))
    if source.labels is not None:
        counts = np.unique(source.labels, return_counts=True)[1].tolist()
        sizes = sizes or (counts if swap else None)
        ks = [len(counts)] if rules.k is None and not sizes else ks
    if swap and not (sizes or rules.equal_sizes):
        raise HedolineError("--swap keeps the sizes of existing groups. Give --group-column, or use --sizes.")
    if ks == [None] and not sizes:
        raise HedolineError("Say how many groups you want, such as -k 4. To compare several, use -k 2..10.")
    threshold = rules.threshold and tables.parse_number(rules.threshold, source.line.unit, "--threshold")
    return [
        Game(
            source.line,
            k,
            sizes=equal_sizes(source.line.n, k) if rules.equal_sizes else sizes,
            cost=rules.cost,
            threshold=threshold,
            isolation=rules.isolation,
            max_size=rules.max_size,
        )
        for k in ks
    ]


def game_of(source: Source, rules: GameOptions, swap: bool = False) -> Game:
    """The one game that the options describe."""
    games = games_of(source, rules, swap)
    if len(games) > 1:
        raise HedolineError("Only solve compares several k. Give one number, such as -k 4.")
    return games[0]
