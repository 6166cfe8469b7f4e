"""A question about a file, kept as data: a terminal prints it, and a page shows its answers as buttons."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from hedoline.model.errors import HedolineError
from hedoline.tables.read_options import NO_OPTIONS

_WIDEST_FLAG = 28


@dataclass(frozen=True)
class Answer:
    """One way to settle a doubt. Reading again with `options.updated(answer.options)` takes it."""

    label: str
    options: Mapping[str, Any]  # fields of ReadOptions, as plain JSON values
    sample: str = ""  # a cell as it is read with this answer

    @property
    def flag(self) -> str:
        """The options, ready to paste."""
        return NO_OPTIONS.updated(self.options).flags()

    def as_dict(self) -> dict[str, Any]:
        return {"label": self.label, "sample": self.sample, "options": dict(self.options), "flag": self.flag}


@dataclass(frozen=True)
class Doubt:
    """What is unclear, in which rows, and the answers, the likeliest first."""

    question: str  # names no flag, and may have several lines
    answers: tuple[Answer, ...] = ()
    rows: tuple[int, ...] = ()  # numbered as the user sees them; of very many, only the first

    def __str__(self) -> str:
        width = min(_WIDEST_FLAG, max((len(answer.flag) for answer in self.answers), default=0))
        lines = [self.question]
        for answer in self.answers:
            label = "" if answer.label in answer.options.values() else answer.label  # the flag has it
            meaning = ": ".join(filter(None, (label, answer.sample)))
            lines.append(f"  {answer.flag:{width}}  {meaning}".rstrip())
        return "\n".join(lines)

    def as_dict(self) -> dict[str, Any]:
        answers = [answer.as_dict() for answer in self.answers]
        return {"question": self.question, "rows": list(self.rows), "answers": answers}


class DoubtError(HedolineError):
    """The file cannot be read until a doubt is settled."""

    def __init__(self, doubt: Doubt) -> None:
        super().__init__(doubt)
        self.doubt = doubt


def skipping(rows: Sequence[int]) -> Answer:
    """The answer that leaves these rows out."""
    return Answer("Leave it out" if len(rows) == 1 else "Leave them out", {"skip_rows": list(rows)})


def marking(texts: Sequence[str]) -> Answer:
    """The answer that leaves out every row with one of these texts."""
    return Answer("This means that there is no value", {"missing": list(texts)})
