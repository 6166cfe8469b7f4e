"""The games that answer the paper's open questions. The proofs are in docs/proofs/."""

import math
from fractions import Fraction

from hedoline.algorithms.optimum.methods import optimum
from hedoline.model.game import COST_NAMES, Game
from hedoline.research.catalogue.entry import HAPPY, UNHAPPY, Entry, Plan, require

_PRICES = "docs/proofs/prices.md"
_COOPERATION = "docs/proofs/cooperation.md"


def _average_cascade(n: int = 100, levels: int = 12, high: Fraction = Fraction(6912)) -> Plan:
    """Theorem P3: zeros, and `levels` falling whole values, each just short of half the earlier mean."""
    require(levels >= 2 and n >= levels + 2, "levels >= 2 and n >= levels + 2")
    descending, total = [high], high
    for above in range(1, levels):
        value = Fraction(math.ceil(total / (2 * above)) - 1)
        require(0 < value < descending[-1], "a larger high, so that the levels differ and are positive")
        descending.append(value)
        total += value
    values = [Fraction(0)] * (n - levels) + descending[::-1]
    cheapest = [group.values for group in optimum(Game(values, 2)).groups]
    return Plan({"equilibrium": [values[:-1], [high]], "optimum": cheapest})


def _max_cascade(n: int = 12, gap: Fraction = Fraction(100)) -> Plan:
    """Theorem P6: the agent at `gap` is just nearer to the zeros than to the last one."""
    require(n >= 4 and gap >= 2, "n >= 4 and gap >= 2")
    zeros, last = [0] * (n - 2), 2 * gap + 1
    return Plan({"equilibrium": [[*zeros, gap], [last]], "optimum": [zeros, [gap, last]]})


def _cutoff_cascade(levels: int = 4) -> Plan:
    """Theorem P5: those in between follow each other into the crowd, at a harmonic sum of costs."""
    require(2 <= levels < 1000, "2 <= levels < 1000")
    size = (levels + 1) ** 2
    crowd = list(range(1, size + 1))
    between = [2 * size + 1 + (size - 1) // share for share in range(levels + 1, 1, -1)]
    pair = [3 * size + 1, 5 * size + 1]
    return Plan({"equilibrium": [crowd + between, pair], "cheap": [crowd, between + pair]}, 2 * size)


def _unsorted_best_average() -> Plan:
    return Plan(
        {
            "equilibrium": [[0, 79] + [126] * 4 + [157] * 42, [147] * 12 + [165] * 53],
            "sorted-equilibrium": [[0, 79], [126] * 4 + [147] * 12 + [157] * 42 + [165] * 53],
        }
    )


def _unsorted_best_max() -> Plan:
    twice = [17, 20, 20, 21, 21, 25]
    middle = [11, 17, 17] + [20] * 4 + [21] * 4
    return Plan(
        {
            "equilibrium": [[0, 11], twice, twice, [31, 43]],
            "sorted-equilibrium": [[0], middle, [25, 25, 31], [43]],
        }
    )


def _no_strong_average() -> Plan:
    return Plan({"equilibrium": [[0, 7, 11, 11, 11], [22]], "other-equilibrium": [[0], [7, 11, 11, 11, 22]]})


def _no_strong_cutoff() -> Plan:
    structures = {
        "equilibrium": [[0, 2, 3, 4, 4, 4], [5, 6]],
        "other-equilibrium": [[0], [2, 3, 4, 4, 4, 5, 6]],
        "unsorted-equilibrium": [[0, 4, 4, 4, 5, 6], [2, 3]],
    }
    return Plan(structures, threshold=1)


ANSWERS = {
    "stability-avg-family": Entry(
        _PRICES, "A price of stability that tends to 3", _average_cascade, ("avg",), isolations=HAPPY
    ),
    "stability-cutoff-family": Entry(
        _PRICES, "A price of stability that grows as log n", _cutoff_cascade, ("cutoff",), isolations=HAPPY
    ),
    "stability-max-family": Entry(
        _PRICES, "A price of stability close to (n - 1)/2", _max_cascade, ("max",), isolations=HAPPY
    ),
    "unsorted-best-avg": Entry(
        _PRICES, "The cheapest equilibrium is unsorted", _unsorted_best_average, ("avg",)
    ),
    "unsorted-best-max": Entry(
        _PRICES, "The cheapest equilibrium is unsorted", _unsorted_best_max, ("max",), isolations=HAPPY
    ),
    "no-strong-avg": Entry(
        _COOPERATION, "No equilibrium is strong", _no_strong_average, ("avg",), isolations=HAPPY
    ),
    "no-strong-cutoff": Entry(
        _COOPERATION, "No equilibrium is strong", _no_strong_cutoff, ("cutoff",), isolations=HAPPY
    ),
    "no-strong-unhappy": Entry(
        _COOPERATION,
        "A pair blocks the only equilibrium",
        lambda: Plan({"equilibrium": [[0, 0, 2]]}, threshold=1, k=2),
        COST_NAMES,
        isolations=UNHAPPY,
    ),
    "unsorted-strong": Entry(
        _COOPERATION,
        "The only strong equilibrium is unsorted",
        lambda: Plan({"equilibrium": [[0, 6], [2, 3, 4, 4, 4]]}, threshold=1),
        ("cutoff",),
        isolations=HAPPY,
    ),
    "unsorted-core": Entry(
        _COOPERATION,
        "The only structure in the k-core is unsorted",
        lambda: Plan({"core": [[0, 4], [2, 2]]}, threshold=1, k=3),
        COST_NAMES,
        isolations=UNHAPPY,
    ),
}
