"""The named ways to turn a whole column into values. `--read-as` picks one; a new one is one entry here."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from hedoline.model.errors import HedolineError
from hedoline.tables.quoting import quoted
from hedoline.tables.values.readings import hints, rewrites
from hedoline.tables.values.readings.trials import Trial


class Reading(NamedTuple):
    label: str
    rewrite: rewrites.Rewrite
    is_plausible: Callable[[Trial], bool] = hints.never  # beside the column as it is written
    needs_consent: bool = False  # it fits much that it is not meant for, so it is offered but never taken
    only_if_plausible: bool = False  # it fits wherever another does, so that alone does not get it offered
    only_tidies: bool = False  # what it leaves may still need another reading


NUMBER, TIME = "number", "time"  # a column as it is written is one of these two

# Answers come in this order.
READINGS = {
    NUMBER: Reading("Plain numbers", rewrites.numbers_only),
    TIME: Reading("Times, with bare numbers as seconds", rewrites.bare_seconds),
    "h.mm": Reading(
        "Hours and minutes with a dot",
        rewrites.hours_before_a_dot,
        hints.minutes_after_a_dot,
        only_if_plausible=True,
    ),
    "m.ss": Reading("Dots for colons", rewrites.dots_for_colons, hints.seconds_after_a_dot),
    "m.ss.t": Reading("Tenths or hundredths after the last dot", rewrites.fraction_after_dots),
    "minutes": Reading("Bare numbers are minutes", rewrites.bare_minutes, hints.joins_the_rest),
    "mm:ss:00": Reading(
        "Minutes that a spreadsheet took for hours", rewrites.hours_that_were_minutes, hints.joins_the_rest
    ),
    "h:mm": Reading("Hours and minutes", rewrites.hours_and_minutes, hints.hours_before_the_colon),
    "short-h:mm": Reading(
        "Hours and minutes below 3:00", rewrites.hours_if_short, hints.joins_the_rest, only_if_plausible=True
    ),
    "m:ss:t": Reading(
        "Tenths or hundredths after the last colon",
        rewrites.fraction_after_colons,
        hints.fraction_after_the_colon,
    ),
    "m-ss": Reading("Dashes or semicolons for colons", rewrites.dashes_for_colons, needs_consent=True),
    "primes": Reading("Minutes and seconds with marks", rewrites.primes, only_tidies=True),
    "feet": Reading("Feet and inches", rewrites.feet_and_inches),
    "halves": Reading("Halves and quarters", rewrites.fraction_signs),
    "clock": Reading("Times of day that are really durations", rewrites.since_midnight, only_tidies=True),
    "gaps": Reading("Gaps behind the first", rewrites.gaps_added, hints.behind_a_leader),
    "plus-handicap": Reading(
        "A plus is below zero, as in golf", rewrites.plus_as_minus, hints.better_than_scratch
    ),
    "leading-number": Reading(
        "Ignore the text around the number",
        rewrites.leading_number,
        hints.joins_the_rest,
        needs_consent=True,
        only_tidies=True,
    ),
}


def named_kinds(text: str) -> tuple[str, ...]:
    """The readings of `--read-as`. Several, with commas between them, apply one after the other."""
    kinds = tuple(kind.strip().casefold() for kind in text.split(","))
    if not READINGS.keys() >= set(kinds):
        known = "\n".join(f"  {kind:14}  {reading.label}" for kind, reading in READINGS.items())
        raise HedolineError(f"--read-as is {quoted(text)}. Give one of these:\n{known}")
    return kinds


def rewritten(texts: list[str], kinds: Sequence[str]) -> list[str]:
    for kind in kinds:
        texts = READINGS[kind].rewrite(texts)
    return texts
