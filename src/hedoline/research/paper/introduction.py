"""Section 1 and Appendix A: the definitions, and Example 1.1."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from operator import le, lt
from typing import Any

from hedoline.research.paper.claims import Finding, figure
from hedoline.research.paper.study import Study, digits

_X = 7  # the circled agent, who is in C2
_NAMES = ("C1", "C2", "C3")

_OPTIONS = (  # the game, what x pays in each coalition, and which it prefers
    ("Average", {"cost": "avg"}, "1.4, 4, 2", "C1"),
    ("Max", {"cost": "max"}, "3, 4, 2", "C3"),
    ("Cutoff 1", {"cost": "cutoff", "threshold": 1}, "0.4, 1, 1", "C1"),
    ("Cutoff 2", {"cost": "cutoff", "threshold": 2}, "2/5, 1, 0", "C3"),
)


def example() -> Iterator[Finding]:
    """Where agent x would rather be, and why agents 8 and 9 would jump but not swap."""
    for title, choices, printed, preferred in _OPTIONS:
        costs = _costs_of_x(Study.of("example", **choices))
        yield figure(f"{title}: x pays in C1, C2, C3", printed, costs)
        yield figure(f"{title}: x prefers", preferred, _where(costs, min(costs)))
    yield from _misnamed()

    jumping, swapping = (Study.of("example", stability=stability) for stability in ("jump", "swap"))
    first, _, third = jumping.groups("figure")
    at_home = jumping.pays(8, first, without=8)
    yield figure("Average: 8 pays in C1", "2.5", at_home)
    yield figure("Average: 8 pays in C1, as quoted later", "about 2.67", at_home, right="5/2")
    yield figure("Average: 8 would pay in C3", "about 2.67", jumping.pays(8, third), right="7/3")
    yield figure("Average: 9 pays in C3, C1", "4, 3", (jumping.pays(9, third, 9), jumping.pays(9, first)))
    yield figure("Average: 8 would pay in 9's place", "3", jumping.pays(8, third, without=9))
    values = jumping.game.values
    jumps = {(values[move.agent], move.target) for move in jumping.check("figure").moves}
    swaps = [{move.agent, move.partner} for move in swapping.check("figure").moves]
    yield figure("8 and 9 would each jump to the other's coalition", "yes", {(8, 2), (9, 0)} <= jumps)
    yield figure("8 and 9 would swap", "no", {values.index(8), values.index(9)} in swaps)


def definitions() -> Iterator[Finding]:
    """Where the wording of a definition differs from how the paper uses it."""
    near = Study.of("example", cost="cutoff")
    yield figure(
        "Cutoff 1: x's cost in C1, by the introduction",
        "2",
        _costs_of_x(near)[0],
        right="2/5",
        evidence="The introduction counts the enemies; the model and all results take their share.",
    )
    called_sorted, called_unsorted = "11 11 2233", "1122 1122"
    fitting = [
        _is_sorted(called_sorted, below) and not _is_sorted(called_unsorted, below) for below in (lt, le)
    ]
    yield figure(
        "The definition of sorted fits the paper's use with ties",
        "yes",
        any(fitting),
        right="no",
        evidence="Strictly 'between', {L,L,H,H} {L,L,H,H} is sorted; weakly, {L,L} {L,L} is not. "
        "Hedoline asks for segments of consecutive agents.",
    )


def _costs_of_x(study: Study) -> tuple[Fraction, ...]:
    first, own, third = study.groups("figure")
    return study.pays(_X, first), study.pays(_X, own, without=_X), study.pays(_X, third)


def _where(figures: tuple[Fraction | int, ...], wanted: Fraction | int) -> tuple[str, ...]:
    return tuple(name for name, found in zip(_NAMES, figures, strict=True) if found == wanted)


def _misnamed() -> Iterator[Finding]:
    largest = Study.of("example", cost="max")
    in_first = _costs_of_x(largest)[0]
    fitting = tuple(value for value in (10, 11) if largest.pays(_X, [Fraction(value)]) > in_first)
    why = "Only with this value is C2 x's worst coalition under Max."
    yield figure("x's partner in C2, by the figure's description", "10", fitting, "11", why)
    near, far = (Study.of("example", cost="cutoff", threshold=threshold) for threshold in (1, 2))
    enemies = tuple(near.pays(_X, group) * len(group) for group in near.groups("figure"))
    yield figure("Cutoff 1: x has three enemies in", "C2", _where(enemies, 3), right="C3")
    yield figure("Cutoff 2: x pays 0 in", "C2", _where(_costs_of_x(far), 0), right="C3")


def _is_sorted(structure: str, below: Callable[[Any, Any], bool]) -> bool:
    """The paper's definition, under one reading of 'between'."""
    groups = list(enumerate(digits(structure)))
    return not any(
        below(min(group), value) and below(value, max(group))
        for own, group in groups
        for other, outsiders in groups
        for value in outsiders
        if other != own
    )
