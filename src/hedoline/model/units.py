"""How values are written, so that people read answers in the unit that they typed."""

import math
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction

_SIGNIFICANT = Context(prec=15)
_COST_DIGITS = 3
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600)
_HOUR = _CLOCK_STEPS[-1]


@dataclass(frozen=True)
class Unit:
    """A way to write numbers. Durations are counted in seconds."""

    duration: bool = False
    decimals: int | None = None  # None: as many as the value needs
    prefix: str = ""
    suffix: str = ""
    decimal_mark: str = "."

    def format(self, value: Fraction | float) -> str:
        """Write a value with the decimals that the input had."""
        return self._write(value, self.decimals)

    def format_cost(self, cost: Fraction | float) -> str:
        """Write a distance or a mean, rounded, but never so far that a positive one reads as 0."""
        if cost in (0, math.inf):
            return self.format(cost)
        leading = _as_decimal(Fraction(cost)).adjusted()
        digits = 2 if self.duration else _COST_DIGITS
        decimals = max(self.decimals or 0, digits - 1 - leading)
        if not self.duration and not -6 <= leading <= 15:
            return self._dress(f"{_as_decimal(Fraction(cost)):.{digits - 1}e}")
        return self._write(cost, decimals)

    def _write(self, value: Fraction | float, decimals: int | None) -> str:
        if value == math.inf:
            return "infinite"
        exact = Fraction(value)
        sign = "-" if exact < 0 else ""
        if decimals is None:
            rounded = _as_decimal(abs(exact))
            if not self.duration and not -7 <= rounded.adjusted() <= 30:
                return sign + self._dress(f"{rounded:e}")
            decimals = 0 if exact.denominator == 1 else max(0, -int(rounded.as_tuple().exponent))
        whole, part = divmod(round(abs(exact) * 10**decimals), 10**decimals)
        text = _clock(whole) if self.duration else str(whole)
        text += f".{part:0{decimals}}" if decimals else ""
        return (sign if whole or part else "") + self._dress(text)

    def _dress(self, text: str) -> str:
        return self.prefix + text.replace(".", self.decimal_mark) + self.suffix


def round_step(least: float, clock: bool) -> Fraction:
    """The first round distance between ticks from `least` on; on a `clock`, in seconds."""
    if clock and least > _HOUR:
        return _HOUR * round_step(least / _HOUR, clock=False)
    if clock and least > 1:
        return Fraction(next(step for step in _CLOCK_STEPS if step >= least))
    decade = Fraction(10) ** math.floor(math.log10(least))
    return next(decade * factor for factor in (1, 2, 5, 10, 20) if decade * factor >= least)


def _as_decimal(value: Fraction) -> Decimal:
    return _SIGNIFICANT.divide(value.numerator, value.denominator).normalize(_SIGNIFICANT)


def _clock(seconds: int) -> str:
    minutes, seconds = divmod(seconds, 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"
