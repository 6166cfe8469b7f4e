"""What a whole column decides for its cells: the unit, and the decimal mark."""

from collections import Counter
from collections.abc import Callable, Sequence

from hedoline.model.errors import HedolineError
from hedoline.model.integers import narrowed
from hedoline.tables.notation import SECONDS_IN, Style
from hedoline.tables.quoting import quoted
from hedoline.tables.values.scanning import Batch

_MARKS = {".": ".", "point": ".", "dot": ".", ",": ",", "comma": ","}

Cite = Callable[[Batch], str]  # the first cell of a batch, with its row, for a message


def named_mark(name: str) -> str:
    if name.strip().casefold() not in _MARKS:
        raise HedolineError(f'--decimal is {quoted(name)}. Give "." (or point) or "," (or comma).')
    return _MARKS[name.strip().casefold()]


def with_times_as_durations(batches: list[Batch]) -> list[Batch]:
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
    if usual.duration and not style.duration and SECONDS_IN.get(usual.affix[1] or "s") != 1:
        return "a plain number among durations"  # "45 min" is not 45 seconds
    return None


def decide_mark(batches: Sequence[Batch], wary: bool, cite: Cite) -> tuple[str | None, list[str]]:
    """The decimal mark, or None where each cell can speak for itself. `wary`: `1.234` is open too."""
    points = [batch for batch in batches if batch.style.comma is None]
    commas = [batch for batch in batches if batch.style.point is None]
    open_ = [batch for batch in batches if batch.style.ambiguous]
    if points and commas:
        both = f"decimal points, as in {cite(points[0])}, and decimal commas, as in {cite(commas[0])}"
        if open_ or any(batch.style.grouped for batch in batches):
            raise HedolineError(
                f'The column has both {both}. Say which is right: --decimal "." or --decimal ",".'
            )
        return None, [f"The column has both {both}. Both were read as decimal marks."]
    if points or commas:
        mark, witnesses = (".", points) if points else (",", commas)
        # One slip of the finger would change all other values a thousandfold, so thin evidence is shown.
        if 10 * sum(len(batch.rows) for batch in witnesses) <= sum(len(batch.rows) for batch in open_):
            return mark, [
                f'Took "{mark}" as the decimal mark, from {cite(witnesses[0])}. --decimal overrides this.'
            ]
        return mark, []
    if not open_:
        return None, []
    with_comma = [batch for batch in open_ if batch.style.point == 0]
    # Among 950 and 987, a 1.020 is more likely 1020.
    hundreds = any(
        batch.style.point == 0 and not batch.style.duration and (abs(batch.digits) >= 100).any()
        for batch in batches
    )
    if with_comma or wary or hundreds:
        example = (with_comma or open_)[0]
        sign, other = (",", ".") if with_comma else (".", ",")
        raise HedolineError(
            f'In {cite(example)}, "{sign}" may mark decimals or thousands, and no other cell settles it. '
            f'Give --decimal "{sign}" for decimals or --decimal "{other}" for thousands.'
        )
    return ".", [f'Took the point in {cite(open_[0])} as a decimal point. For thousands, give --decimal ",".']
