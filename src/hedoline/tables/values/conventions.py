"""The unit of a column, which most of its cells decide for the others."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from hedoline.model.integers import narrowed
from hedoline.tables.notation import SECONDS_IN, Style
from hedoline.tables.quoting import quoted
from hedoline.tables.values.scanning import Batch

_LONGER_THAN_SECONDS = {unit for unit, seconds in SECONDS_IN.items() if seconds > 1}


class Misfit(NamedTuple):
    batch: Batch
    reason: str


def by_unit(batches: list[Batch]) -> tuple[list[Batch], list[Misfit]]:
    """The batches in the column's unit, and the others."""
    if not batches:
        return [], []
    batches = _with_times_as_durations(batches)
    usual = usual_style(batches)
    fitting, misfits = [], []
    for batch in batches:
        if reason := misfit(batch.style, usual):
            misfits.append(Misfit(batch, reason))
        else:
            fitting.append(batch)
    return fitting, misfits


def _with_times_as_durations(batches: list[Batch]) -> list[Batch]:
    """Beside `1h 05m` or `1:04.95`, a `58m` or `59.8s` is a duration too, and not a number with a unit."""
    if not any(batch.style.duration and batch.style.affix == ("", "") for batch in batches):
        return batches

    def converted(batch: Batch) -> Batch:
        seconds = SECONDS_IN.get(batch.style.affix[1])
        if seconds is None or batch.style.duration or batch.style.prefix:
            return batch
        digits = narrowed([each * seconds for each in batch.digits.tolist()])
        return Batch(batch.style._replace(duration=True, suffix=""), batch.rows, digits)

    return [*map(converted, batches)]


def usual_style(batches: Sequence[Batch]) -> Style:
    """A style with the unit that most cells have: a duration, if any cell with that unit is one."""
    counts: Counter[tuple[str, str]] = Counter()
    for batch in batches:
        counts[batch.style.affix] += len(batch.rows)
    affix = min(counts, key=lambda each: (-counts[each], each))
    styles = (batch.style for batch in batches if batch.style.affix == affix)
    return max(styles, key=lambda style: (style.duration, style.prefix, style.suffix))


def misfit(style: Style, usual: Style) -> str | None:
    """Why a cell of this style does not belong in the column."""
    if style.affix != usual.affix:
        unit = (usual.prefix + usual.suffix).strip()
        return (
            f"not in the column's unit, {quoted(unit)}" if unit else "has a unit or text that the others lack"
        )
    if (
        usual.duration
        and not style.duration
        and usual.affix[1].partition("/")[0].rstrip(".") in _LONGER_THAN_SECONDS
    ):
        return "a plain number among durations"  # "45 min" is not 45 seconds
    return None
