"""The constructions of the paper's Section 4, for the prices of anarchy and of stability."""

from fractions import Fraction

from hedoline.model.game import COST_NAMES
from hedoline.research.catalogue.entry import HAPPY, JUMP_OR_SWAP, UNHAPPY, Entry, Groups, Plan, require

_ANARCHY = "Section 4.1, Appendix D"
_STABILITY = "Section 4.2, Appendix E"


def _cutoff_two(epsilon: Fraction = Fraction(1, 4)) -> Plan:
    require(0 < 2 * epsilon <= 1, "0 < epsilon <= 1/2")
    below, above = 1 - epsilon, 1 + epsilon
    return Plan({"equilibrium": [[0, 1, 2], [below, above]], "optimum": [[0, below, 1], [above, 2]]}, 1)


def _cutoff_many(k: int = 3, n: int | None = None, threshold: Fraction = Fraction(1, 2)) -> Plan:
    n = n or 4 * (k - 1)
    require(k >= 3 and n >= 4 * (k - 1) and n % 2 == 0, "k >= 3 and an even n >= 4(k - 1)")
    require(threshold <= 1, "a threshold of at most 1")
    sizes = [2] * (k - 2) + [n // 2 - 2 * (k - 2)]
    alike = [[value] * size for value, size in enumerate(sizes, 2)]
    stuck = [[0] * size for size in sizes] + [[value for group in alike for value in group]]
    return Plan({"equilibrium": stuck, "optimum": [[0] * (n // 2), *alike]}, threshold)


def _three_values(
    k: int = 3, n: int | None = None, low: Fraction = Fraction(0), high: Fraction = Fraction(10)
) -> Plan:
    n = n or 2 * k + 2
    require(k >= 3 and n >= 2 * k + 2 and n % 2 == 0, "k >= 3 and an even n >= 2k + 2")
    require(high - low > 2, "high - low > 2, so that the middle value lies between them")
    middles, highs = ([value] * (n // 2 - k + 1) for value in ((low + high) / 2 + 1, high))
    pairs = [[low, low]] * (k - 3)
    stuck = [*pairs, [low, low], [low, low], middles + highs]
    return Plan({"equilibrium": stuck, "optimum": [*pairs, [low] * 4, middles, highs]})


def _max_two(low: Fraction = Fraction(0), high: Fraction = Fraction(1)) -> Plan:
    require(low < high, "low < high")
    return Plan({"equilibrium": [[low, low, high, high]] * 2, "optimum": [[low] * 4, [high] * 4]})


def _outlier(n: int = 6) -> Plan:
    require(n >= 3, "n >= 3")
    twos = [2] * (n - 2)
    return Plan({"equilibrium": [[1], [*twos, n]], "optimum": [[1, *twos], [n]]})


def _grand_coalition(
    low: Fraction = Fraction(0), high: Fraction = Fraction(1), threshold: Fraction | None = None
) -> Plan:
    require(low < high, "low < high")
    threshold = (high - low) / 2 if threshold is None else threshold
    require(threshold < high - low, "a threshold below high - low")
    return Plan({"equilibrium": [[low, low, high, high]], "optimum": [[low, low], [high, high]]}, threshold)


def _unstable_optimum() -> Plan:
    return Plan({"optimum": [[1, 1, 1], [4, 6, 8, 8]], "equilibrium": [[1, 1, 1, 4], [6, 8, 8]]})


def _almost_nice(epsilon: Fraction | None = None, threshold: Fraction = Fraction(1)) -> Plan:
    require(threshold > 0, "threshold > 0")
    quarter = (threshold if epsilon is None else epsilon) / 4
    require(quarter > 0, "epsilon > 0")
    groups: Groups = [
        [0, quarter, 2 * quarter, 2 * quarter],
        [threshold + quarter, threshold + 3 * quarter, 2 * threshold + quarter, 2 * threshold + 4 * quarter],
    ]
    return Plan({"optimum": groups}, threshold)


PRICES = {
    "anarchy-cutoff-two": Entry(
        _ANARCHY, "An unbounded price of anarchy with k = 2", _cutoff_two, ("cutoff",), JUMP_OR_SWAP
    ),
    "anarchy-cutoff": Entry(
        _ANARCHY, "An unbounded price of anarchy with k >= 3", _cutoff_many, ("cutoff",), JUMP_OR_SWAP
    ),
    "anarchy-avg-max": Entry(
        _ANARCHY, "An unbounded price of anarchy with k >= 3", _three_values, ("avg", "max"), JUMP_OR_SWAP
    ),
    "anarchy-max-two": Entry(
        _ANARCHY, "An unbounded price of anarchy with k = 2", _max_two, ("max",), JUMP_OR_SWAP
    ),
    "anarchy-avg-happy": Entry(
        _ANARCHY, "A price of anarchy of n - 2 with k = 2", _outlier, ("avg",), isolations=HAPPY
    ),
    "anarchy-unhappy": Entry(
        _ANARCHY, "Nobody leaves the grand coalition", _grand_coalition, COST_NAMES, isolations=UNHAPPY
    ),
    "stability-avg-max": Entry(_STABILITY, "The only optimum is unstable", _unstable_optimum, ("avg", "max")),
    "stability-cutoff": Entry(
        _STABILITY, "The only optimum is unstable, for a small epsilon", _almost_nice, ("cutoff",)
    ),
}
