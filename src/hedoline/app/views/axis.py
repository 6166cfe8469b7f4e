"""Where values lie on the line, as shares of its length."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from hedoline.model.units import Unit, round_step

_INTERVALS = 10
_DIGITS = 4
_TICKABLE = (Fraction(1, 10**9), 10**12)  # spans outside this would have unreadably long labels


@dataclass(frozen=True)
class Axis:
    low: Fraction
    high: Fraction
    unit: Unit

    def place(self, value: Fraction) -> float:
        return (
            round(float((value - self.low) / (self.high - self.low)), _DIGITS)
            if self.high > self.low
            else 0.5
        )

    def ticks(self) -> list[dict[str, Any]]:
        step = self._step()
        if step is None:
            return [self._tick(value, self.unit) for value in dict.fromkeys((self.low, self.high))]
        multiples = range(math.ceil(self.low / step), math.floor(self.high / step) + 1)
        unit = replace(self.unit, decimals=None)
        return [self._tick(multiple * step, unit) for multiple in multiples]

    def fair_threshold(self) -> str:
        """A round distance to begin with, for someone who chooses the Cutoff cost."""
        return replace(self.unit, decimals=None, prefix="", suffix="").format(self._step() or 1)

    def _step(self) -> Fraction | None:
        span = self.high - self.low
        if not _TICKABLE[0] < span < _TICKABLE[1]:
            return None
        least = max(float(span / _INTERVALS), 1 if self.unit.decimals == 0 else 0)
        return round_step(least, self.unit.duration)

    def _tick(self, value: Fraction, unit: Unit) -> dict[str, Any]:
        return {"place": self.place(value), "text": unit.format(value)}
