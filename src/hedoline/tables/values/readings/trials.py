"""A sample of a column under one reading. Its values are floats: they only decide what to ask."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

import numpy as np

from hedoline.model.integers import to_float
from hedoline.tables.notation import read_cell
from hedoline.tables.values.conventions import by_unit
from hedoline.tables.values.scanning import scan_each


class Trial:
    def __init__(
        self, heading: str, texts: list[str], kinds: tuple[str, ...] = (), before: "Trial | None" = None
    ) -> None:
        self.heading = heading  # with any row of units below it
        self.texts = texts  # rewritten by the readings in `kinds`
        self.kinds = kinds
        self.before = before  # the same cells without the last of these readings

    @cached_property
    def _read(self) -> tuple[dict[int, float], bool]:
        batches, _ = by_unit(scan_each(self.texts, np.arange(len(self.texts))).batches)
        values = {}
        for batch in batches:
            step = Fraction(10) ** -(batch.style.decimals(None) or 0)
            for place, digits in zip(batch.rows.tolist(), batch.digits.tolist(), strict=True):
                values[place] = to_float(digits * step)
        return dict(sorted(values.items())), any(batch.style.duration for batch in batches)

    @property
    def values(self) -> dict[int, float]:
        """The value of each cell that can be read, by its place in the sample."""
        return self._read[0]

    @property
    def is_duration(self) -> bool:
        return self._read[1]

    @property
    def originals(self) -> list[str]:
        """The texts that the last reading was given."""
        return self.before.texts if self.before else self.texts

    @cached_property
    def changed(self) -> list[int]:
        """The places to which the last reading gives a new value."""
        earlier = self.before.values if self.before else self.values
        return [place for place, value in self.values.items() if earlier.get(place) != value]

    @cached_property
    def unchanged(self) -> list[int]:
        return sorted(self.values.keys() - self.changed)

    def distance(self, some: list[int], others: list[int]) -> float | None:
        """By what factor the typical positive values at these two sets of places differ."""
        positive = [
            [self.values[place] for place in places if self.values.get(place, 0) > 0]
            for places in (some, others)
        ]
        if not all(positive):
            return None
        smaller, larger = sorted(map(typical, positive))
        return larger / smaller

    def spoken(self, place: int) -> str:
        """A value in words that cannot be read in two ways."""
        value = self.values[place]
        if not self.is_duration:
            cell = read_cell(self.texts[place])
            return f"{value:.12g}{cell.style.suffix if cell else ''}"
        minutes, seconds = divmod(abs(value), 60)
        hours, minutes = divmod(minutes, 60)
        parts = {"h": hours, "min": minutes, "s": round(seconds, 6)}
        words = " ".join(f"{amount:g} {unit}" for unit, amount in parts.items() if amount) or "0 s"
        return f"minus {words}" if value < 0 else words


def typical(values: Iterable[float]) -> float:
    """The lower median. The statistics module is slow to import."""
    ordered = sorted(values)
    return ordered[(len(ordered) - 1) // 2]
