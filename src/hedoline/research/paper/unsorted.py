"""Lemmas 2.4 and 3.8 to 3.11: the unsorted equilibria and optima, with the appendix's lists of costs."""

from collections.abc import Iterable, Iterator

from hedoline.model.structures.structure import Structure
from hedoline.research.paper.claims import Finding, figure, throughout
from hedoline.research.paper.study import Shape, Study, braces, digits, shape, variants

SWAP_COSTS = {  # under Average, Max and Cutoff
    "1133 22222": "5+1/3, 8, 2+2/3",
    "1123 22223": "6+2/3, 12, 5+1/3",
    "1122 22233": "5+2/3, 9, 5+2/3",
    "1223 12223": "8.0, 13, 6+5/6",
    "1222 12233": "7.0, 12, 6.0",
    "2222 11233": "6.0, 9, 4.0",
}
CUTOFF_COSTS = {
    "1 122233": "4.4",
    "2 112233": "4.8",
    "11 22233": "3.0",
    "12 12233": "6.0",
    "13 12223": "5.5",
    "22 11233": "4.0",
    "112 2233": "4+2/3",
    "113 2223": "4.0",
    "122 1233": "5+1/3",
    "123 1223": "6+1/3",
    "222 1133": "2+2/3",
}


def swap_optimum() -> Iterator[Finding]:
    """The instance with only an unsorted optimum under all three costs."""
    studies = list(variants("unsorted-swap-optimum"))
    for text, printed in SWAP_COSTS.items():
        costs = tuple(study.check(digits(text)).social_cost for study in studies)
        yield figure(f"{braces(digits(text))} costs: Average, Max, Cutoff", printed, costs)
    yield figure(
        "The list is complete, up to symmetry", "yes", _is_complete(SWAP_COSTS, studies[0].structures)
    )
    yield _unsorted_optimum("The first is the only optimum, unsorted and stable", studies, stable=True)


def jump_structures() -> Iterator[Finding]:
    """The instances for Average, Cutoff and Max."""
    study = Study.of("unsorted-avg-equilibrium")
    own, other = study.groups("equilibrium")
    for value, printed in ((1, "1.6, about 1.67"), (3, "0.8, 1")):
        costs = study.pays(value, own, without=value), study.pays(value, other)
        yield figure(f"Average: {value} pays in {braces([own])}, {braces([other])}", printed, costs)
    family = (found for parts in (2, 3, 4) for found in variants("unsorted-avg-equilibrium", parts=parts))
    yield throughout(
        "Average: the interleaved structure is stable",
        family,
        _is_unsorted_equilibrium,
        "games: 2 to 4 parts",
    )

    studies = list(variants("unsorted-cutoff-optimum"))
    for text, printed in CUTOFF_COSTS.items():
        yield figure(
            f"Cutoff: {braces(digits(text))} costs", printed, studies[0].check(digits(text)).social_cost
        )
    pairs = (found for found in studies[0].structures if len(found.groups) == 2)
    yield figure("Cutoff: the list has every split, up to symmetry", "yes", _is_complete(CUTOFF_COSTS, pairs))
    yield _unsorted_optimum("Cutoff: the last is the only optimum, unsorted and stable", studies, stable=True)

    agents = Study.of("unsorted-max-equilibrium").game.n
    yield figure("Max: n in the sketch's {L,L,H,H} {L,L,H,H}", "4", agents, right="8")
    sizes = ((k, 4 * k + more) for k in range(2, 7) for more in range(6))
    yield throughout(
        "Max: copies of {L,L,H,H}, with more H, are stable",
        (found for k, n in sizes for found in variants("unsorted-max-equilibrium", k=k, n=n)),
        _is_unsorted_equilibrium,
        "games: k <= 6, n <= 4k + 5",
    )
    studies = list(variants("unsorted-max-optimum"))
    verdicts = [studies[0].check(name) for name in studies[0].named]
    claim = "Max: {1,1,3,3} and seven 2s, after 0, 1, 2 jumps"
    yield figure(f"{claim}, cost", "8, 14, 9", tuple(verdict.social_cost for verdict in verdicts))
    yield figure(f"{claim}, are stable", "no, no, yes", tuple(verdict.stable for verdict in verdicts))
    yield _unsorted_optimum(
        "Max: the first is the only optimum, unsorted and unstable", studies, stable=False
    )


def _is_unsorted_equilibrium(study: Study) -> bool:
    verdict = study.check("equilibrium")
    return verdict.stable and not verdict.is_sorted


def _unsorted_optimum(claim: str, studies: list[Study], stable: bool) -> Finding:
    def holds(study: Study) -> bool:
        verdict = study.check("optimum")
        return study.has_only_optimum("optimum") and not verdict.is_sorted and verdict.stable == stable

    return throughout(claim, studies, holds, "games: all that it is stated for")


def _is_complete(listed: Iterable[str], structures: Iterable[Structure]) -> bool:
    """Exchanging the values 1 and 3 is the symmetry."""
    known: set[Shape] = set()
    for groups in map(digits, listed):
        known |= {shape(groups), shape([[4 - value for value in group] for group in groups])}
    return known == set(map(shape, structures))
