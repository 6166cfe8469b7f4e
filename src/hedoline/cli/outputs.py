"""Print an outcome, and write the files that were asked for."""

from collections.abc import Sequence
from pathlib import Path

from hedoline import tables, workflow
from hedoline.cli import terminal
from hedoline.cli.options import FileOptions
from hedoline.model.errors import HedolineError
from hedoline.report.text.summaries import MOST_MOVES
from hedoline.workflow import SUFFIXES, Outcome


def planned(paths: Sequence[Path], file: FileOptions, suffixes: Sequence[str] = SUFFIXES) -> list[Path]:
    """The output paths, refused before any work is done if one cannot be written."""
    for path in paths:
        if path.suffix.lower() not in suffixes:
            raise HedolineError(
                f"Cannot write '{path}' here. End its name with one of: {', '.join(suffixes)}."
            )
        tables.check_output(path, Path(file.file) if file.file not in (None, "-") else None)
    return list(paths)


def plan_handout(handout: Path | None, others: Sequence[Path], file: FileOptions) -> None:
    """The same for the names-only page."""
    if handout is None:
        return
    planned([handout], file, [".html"])
    if handout.resolve() in [path.resolve() for path in others]:
        raise HedolineError(f"Both -o and --handout are '{handout}'. Give the two pages different names.")


def deliver(
    outcome: Outcome,
    paths: Sequence[Path],
    as_json: bool,
    most: int | None = MOST_MOVES,
    handout: Path | None = None,
) -> None:
    """Notes, files, and then the result."""
    terminal.notes(_notes(outcome))
    for path in paths:
        workflow.write_file(outcome, path, most=most)
        if path.suffix.lower() in tables.TABLE_SUFFIXES:
            group, cost = tables.added_names(outcome.roster.table)
            terminal.note(f'{path}, with the new columns "{group}" and "{cost}"', "Wrote")
        else:
            terminal.note(str(path), "Wrote")
    if handout is not None:
        workflow.write_file(outcome, handout, names_only=True)
        terminal.note(f"{handout}, with names only", "Wrote")
    terminal.show(workflow.json_text(outcome, most) if as_json else workflow.summary_text(outcome, most))


def _notes(outcome: Outcome) -> list[str]:
    """The last note on a k that the user did not choose also says how to."""
    notes = list(outcome.notes)
    reasons = tuple(part.k_reason for part in outcome.parts if part.k_reason)
    if places := [place for place, note in enumerate(notes) if note.endswith(reasons)]:
        notes[places[-1]] += " -k chooses another number."
    return notes
