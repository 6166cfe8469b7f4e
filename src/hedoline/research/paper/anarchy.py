"""Theorem 4.1 and Appendix D: the price of anarchy."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

from hedoline.model.game import Game
from hedoline.model.results import price
from hedoline.research.paper.claims import Finding, figure, throughout, witness
from hedoline.research.paper.study import Study, variants

_KS = range(3, 7)
_RANGES = [{"low": low, "high": high} for low, high in ((0, 3), (0, 10), (-7, 1000))]
_MOST_AGENTS = 12


def cutoff_anarchy() -> Iterator[Finding]:
    """The constructions for k = 2 and for larger k."""
    study = Study.of("anarchy-cutoff-two")
    yield figure("Cutoff, k = 2: the lowest value, by the appendix", "1", min(study.game.values), right="0")
    costs = tuple(study.check(name).social_cost for name in ("optimum", "equilibrium"))
    yield figure("Cutoff, k = 2: optimum, equilibrium cost", "0, 1", costs)
    epsilons = ({"epsilon": Fraction(step, 20)} for step in range(1, 11))
    yield _unbounded("Cutoff, k = 2", "anarchy-cutoff-two", epsilons, "epsilon = 0.05 to 0.5")
    yield witness(
        "Cutoff, k = 3: the equilibrium has a positive cost at threshold 1",
        "yes",
        Study.of("anarchy-cutoff", threshold=1).check("equilibrium").social_cost > 0,
        "In anarchy-cutoff, 2 and 3 are friends at threshold 1. It needs a lower one.",
        right="no",
    )
    sizes = ({"k": k, "n": 4 * (k - 1) + more} for k in _KS for more in (0, 2, 4))
    yield _unbounded("Cutoff, threshold 1/2", "anarchy-cutoff", sizes, "k = 3 to 6, even n <= 4k")
    sizes = ({"k": k, "threshold": 1} for k in _KS[1:])
    yield _unbounded("Cutoff, threshold 1", "anarchy-cutoff", sizes, "k = 4 to 6")


def distance_anarchy() -> Iterator[Finding]:
    """The constructions for Average and Max."""
    k, n = 3, 10
    larger = [Study.of("anarchy-avg-max", cost=cost, stability="swap", k=k, n=n) for cost in ("avg", "max")]
    values = larger[0].game.values
    yield figure(
        f"Average, Max: how many H make n = {n} agents at k = {k}",
        str((n - 2 * k - 2) // 2),
        values.count(max(values)),
        right=str((n - 2 * k + 2) // 2),
        evidence="There are (n - 2k + 2)/2 each of M and H, not (n - 2k - 2)/2.",
    )
    sizes = ({"k": k, "n": 2 * k + more} | ends for k in _KS for more in (2, 4, 6) for ends in _RANGES)
    jumps = (choices | {"stability": "jump"} for choices in sizes)
    yield _unbounded("Average, Max, Jump", "anarchy-avg-max", jumps, "k = 3 to 6, even n <= 2k + 6")
    swaps = ({"k": k, "stability": "swap"} | ends for k in _KS for ends in _RANGES)
    yield _unbounded("Average, Max, Swap", "anarchy-avg-max", swaps, "k = 3 to 6, n = 2k + 2")
    yield witness(
        f"Average, Max, Swap: that equilibrium over the optimum at k = {k}, n = {n}",
        "inf, inf",
        tuple(price(study.check("equilibrium").social_cost, study.optimum) for study in larger),
        "anarchy-avg-max is optimal for the sizes 2, 2, 6, so it does not serve every n.",
        right="1, 1",
    )
    yield _unbounded("Max, k = 2", "anarchy-max-two", _RANGES, "three ranges of values")
    yield _unbounded("All costs, UIS, k = 2", "anarchy-unhappy", _RANGES, "three ranges of values")
    yield witness(
        "Average, Swap, k = 2: price of anarchy",
        "inf",
        Study.of("anarchy-avg-swap-two").price_of_anarchy,
        "anarchy-avg-swap-two; the paper gives none",
    )


def happy_average_anarchy() -> Iterator[Finding]:
    """Average under HIS with two coalitions, the one game whose price is finite."""
    counts = ((low, n - low) for n in range(2, _MOST_AGENTS + 1) for low in range(n + 1))
    yield throughout(
        "Average, HIS, k = 2: with optimum 0, every equilibrium costs 0",
        (Study(Game([0] * low + [1] * high, 2)) for low, high in counts),
        lambda study: study.worst == 0,
        f"games: two values, n <= {_MOST_AGENTS}",
    )
    study = Study.of("anarchy-avg-happy")
    (one, *twos), alone = study.groups("optimum")
    terms = study.pays(one, twos), len(twos) * study.pays(2, [one, *twos], without=2)
    yield figure(
        "Average, HIS, k = 2: the optimum's terms for 1, the 2s and n",
        "1, 1, 1",
        (*terms, next(group.cost for group in study.check("optimum").groups if list(group) == alone)),
        right="1, 1, 0",
        evidence="Agent n is alone. The printed total, 2, is right.",
    )
    yield throughout(
        "Average, HIS, k = 2: optimum 2, and an equilibrium of 2(n - 2)",
        (Study.of("anarchy-avg-happy", n=n) for n in range(3, 31)),
        _grows_linearly,
        "games: n = 3 to 30",
    )


def _grows_linearly(study: Study) -> bool:
    verdict = study.check("equilibrium")
    cheap = study.optimum == study.check("optimum").social_cost == 2
    return cheap and verdict.stable and verdict.social_cost == 2 * (study.game.n - 2)


def _unbounded(title: str, name: str, members: Iterable[Mapping[str, Any]], bounds: str) -> Finding:
    def holds(study: Study) -> bool:
        verdict = study.check("equilibrium")
        return verdict.stable and verdict.social_cost > 0 == study.check("optimum").social_cost

    family = (study for choices in members for study in variants(name, **choices))
    return throughout(
        f"{title}: an equilibrium pays, the optimum does not", family, holds, f"games: {bounds}"
    )
