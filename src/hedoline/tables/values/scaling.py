"""Cells of several styles become integers over one power of ten."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from hedoline.model.integers import TICK_BITS, Array, narrowed
from hedoline.model.units import Unit
from hedoline.model.values import Scaled
from hedoline.tables.notation import HOURS, Number, Style
from hedoline.tables.values.conventions import usual_style
from hedoline.tables.values.scanning import Batch

_MOST_PADDED_DECIMALS = 6  # beyond this they are a program's digits, not a precision that someone chose


def scaled(batches: Sequence[Batch], mark: str | None, kept: Array) -> Scaled:
    """The values of the `kept` rows, each of which is in one batch, in the order of the rows."""
    own = [batch.style.decimals(mark) or 0 for batch in batches]
    decimals = max(0, *own)
    factors = [10 ** (decimals - each) for each in own]
    largest = max(
        max(1, int(abs(b.digits).max())) * factor for b, factor in zip(batches, factors, strict=True)
    )
    numerators = np.zeros(len(kept), object if largest >> TICK_BITS else np.int64)
    for batch, factor in zip(batches, factors, strict=True):
        numerators[batch.rows] = batch.digits.astype(numerators.dtype, copy=False) * factor
    unit = unit_of([batch.style for batch in batches], usual_style(batches), mark)
    return Scaled(narrowed(numerators if kept.all() else numerators[kept]), 10**decimals, unit)


def unit_of(styles: Sequence[Style], usual: Style, mark: str | None) -> Unit:
    decimals = max(0, *(style.decimals(mark) or 0 for style in styles))
    padded = decimals <= _MOST_PADDED_DECIMALS and not any(style.scientific for style in styles)
    only_commas = any(style.point is None for style in styles) and all(
        style.comma is not None for style in styles
    )
    shown_mark = mark or ("," if only_commas else ".")
    # "0:45 h" is written as 45:00, which the suffix would turn into hours.
    suffix = "" if usual.duration and usual.affix[1] in HOURS else usual.suffix
    return Unit(usual.duration, decimals if padded else None, usual.prefix, suffix, shown_mark)


def value_of(cell: Number, mark: str | None = None) -> Fraction:
    return cell.digits / Fraction(10) ** (cell.style.decimals(mark) or 0)


def equal_to(batch: Batch, cell: Number) -> Array:
    """Which cells have this value. Where `1,234` is still open, it equals what is written the same way."""
    digits = value_of(cell) * Fraction(10) ** (batch.style.decimals(None) or 0)
    if digits.denominator > 1 or cell.style.affix not in (batch.style.affix, ("", "")):
        return np.zeros(len(batch.rows), bool)
    return np.asarray(batch.digits == digits.numerator)
