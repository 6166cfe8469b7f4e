"""The instances of the paper's Sections 1 to 3: its example, its cycle, and unsorted structures."""

from fractions import Fraction

from hedoline.model.game import COST_NAMES
from hedoline.research.catalogue.entry import JUMP_OR_SWAP, SWAP, Entry, Plan, require

_CYCLE_JUMPS = ((5, 1), (1, 1), (9, 0), (7, 0), (5, 0), (1, 0), (9, 1), (7, 1))  # who leaves which group
_OVERLAPS = {2: (2, 4), 3: (3, 4, 5), 4: (4, 6, 6, 7)}  # how often the values 1, 3, 5, ... occur


def _example(threshold: Fraction = Fraction(1)) -> Plan:
    return Plan({"figure": [[4, 4, 7, 7, 8], [7, 11], [5, 5, 9]]}, threshold)


def _cycle() -> Plan:
    groups = [[5, 6, 7, 9, 11, 14], [1, 5, 5, 8, 10, 14]]
    rows = {}
    for row, (mover, source) in enumerate(_CYCLE_JUMPS, 1):
        rows[f"row-{row}"] = [list(group) for group in groups]
        groups[source].remove(mover)
        groups[1 - source].append(mover)
    return Plan(rows, threshold=4)


def _around_twos(count: int, threshold: Fraction | None = None) -> Plan:
    require(threshold is None or threshold < 1, "a threshold below 1")
    return Plan({"optimum": [[1, 1, 3, 3], [2] * count]}, threshold)


def _swap_optimum(threshold: Fraction = Fraction(1, 2)) -> Plan:
    return _around_twos(5, threshold)


def _cutoff_optimum(threshold: Fraction = Fraction(1, 2)) -> Plan:
    return _around_twos(3, threshold)


def _max_optimum() -> Plan:
    later = {"after-one-jump": [[1, 1, 3], [2] * 7 + [3]], "equilibrium": [[1, 1], [2] * 7 + [3, 3]]}
    return Plan({**_around_twos(7).structures, **later})


def _average_equilibrium(parts: int = 2) -> Plan:
    require(parts in _OVERLAPS, "2, 3 or 4 parts")
    odd = [2 * place + 1 for place, count in enumerate(_OVERLAPS[parts]) for _ in range(count)]
    return Plan({"equilibrium": [odd, [2 * parts + 1 - value for value in odd]]})


def _max_equilibrium(
    k: int = 2, n: int | None = None, low: Fraction = Fraction(0), high: Fraction = Fraction(1)
) -> Plan:
    n = n or 4 * k
    require(k >= 2 and n >= 4 * k, "k >= 2 and n >= 4k")
    require(low < high, "low < high")
    mixed = [low, low, high, high]
    return Plan({"equilibrium": [mixed] * (k - 1) + [mixed + [high] * (n - 4 * k)]})


EXAMPLES = {
    "example": Entry(
        "Example 1.1, Appendix A",
        "Where an agent would rather be depends on the cost",
        _example,
        COST_NAMES,
        JUMP_OR_SWAP,
    ),
    "unsorted-swap-optimum": Entry(
        "Section 2.2, Appendix B",
        "The only optimum is unsorted, and stable",
        _swap_optimum,
        COST_NAMES,
        SWAP,
    ),
    "cycle": Entry("Section 3.1, Table 2", "Eight improving jumps that lead back", _cycle, ("avg", "cutoff")),
    "unsorted-avg-equilibrium": Entry(
        "Section 3.2, Appendix C",
        "Two interleaved coalitions that are stable",
        _average_equilibrium,
        ("avg",),
    ),
    "unsorted-cutoff-optimum": Entry(
        "Section 3.2, Appendix C", "The only optimum is unsorted, and stable", _cutoff_optimum, ("cutoff",)
    ),
    "unsorted-max-equilibrium": Entry(
        "Section 3.2, Appendix C", "Everyone pays the whole range everywhere", _max_equilibrium, ("max",)
    ),
    "unsorted-max-optimum": Entry(
        "Section 3.2, Appendix C", "The only optimum is unsorted, and unstable", _max_optimum, ("max",)
    ),
    "alpha-example": Entry(
        "Appendix C",
        "The worked example of the alpha coefficients",
        lambda: Plan({"example": [[4, 8, 8], [1, 1, 1, 6]]}),
        ("avg",),
    ),
}
