"""An outcome as text and as JSON, with all its categories in one. What JSON needs loads on first use."""

from typing import Any

from hedoline.report.layout import Paragraph, Summary
from hedoline.report.text.summaries import MOST_MOVES, summarise
from hedoline.workflow.outcome import Outcome


def summary(outcome: Outcome, most: int | None = MOST_MOVES) -> Summary:
    """Each category's summary under its name. `most` limits the moves that each lists."""
    paragraphs: list[Paragraph] = []
    for part in outcome.parts:
        if part.category.name:
            heading = outcome.roster.table.header[outcome.roster.indices["by"]]
            paragraphs.append([f"== {heading}: {part.category.name} =="])
        paragraphs += summarise(part.named, most).parts
    return Summary(paragraphs)


def summary_text(outcome: Outcome, most: int | None = MOST_MOVES) -> str:
    """What the command line prints."""
    return summary(outcome, most).as_text()


def json_text(outcome: Outcome, most: int | None = MOST_MOVES) -> str:
    """What --json prints."""
    from hedoline.report.json_objects import dumps

    return dumps(json_record(outcome, most))


def json_record(outcome: Outcome, most: int | None = MOST_MOVES) -> dict[str, Any]:
    """The keys of docs/reference.md."""
    from hedoline.workflow.writing.json_document import record_of_outcome

    return record_of_outcome(outcome, most)
