"""Theorem 4.6 and Appendix E: the price of stability."""

from collections.abc import Iterator
from fractions import Fraction

from hedoline.algorithms.solve.greedy_cover import is_nice
from hedoline.model.game import Number
from hedoline.research.catalogue.entry import Groups
from hedoline.research.paper.claims import Finding, figure, search, throughout, witness
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.study import Study, braces, digits, shape, variants

AVERAGE_COSTS = {"11146 88": "13", "1116 488": "18"}
MAX_COSTS = {"111 4688": "14", "1114 688": "18", "1116 488": "32", "11146 88": "23"}
CUTOFF_COSTS = {  # by the agents' numbers
    "1234 5678": "4/3",
    "12346 578": "3",
    "12345 678": "1.5",
    "1378 2456": "4.0",
    "1358 2467": "4.0",
    "1356 2478": "14/3",
    "1256 3478": "14/3",
}
CUTOFF_SLIPS = {"1358 2467": "16/3"}


def swap_stability(samples: Samples) -> Iterator[Finding]:
    """Whether the optima of Swap games are stable."""
    yield search(
        "Average, Cutoff: every optimum is swap stable",
        samples.of("Swap", "avg", "cutoff"),
        lambda study: set(map(shape, study.optima)) <= set(map(shape, study.equilibria)),
        "games",
    )
    study = Study.of("stability-max-swap")
    values, verdict = study.game.values, study.check("optimum")
    swaps = "".join(
        f", {values[move.agent]} (paying {move.before}, then {move.after}) swaps with "
        f"{values[move.partner]} ({move.partner_before}, then {move.partner_after})"
        for move in verdict.moves
        if move.partner is not None
    )
    yield witness(
        "Max: every optimum is swap stable",
        "yes",
        verdict.stable or not study.has_only_optimum("optimum"),
        f"In the only optimum {braces(study.groups('optimum'))}{swaps}.",
        right="no",
    )


def distance_stability() -> Iterator[Finding]:
    """The instance for Average and Max."""
    average, largest = (Study.of("stability-avg-max", cost=cost) for cost in ("avg", "max"))
    for title, study, jump, listed in (
        ("Average", average, "4, 10/3, 3", AVERAGE_COSTS),
        ("Max", largest, "4, 4, 3", MAX_COSTS),
    ):
        yield figure(f"{title}: who leaves the optimum, paying before, after", jump, _jumps(study))
        for text, printed in listed.items():
            yield figure(
                f"{title}: {braces(digits(text))} costs", printed, study.check(digits(text)).social_cost
            )
    apart = [found for found in map(shape, average.structures) if not any({1, 8} <= set(g) for g in found)]
    yield figure("Average: other structures that keep 1s and 8s apart", "2", len(apart) - 1, right="3")
    stable = " and ".join(braces(shape(found)) for found in average.equilibria)
    yield witness(
        "Average: the second one listed, {1,1,1,6} {4,8,8}, is stable",
        "yes",
        average.check(digits("1116 488")).stable,
        f"The equilibria under HIS: {stable}, at {average.best} against {average.optimum}.",
        right="no",
    )
    yield throughout(
        "Average, Max: {1,1,1} {4,6,8,8} is the only optimum, and unstable",
        variants("stability-avg-max"),
        _optimum_is_unstable,
        "games: all that it is stated for",
    )


def cutoff_stability() -> Iterator[Finding]:
    """The instance that is just not nice."""
    study = Study.of("stability-cutoff")
    values = study.game.values
    enemies = tuple(study.pays(value, values) * len(values) for value in values)
    yield figure("Cutoff: each agent's enemies", "4, 3, 3, 3, 2, 5, 4, 6", enemies)
    yield figure("Cutoff: their sum", "30", sum(enemies))
    for size, bound in ((1, Fraction(17, 6)), (2, Fraction(7, 5))):
        lopsided = (found for found in study.structures if size in map(len, found.groups))
        least = min(found.total_cost for found in lopsided)
        yield figure(f"Cutoff: a coalition of {size} means a cost of at least {bound}", "yes", least >= bound)
    mover, *costs = _jumps(study)
    jump = values.index(Fraction(mover)) + 1, *costs
    yield figure("Cutoff: the agent who leaves the optimum, paying before, after", "5, 1/3, 1/4", jump)
    for text, printed in CUTOFF_COSTS.items():
        groups: Groups = [[values[int(number) - 1] for number in group] for group in digits(text)]
        claim = f"Cutoff: agents {braces(digits(text))} cost"
        yield figure(claim, printed, study.check(groups).social_cost, CUTOFF_SLIPS.get(text, ""))
    members = ((threshold * Fraction(step, 6), threshold) for threshold in (1, 30) for step in range(1, 9))
    yield throughout(
        "Cutoff: not nice, and the only optimum is unstable",
        (found for e, t in members for found in variants("stability-cutoff", epsilon=e, threshold=t)),
        lambda found: not is_nice(found.game) and _optimum_is_unstable(found),
        "games: epsilon <= 4/3 threshold",
    )
    wide = Study.of("stability-cutoff", epsilon=2)
    yield witness(
        "Cutoff: the price is above 1 for every epsilon",
        "yes",
        wide.price_of_stability > 1,
        f"At twice the threshold, the optimum costs {wide.optimum} and the best equilibrium {wide.best}.",
        right="no",
    )


def _jumps(study: Study) -> tuple[Number, ...]:
    """The value and the costs of each agent who would leave the optimum."""
    moves = study.check("optimum").moves
    return tuple(part for move in moves for part in (study.game.values[move.agent], move.before, move.after))


def _optimum_is_unstable(study: Study) -> bool:
    return study.has_only_optimum("optimum") and not study.check("optimum").stable
