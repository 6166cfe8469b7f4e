"""A finding sets what the paper prints beside what is computed. Only the printed side is ever stored."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple, TypeVar

Case = TypeVar("Case")

_ROUNDED = "about "


class Words(NamedTuple):
    """How to say that a claim about all games is true, and that it is false."""

    true: str
    false: str


HOLDS = Words("always", "not always")


@dataclass(frozen=True)
class Finding:
    """One claim of the paper, recomputed.

    kind: "figure", "witness", "search" (seeded cases) or "range" (every case within stated bounds).
    status: "agrees", "corrected" (a known slip, and the computation bears it out) or "mismatch".
    cases: how many cases a search or a range went through.
    """

    claim: str
    printed: str
    computed: str
    status: str
    kind: str
    evidence: str = ""
    cases: int | None = None


def figure(claim: str, printed: str, computed: object, right: str = "", evidence: str = "") -> Finding:
    """Compare with the printed figure or, where that is a known slip, with the `right` one."""
    if not right:
        status = "agrees" if _same(printed, computed) else "mismatch"
    else:
        status = "corrected" if _same(right, computed) and not _same(printed, computed) else "mismatch"
    return Finding(claim, printed, written(computed), status, "figure", evidence)


def truncated(value: Fraction | float) -> str:
    """The first decimals of a long fraction. It may be a lower bound, so it is never rounded up."""
    return f"{math.floor(value * 1000) / 1000:.3f}..."


def witness(claim: str, printed: str, computed: object, evidence: str, right: str = "") -> Finding:
    """A figure that one instance settles."""
    return replace(figure(claim, printed, computed, right, evidence), kind="witness")


def search(
    claim: str,
    cases: Iterable[Case],
    holds: Callable[[Case], bool],
    population: str,
    words: Words = HOLDS,
) -> Finding:
    """Look through seeded cases for a counterexample."""
    count = 0
    for count, case in enumerate(cases, 1):
        if not holds(case):
            return Finding(claim, *words, "mismatch", "search", f"counterexample {case}", count)
    evidence = f"no counterexample in {count:,} {population}"
    return Finding(
        claim, words.true, words.true, "agrees" if count else "mismatch", "search", evidence, count
    )


def throughout(claim: str, cases: Iterable[Case], holds: Callable[[Case], bool], population: str) -> Finding:
    """The same for every case within the bounds that `population` states."""
    return replace(search(claim, cases, holds, population), kind="range")


def written(value: object) -> str:
    """A computed value in the notation of the stored figures."""
    if isinstance(value, tuple):
        return ", ".join(map(written, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "inf" if value == math.inf else str(value)


def _same(printed: str, computed: object) -> bool:
    """Figures stay as the paper writes them: 22/6, 5+1/3, 1.4 or 'about 1.67'."""
    if isinstance(computed, tuple):
        parts = printed.split(", ")
        return len(parts) == len(computed) and all(map(_same, parts, computed))
    if isinstance(computed, Fraction) and printed.startswith(_ROUNDED):
        return round(computed, len(printed.partition(".")[2])) == Fraction(printed.removeprefix(_ROUNDED))
    if isinstance(computed, Fraction) and printed[0].isdigit():
        return sum(map(Fraction, printed.split("+"))) == computed
    return printed == written(computed)
