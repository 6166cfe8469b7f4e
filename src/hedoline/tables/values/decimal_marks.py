"""Whether a column's points or its commas mark decimals. In `1,234` alone, either may."""

from collections.abc import Sequence
from fractions import Fraction

from hedoline.model.errors import HedolineError
from hedoline.model.units import Unit
from hedoline.tables.doubts import Answer, Doubt, DoubtError
from hedoline.tables.quoting import quoted
from hedoline.tables.table import Table
from hedoline.tables.values.scanning import Batch

_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}
_LABELS = {".": "Points mark decimals", ",": "Commas mark decimals"}
_THIN_EVIDENCE = 10  # open cells for each one that settles them


def named_mark(name: str) -> str:
    if name.strip().casefold() not in _MARKS:
        raise HedolineError(f'--decimal is {quoted(name)}. Give "." (or point) or "," (or comma).')
    return _MARKS[name.strip().casefold()]


class MarkFinder:
    def __init__(self, table: Table, index: int, batches: Sequence[Batch]) -> None:
        self.table, self.index, self.batches = table, index, batches
        self.notes: list[str] = []

    def decide(self) -> str | None:
        """The decimal mark, or None where each cell can speak for itself."""
        open_cells = [batch for batch in self.batches if batch.style.ambiguous]
        if open_cells and (mark := self._mark_of_costs()):
            return mark
        points = [batch for batch in self.batches if batch.style.comma is None]
        commas = [batch for batch in self.batches if batch.style.point is None]
        if points and commas:
            self._allow_both(points[0], commas[0], open_cells)
            return None
        if points:
            return self._witnessed(".", points, open_cells)
        if commas:
            return self._witnessed(",", commas, open_cells)
        return self._unwitnessed(open_cells) if open_cells else None

    def _mark_of_costs(self) -> str | None:
        """Hedoline wrote the costs with the decimal mark of the values, and with no thousands."""
        if not self._was_written_as_text():
            return None
        costs = "".join(self.table.sample(self.table.result_columns()[-1].cost))
        marks = [mark for mark in ".," if mark in costs]
        return marks[0] if len(marks) == 1 else None

    def _was_written_as_text(self) -> bool:
        return bool(self.table.result_columns()) and self.table.grid.typed is None

    def _allow_both(self, point: Batch, comma: Batch, open_cells: list[Batch]) -> None:
        both = f"decimal points, as in {self._cite(point)}, and decimal commas, as in {self._cite(comma)}"
        with_thousands = open_cells or [batch for batch in self.batches if batch.style.grouped]
        if with_thousands:
            raise self._ask(f"The column has both {both}. Which is right?", with_thousands[0], ".,")
        self.notes.append(f"The column has both {both}. Both were read as decimal marks.")

    def _witnessed(self, mark: str, witnesses: list[Batch], open_cells: list[Batch]) -> str:
        # One slip of the finger would change all other values a thousandfold, so thin evidence is shown.
        if _THIN_EVIDENCE * _count(witnesses) <= _count(open_cells):
            cell = self._cite(witnesses[0])
            self.notes.append(f'Took "{mark}" as the decimal mark, from {cell}. --decimal overrides this.')
        return mark

    def _unwitnessed(self, open_cells: list[Batch]) -> str:
        """`1,234` is always asked about. `1.234` is a decimal, unless something speaks for thousands."""
        with_comma = [batch for batch in open_cells if batch.style.point == 0]
        is_continental = self.table.dialect.separator == ";"
        if with_comma or is_continental or self._was_written_as_text() or self._has_whole_hundreds():
            example, marks = (with_comma[0], ",.") if with_comma else (open_cells[0], ".,")
            question = (
                f'In {self._cite(example)}, "{marks[0]}" may mark decimals or thousands, '
                "and no other cell settles it."
            )
            raise self._ask(question, example, marks)
        cell = self._cite(open_cells[0])
        self.notes.append(f'Took the point in {cell} as a decimal point. For thousands, give --decimal ",".')
        return "."

    def _has_whole_hundreds(self) -> bool:
        """Among 950 and 987, a 1.020 is more likely 1020."""
        whole = (batch for batch in self.batches if batch.style.point == 0 and not batch.style.duration)
        return any((abs(batch.digits) >= 100).any() for batch in whole)

    def _ask(self, question: str, example: Batch, marks: str) -> DoubtError:
        (text,) = self.table.grid.column(self.table.body[example.rows[:1]], self.index)
        answers = []
        for mark in marks:
            decimals = example.style.decimals(mark)
            meaning = "cannot be read"
            if decimals is not None:
                meaning = "is " + Unit().format(int(example.digits[0]) / Fraction(10) ** decimals)
            answers.append(Answer(_LABELS[mark], {"decimal": mark}, f"{quoted(text)} {meaning}"))
        return DoubtError(Doubt(question, tuple(answers), self.table.row_numbers(example.rows)))

    def _cite(self, batch: Batch) -> str:
        return self.table.cite(self.index, batch.rows[:1])


def _count(batches: list[Batch]) -> int:
    return sum(len(batch.rows) for batch in batches)
