"""Axes in the user's unit, for exact numbers of any size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from matplotlib.axis import Axis
from matplotlib.ticker import Formatter, Locator

from hedoline.model.units import Unit, round_step
from hedoline.report.pictures.canvas import literal

_PLAIN_POWERS = range(-4, 10)  # other magnitudes would make long labels, or overflow a float
_LARGEST_OFFSET = 10**5  # in spans; past it, the labels would differ only in their last digits


@dataclass(frozen=True)
class Scale:
    """A number is drawn at (number - origin) / 10**power: for ordinary numbers, at itself."""

    unit: Unit
    origin: Fraction = Fraction(0)
    power: int = 0

    @classmethod
    def spanning(cls, low: Fraction, high: Fraction, unit: Unit) -> "Scale":
        """A scale on which floats tell the numbers from `low` to `high` apart."""
        origin = low if 0 < (high - low) * _LARGEST_OFFSET < abs(low) else Fraction(0)
        largest = max(abs(low - origin), abs(high - origin)) or Fraction(1)
        power = math.floor(math.log10(largest.numerator) - math.log10(largest.denominator))
        return cls(unit, origin, 0 if power in _PLAIN_POWERS else power)

    def place(self, number: Fraction | float) -> float:
        """Where a number is drawn. Infinity is NaN, which leaves a gap in a line."""
        if number == math.inf:
            return math.nan
        return float((Fraction(number) - self.origin) / Fraction(10) ** self.power)

    def dress(self, axis: Axis, name: str, *, whole: bool = False, note: str = "") -> None:
        """Give the axis its name and round ticks; with `whole`, none between whole numbers."""
        remarks = []
        if self.origin:
            remarks.append(f"gap above the lowest, {self.unit.format(self.origin)}")
        if self.power:
            remarks.append(f"in units of 1e{self.power}{' s' if self.unit.duration else ''}")
        lines = [name, f"({'; '.join(remarks)})" if remarks else "", note]
        axis.set_label_text("\n".join(literal(line, 90) for line in lines if line))
        labels = _UnitLabels(replace(self.unit, duration=self.unit.duration and not self.power))
        axis.set_major_formatter(labels)
        axis.set_major_locator(_RoundTicks(labels, whole and not self.power))


COUNTS = Scale(Unit())


class _UnitLabels(Formatter):
    def __init__(self, unit: Unit) -> None:
        self.unit = unit

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.format_ticks([x])[0]

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        exact = [Fraction(f"{value:.14g}") for value in values]
        decimals = 0
        while any((value * 10**decimals).denominator > 1 for value in exact):
            decimals += 1
        return [literal(replace(self.unit, decimals=decimals).format(value)) for value in exact]


class _RoundTicks(Locator):
    """Matplotlib's locators know no clock, and make no room for long labels."""

    def __init__(self, labels: _UnitLabels, whole: bool) -> None:
        self.labels, self.whole = labels, whole

    def __call__(self) -> Sequence[float]:
        axis: Any = self.axis
        low, high = sorted(axis.get_view_interval())
        # Matplotlib counts the space in labels that are about five digits wide.
        space = axis.get_tick_space()
        ticks = self._at_most(low, high, min(max(space, 3), 10))
        if axis.axis_name == "x" and ticks:
            longest = max(map(len, self.labels.format_ticks(ticks)))
            ticks = self._at_most(low, high, min(max(space * 5 / (longest + 1), 2.5), 12))
        return ticks

    def _at_most(self, low: float, high: float, intervals: float) -> list[float]:
        least = max((high - low) / intervals, 1 if self.whole else 0)
        step = round_step(least, self.labels.unit.duration)
        return [float(i * step) for i in range(math.ceil(low / step), math.floor(high / step) + 1)]
