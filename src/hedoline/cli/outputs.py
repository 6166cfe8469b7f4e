"""Print a result, and write the files that were asked for."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from hedoline import tables
from hedoline.cli import terminal
from hedoline.cli.inputs import Source
from hedoline.cli.options import FileOptions
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game
from hedoline.model.results import Grouping
from hedoline.report import phrases, records
from hedoline.report.layout import TextTable
from hedoline.report.summaries import summarise

PICTURES = (".png", ".svg", ".pdf")
OF_A_GROUPING = (*tables.TABLE_SUFFIXES, ".json", ".html", *PICTURES)


def planned(paths: Sequence[Path], file: FileOptions, suffixes: Sequence[str] = OF_A_GROUPING) -> list[Path]:
    """The output paths, refused before any work is done if one cannot be written."""
    for path in paths:
        if path.suffix.lower() not in suffixes:
            raise HedolineError(
                f"Cannot write '{path}' here. End its name with one of: {', '.join(suffixes)}."
            )
        tables.check_output(path, Path(file.file) if file.file not in (None, "-") else None)
    return list(paths)


def deliver(
    result: Any, game: Game, source: Source, paths: list[Path], as_json: bool, most: int | None = 20
) -> None:
    """Write the files first, so that a closed pipe on standard output loses none of them."""
    terminal.notes(getattr(result, "notes", ()))

    @cache
    def json_text() -> str:
        return records.dumps(
            records.game_record(game, source.origin) | records.record(result, source.origin, most)
        )

    for path in paths:
        _write(path, result, source, json_text)
        added = tables.added_names(source.table) if path.suffix.lower() in tables.TABLE_SUFFIXES else None
        terminal.note(
            f"{path}" + (', with the new columns "{}" and "{}"'.format(*added) if added else ""), "Wrote"
        )
    terminal.show(json_text() if as_json else summarise(result, 1, source.who, most).as_text())


def _write(path: Path, result: Any, source: Source, json_text: Callable[[], str]) -> None:
    suffix = path.suffix.lower()
    if suffix in tables.TABLE_SUFFIXES:
        tables.write_table(
            path, source.table, source.column, result.labels + 1, _costs(result), _summary(result)
        )
        return
    with tables.atomic_path(path) as temporary:
        if suffix == ".json":
            temporary.write_text(json_text() + "\n", encoding="utf-8")
        elif suffix == ".html":
            from hedoline.cli.handout import handout

            temporary.write_text(handout(result, source), encoding="utf-8")
        else:
            from hedoline.report.plots import save

            save(result, temporary, source.column.name)


def _costs(result: Grouping) -> list[str]:
    distinct, places = np.unique(result.costs, return_inverse=True)
    texts = [phrases.cost_text(result.game, cost, bare=True) for cost in distinct.tolist()]
    return [texts[place] for place in places.tolist()]


def _summary(result: Grouping) -> list[Sequence[str | int]]:
    rows: list[Sequence[str | int]] = []
    for part in summarise(result, 1, most=0).parts:
        if isinstance(part, TextTable):
            rows += [part.header, *part.rows, []]
        elif part:
            rows += [*([line] for line in part), []]
    return rows
