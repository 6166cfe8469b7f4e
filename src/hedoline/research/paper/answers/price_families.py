"""How costly the cheapest equilibrium can be, and whether it is sorted (docs/proofs/prices.md)."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from hedoline.model.game import Game
from hedoline.research.paper.answers.crowded_games import CrowdedGame, Partition
from hedoline.research.paper.claims import Finding, figure, search, throughout, truncated
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.study import Study


def price_families() -> Iterator[Finding]:
    """Theorems P2, P3, P5 and P6, at sizes where every structure can be tried."""
    for stated, choices in (("1, 1.687...", {"n": 30, "levels": 8, "high": 2048}), ("1, 2.044...", {})):
        study = Study.of("stability-avg-family", **choices)
        crowded = CrowdedGame(Counter(study.game.values), study.game.k)
        costs = list(map(crowded.social_cost, crowded.equilibria()))
        found = len(costs), truncated(min(costs) / study.check("optimum").social_cost)
        yield figure(f"stability-avg-family, n = {study.game.n}: equilibria, price", stated, found)

    for stated, k, least_large in (("1.596...", 2, 6), ("2.088...", 3, 3)):
        crowded = doubling_levels(k, least_large, 1000)
        best = min(map(crowded.social_cost, crowded.equilibria()))
        ratio = truncated(best / min(map(crowded.social_cost, crowded.partitions())))
        yield figure(f"Average, doubling levels, k = {k}, L = {least_large}: price at least", stated, ratio)

    study = Study.of("stability-cutoff-family")
    merged, cheap = Study(with_twins_merged(study.game)), study.check("cheap").social_cost
    yield figure(
        f"stability-cutoff-family, n = {study.game.n}: equilibria, price at least",
        "1, 75/56",
        (len(merged.equilibria), merged.best / cheap),
    )

    yield figure(
        "stability-max-family, n = 12: price", "550/101", Study.of("stability-max-family").price_of_stability
    )
    yield throughout(
        "stability-max-family: the price is (n - 1)/2 times gap/(gap + 1)",
        ((n, gap) for n in range(4, 41, 4) for gap in (2, 10, 1000)),
        lambda case: _max_price_is_as_stated(*case),
        "games: n = 4, 8, ..., 40",
    )


def unsorted_best(samples: Samples) -> Iterator[Finding]:
    """The two examples, and theorem P7."""
    game = Study.of("unsorted-best-avg").game
    crowded = CrowdedGame(Counter(game.values), game.k)
    stable = crowded.equilibria()
    costs = min(map(crowded.social_cost, stable)), min(map(crowded.social_cost, filter(_is_sorted, stable)))
    yield figure("unsorted-best-avg: best equilibrium, best sorted one", "194049/188, 11494/11", costs)
    study = Study.of("unsorted-best-max")
    best_sorted = min(found.total_cost for found in study.equilibria if found.is_sorted)
    yield figure(
        "unsorted-best-max: best equilibrium, best sorted one", "114, 116", (study.best, best_sorted)
    )
    yield search(
        "Max, UIS: some cheapest equilibrium is sorted",
        samples.of("UIS", "max"),
        lambda study: any(found.is_sorted and found.total_cost == study.best for found in study.equilibria),
        "games",
    )


def doubling_levels(k: int, least_large: int, ratio: int) -> CrowdedGame:
    """The game of theorem P2, with L = `least_large` and R = `ratio`. No Game could hold its agents."""
    units = least_large + k
    large = [Fraction(least_large * 2**power) for power in reversed(range(k - 1))]
    entries = [Fraction(0), *large, *(1 + Fraction(j, 2 * units**2) for j in range(1, units + 1))]
    last = len(entries) - 1
    return CrowdedGame({entry * ratio**j: ratio ** (last - j) for j, entry in enumerate(entries)}, k)


def with_twins_merged(game: Game) -> Game:
    """The same Cutoff game, with one value for agents who have the same friends. It has far fewer states."""
    threshold = game.threshold or 0
    lowest: dict[tuple[bool, ...], Fraction] = {}
    values = [
        lowest.setdefault(tuple(abs(value - other) <= threshold for other in game.values), value)
        for value in sorted(game.values)
    ]
    return Game(values, game.k, cost=game.cost, isolation=game.isolation)


def _max_price_is_as_stated(n: int, gap: int) -> bool:
    study = Study.of("stability-max-family", n=n, gap=gap)
    return study.price_of_stability == Fraction((n - 1) * gap, 2 * (gap + 1))


def _is_sorted(partition: Partition) -> bool:
    return all(left[-1] < right[0] for left, right in pairwise(partition))
