"""`paper`. The research room is imported only once the command runs, as every start pays for imports."""

import sys
from collections.abc import Sequence
from dataclasses import asdict
from textwrap import wrap
from typing import TYPE_CHECKING

import click

from hedoline.cli import options, terminal
from hedoline.model.words import counted
from hedoline.report import records
from hedoline.report.layout import Summary, TextTable

if TYPE_CHECKING:
    from hedoline.research.paper import Reproduction
    from hedoline.research.paper.findings import Finding

MISMATCH = 1

_WIDTH = 110
_STATUSES = ("agrees", "corrected", "mismatch")
_MARKS = {"agrees": "", "corrected": "*", "mismatch": "!"}
_LEGEND = (
    "(S) A seeded search found no counterexample. That is evidence, not proof.",
    "(W) A witness from the catalogue settles it.",
    "*   Corrected: the paper says otherwise.",
    "HIS and UIS are the Jump games. For Avg-HIS and Avg-UIS, the paper only conjectures a sorted optimum.",
)


@click.command()
@options.flag("--list listing", "List the catalogue of instances instead.")
@options.SEED
@options.AS_JSON
def paper(listing: bool, seed: int, as_json: bool) -> None:
    """Recompute the paper that Hedoline is built on.

    Sets each figure beside the printed one, and lists the corrections. Exits with 1 on a mismatch.
    """
    if listing:
        terminal.show(_catalogue(as_json))
        return
    from hedoline.research.paper import reproduce

    result = reproduce(seed)
    terminal.show(records.dumps(_record(result)) if as_json else _summary(result).as_text())
    if result.having("mismatch"):
        sys.exit(MISMATCH)


def _catalogue(as_json: bool) -> str:
    from hedoline.research.catalogue.entries import ENTRIES

    if as_json:
        keys = ("source", "description", "costs", "stabilities", "isolations", "parameters")
        listed = [{"name": name} | {key: getattr(e, key) for key in keys} for name, e in ENTRIES.items()]
        return records.dumps({"catalogue": listed})
    rows = [
        (name, *map(" ".join, (e.costs, e.stabilities, e.isolations, e.parameters)), e.source)
        for name, e in ENTRIES.items()
    ]
    return _table(("name", "cost", "stability", "isolation", "parameters", "source"), rows).as_text()


def _record(result: "Reproduction") -> records.Record:
    from hedoline.research.paper import AUTHORS, TITLE

    return {
        "title": TITLE,
        "authors": AUTHORS,
        "seed": result.seed,
        "ok": not result.having("mismatch"),
        "counts": {status: len(result.having(status)) for status in _STATUSES},
        "overview": {
            row: {game: asdict(cell) for game, cell in cells.items()}
            for row, cells in result.overview.items()
        },
        "findings": [{"part": part} | asdict(found) for part, found in result.findings],
        "corrections": [{"part": part} | asdict(found) for part, found in result.having("corrected")],
    }


def _summary(result: "Reproduction") -> Summary:
    from hedoline.research.paper import AUTHORS, TITLE

    games = dict.fromkeys(game for row in result.overview.values() for game in row)
    grid = [
        (title, *(_cell(row[game]) if game in row else "" for game in games))
        for title, row in result.overview.items()
    ]
    cells = [cell for row in result.overview.values() for cell in row.values()]
    parts: list[TextTable | list[str]] = [
        [TITLE, f"{', '.join(AUTHORS)}. Recomputed with seed {result.seed}."],
        _table(("", *games), grid),
        list(_LEGEND),
        _table(("cell", "paper", "here", "evidence"), [(*_figures(cell), _evidence(cell)) for cell in cells]),
    ]
    for title, findings in result.parts.items():
        figures = [_figures(found) for found in findings if found.kind == "figure"]
        others = [found for found in findings if found.kind != "figure" and found.status == "agrees"]
        parts.append(_table((title, "paper", "computed"), figures))
        parts.append(
            [line for f in others for line in (f"{f.claim}: {f.computed}", *_indented(_evidence(f)))]
        )
    for title, status in (("Corrections (*)", "corrected"), ("MISMATCHES (!)", "mismatch")):
        if listed := result.having(status):
            parts += [[title], *(_explained(*entry) for entry in listed)]
    agreeing, corrected, wrong = (len(result.having(status)) for status in _STATUSES)
    tally = f"{agreeing} agree, {corrected} are corrected, {counted(wrong, 'mismatch', 'mismatches')}."
    return Summary([*parts, [f"{counted(agreeing + corrected + wrong, 'claim')}: {tally}"]])


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> TextTable:
    return TextTable(header, rows, left=range(len(header)))


def _cell(found: "Finding") -> str:
    return f"{found.computed} ({found.kind[0].upper()}){_MARKS[found.status]}"


def _figures(found: "Finding") -> tuple[str, str, str]:
    return found.claim, found.printed, found.computed + _MARKS[found.status]


def _evidence(found: "Finding") -> str:
    return f"{found.kind}: {found.evidence}"


def _explained(part: str, found: "Finding") -> list[str]:
    figures = f"paper: {found.printed}    computed: {found.computed}"
    return [part, *_indented(found.claim), *_indented(figures), *_indented(found.evidence)]


def _indented(text: str) -> list[str]:
    return wrap(text, _WIDTH, initial_indent="    ", subsequent_indent="    ")
