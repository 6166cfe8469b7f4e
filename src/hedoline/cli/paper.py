"""`paper`. The research package is imported only once the command runs, as every start pays for imports."""

import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from textwrap import wrap
from typing import TYPE_CHECKING

import click

from hedoline.cli import options, terminal
from hedoline.model.words import counted
from hedoline.report import json_objects
from hedoline.report.layout import Summary, TextTable

if TYPE_CHECKING:
    from hedoline.research.paper import Reproduction
    from hedoline.research.paper.claims import Finding

MISMATCH = 1

_Part = TextTable | list[str]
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
@options.flag("--open-questions", "Only the answers to the paper's open questions.")
@options.SEED
@options.AS_JSON
def paper(listing: bool, open_questions: bool, seed: int, as_json: bool) -> None:
    """Recompute the paper that Hedoline is built on.

    Sets each figure beside the printed one, lists the corrections, and recomputes the answers to its open
    questions. Exits with 1 on a mismatch.
    """
    if listing and open_questions:
        raise click.UsageError("--list and --open-questions show different things. Give one of them.")
    if listing:
        terminal.show(_catalogue(as_json))
        return
    from hedoline.research.paper import reproduce

    result = reproduce(seed, open_questions)
    terminal.show(json_objects.dumps(_record(result)) if as_json else _summary(result).as_text())
    if result.mismatches:
        sys.exit(MISMATCH)


def _catalogue(as_json: bool) -> str:
    from hedoline.research.catalogue.entries import ENTRIES

    if as_json:
        keys = ("source", "description", "costs", "stabilities", "isolations", "parameters")
        listed = [{"name": name} | {key: getattr(e, key) for key in keys} for name, e in ENTRIES.items()]
        return json_objects.dumps({"catalogue": listed})
    rows = [
        (name, *map(" ".join, (e.costs, e.stabilities, e.isolations, e.parameters)), e.source)
        for name, e in ENTRIES.items()
    ]
    return _table(("name", "cost", "stability", "isolation", "parameters", "source"), rows).as_text()


def _record(result: "Reproduction") -> json_objects.Record:
    from hedoline.research.paper import AUTHORS, TITLE

    return {
        "title": TITLE,
        "authors": AUTHORS,
        "seed": result.seed,
        "ok": not result.mismatches,
        "counts": {status: len(result.having(status)) for status in _STATUSES},
        "overview": {
            row: {game: asdict(cell) for game, cell in cells.items()}
            for row, cells in result.overview.items()
        },
        "findings": [{"part": part} | asdict(found) for part, found in result.findings],
        "corrections": [{"part": part} | asdict(found) for part, found in result.having("corrected")],
        "answers": [{"part": part} | asdict(found) for part, found in result.answered],
    }


def _summary(result: "Reproduction") -> Summary:
    from hedoline.research.paper import AUTHORS, TITLE

    parts: list[_Part] = [[TITLE, f"{', '.join(AUTHORS)}. Recomputed with seed {result.seed}."]]
    if result.overview:
        parts += _overview(result)
    for title, findings in result.parts.items():
        parts += _section(title, "paper", findings)
    if corrections := result.having("corrected"):
        parts += [["Corrections (*)"], *(_explained(part, found, "paper") for part, found in corrections)]
    for title, findings in result.answers.items():
        parts += _section(title, "docs", findings)
    if result.mismatches:
        parts.append(["MISMATCHES (!)"])
        for part, found in result.mismatches:
            parts.append(_explained(part, found, "docs" if part in result.answers else "paper"))
    return Summary([*parts, _tallies(result)])


def _overview(result: "Reproduction") -> list[_Part]:
    games = dict.fromkeys(game for row in result.overview.values() for game in row)
    grid = [
        (title, *(_cell(row[game]) if game in row else "" for game in games))
        for title, row in result.overview.items()
    ]
    cells = [cell for row in result.overview.values() for cell in row.values()]
    return [
        _table(("", *games), grid),
        list(_LEGEND),
        _table(("cell", "paper", "here", "evidence"), [(*_figures(cell), _evidence(cell)) for cell in cells]),
    ]


def _section(title: str, stated_by: str, findings: list["Finding"]) -> list[_Part]:
    figures = [_figures(found) for found in findings if found.kind == "figure"]
    lines = []
    for found in findings:
        if found.kind != "figure" and found.status == "agrees":
            lines += [f"{found.claim}: {found.computed}", *_indented(_evidence(found))]
    return [_table((title, stated_by, "computed"), figures), lines]


def _tallies(result: "Reproduction") -> list[str]:
    answers = Counter(found.status for _, found in result.answered)
    lines = [
        f"{counted(answers.total(), 'answer')} to open questions: {answers['agrees']} agree, "
        f"{counted(answers['mismatch'], 'mismatch', 'mismatches')}."
    ]
    if claims := Counter(found.status for _, found in result.findings):
        lines.append(
            f"{counted(claims.total(), 'claim')}: {claims['agrees']} agree, "
            f"{claims['corrected']} are corrected, {counted(claims['mismatch'], 'mismatch', 'mismatches')}."
        )
    return lines


def _table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> TextTable:
    return TextTable(header, rows, left=range(len(header)))


def _cell(found: "Finding") -> str:
    return f"{found.computed} ({found.kind[0].upper()}){_MARKS[found.status]}"


def _figures(found: "Finding") -> tuple[str, str, str]:
    return found.claim, found.printed, found.computed + _MARKS[found.status]


def _evidence(found: "Finding") -> str:
    return f"{found.kind}: {found.evidence}"


def _explained(part: str, found: "Finding", stated_by: str) -> list[str]:
    figures = f"{stated_by}: {found.printed}    computed: {found.computed}"
    return [part, *_indented(found.claim), *_indented(figures), *_indented(found.evidence)]


def _indented(text: str) -> list[str]:
    return wrap(text, _WIDTH, initial_indent="    ", subsequent_indent="    ")
