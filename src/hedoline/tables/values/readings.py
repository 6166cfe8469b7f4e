"""The named ways to turn a whole column into values."""

from typing import NamedTuple


class Reading(NamedTuple):
    label: str


READINGS: dict[str, Reading] = {}
