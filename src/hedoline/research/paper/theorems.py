"""The claims of Sections 2 and 3 about all games that the overview table does not show."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import combinations_with_replacement
from typing import NamedTuple

from hedoline.algorithms.dynamics.cycles import find_cycle
from hedoline.algorithms.dynamics.improving_moves import random_labels
from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.stability.check import check
from hedoline.algorithms.stability.monotonicity import find_violation
from hedoline.model.costs.base import Cost
from hedoline.model.costs.custom import pair_average
from hedoline.model.game import COST_NAMES, Game, Number
from hedoline.model.structures.structure import Structure
from hedoline.research.paper.claims import Finding, figure, search
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.study import Study, shape

_MOST_VALUED_AGENTS = 6  # a custom cost is slow to tabulate
_MONOTONE_BATCHES, _MONOTONE_TRIALS = 10, 100


class _Change(NamedTuple):
    """The labels before and after an improving move."""

    study: Study
    before: list[int]
    after: list[int]

    def __str__(self) -> str:
        return f"{self.study}, from {self.before} to {self.after}"


def swap_theorems(samples: Samples) -> Iterator[Finding]:
    """The potentials (Lemma 2.1, Corollary 2.2), and the stability of sorted structures (Theorem 2.3)."""
    yield search(
        "Swaps end under a symmetric valuation",
        _with_random_valuations(samples),
        lambda study: find_cycle(study.game) is None,
        "games",
    )
    changes = _changes(samples.of("Swap", "avg", "cutoff"), samples.seed)
    yield search("Average, Cutoff: a swap lowers the social cost", changes, _falls(_social_cost), "swaps")
    changes = _changes(samples.of("Swap", "max"), samples.seed)
    yield search("Max: a swap lowers the sorted cost vector", changes, _falls(_cost_vector), "swaps")
    yield search(
        "Every sorted structure is swap stable",
        samples.of("Swap"),
        lambda study: set(map(shape, study.sorted_structures)) <= set(map(shape, study.equilibria)),
        "games",
    )


def jump_theorems(samples: Samples) -> Iterator[Finding]:
    """The grand coalition (3.1), the Max potential (3.2), monotone costs (3.7) and left moves (3.5, 3.6)."""
    happy = samples.of("HIS")
    yield search(
        "UIS: the grand coalition is stable",
        samples.of("UIS"),
        lambda study: study.check([study.game.values]).stable,
        "games",
    )
    changes = {kind: list(_changes(samples.of(kind, "max"), samples.seed)) for kind in ("HIS", "UIS")}
    yield search(
        "Max, HIS: a jump lowers the sorted cost vector", changes["HIS"], _falls(_cost_vector), "jumps"
    )
    yield search("Max, UIS: a jump lowers (coalitions, cost vector)", changes["UIS"], _falls(_pair), "jumps")
    yield figure(
        "Max: the sketch's potential (coalitions, cost vector) is for",
        "HIS",
        tuple(kind for kind, jumps in changes.items() if all(map(_falls(_pair), jumps))),
        right="UIS",
        evidence="Under HIS a jump into an empty coalition raises it.",
    )
    for name in COST_NAMES:
        cost = Game([0], 1, cost=name, threshold=2 if name == "cutoff" else None).cost
        yield monotone(cost, samples.seed)
    yield search(
        "HIS: an unstable sorted structure has a left or right move", happy, _has_edge_moves, "games"
    )
    yield search("HIS: left moves reach an equilibrium within kn moves", happy, _left_moves_suffice, "games")
    alike = Study(Game([1, 1, 1], 2))
    yield figure(
        "HIS: every equilibrium fills all k coalitions",
        "yes",
        all(len(found.groups) == alike.game.k for found in alike.equilibria),
        right="no",
        evidence="Not where everyone pays 0, as in {1,1,1} with k = 2.",
    )
    yield search(
        "HIS: it does, unless everyone pays 0",
        happy,
        lambda study: all(len(e.groups) == study.game.k or not e.total_cost for e in study.equilibria),
        "games",
    )


def monotone(cost: Cost, seed: int) -> Finding:
    """A search for a breach of Definition 3.4."""
    batches = range(seed * _MONOTONE_BATCHES, (seed + 1) * _MONOTONE_BATCHES)
    return search(
        f"The cost '{cost.name}' is monotone",
        (find_violation(cost, trials=_MONOTONE_TRIALS, seed=batch) for batch in batches),
        lambda violation: violation is None,
        f"batches of {_MONOTONE_TRIALS} trials",
    )


def _with_random_valuations(samples: Samples) -> Iterator[Study]:
    generator = samples.generator("valuations")
    for study in (found for found in samples.of("Swap", "avg") if found.game.n <= _MOST_VALUED_AGENTS):
        agents = [Fraction(agent) for agent in range(study.game.n)]
        table = {
            frozenset(pair): generator.randint(0, 9) for pair in combinations_with_replacement(agents, 2)
        }
        cost = pair_average(partial(lambda known, a, b: known[frozenset((a, b))], table))
        yield Study(Game(agents, sizes=study.game.sizes, cost=cost))


def _changes(studies: Iterable[Study], seed: int) -> Iterator[_Change]:
    """Every improving move from a random structure, and in a Jump game from the grand coalition too."""
    for number, study in enumerate(studies):
        game = study.game
        starts = [random_labels(game, seed + number).tolist()]
        if not game.rules.swaps:
            starts.append([0] * game.n)
        for before in starts:
            for move in check(game, before).moves:
                after = list(before)
                after[move.agent] = game.k if move.target is None else move.target
                if move.partner is not None:
                    after[move.partner] = move.source
                yield _Change(study, before, after)


def _falls(potential: Callable[[Study, list[int]], list[Number]]) -> Callable[[_Change], bool]:
    return lambda change: potential(change.study, change.after) < potential(change.study, change.before)


def _cost_vector(study: Study, labels: list[int]) -> list[Number]:
    """All costs, highest first. Being alone counts as 0 under either isolation."""
    members = list(enumerate(study.game.values))
    others = ([v for y, v in members if y != x and labels[y] == labels[x]] for x, _ in members)
    costs = (study.pays(v, group) if group else 0 for (_, v), group in zip(members, others, strict=True))
    return sorted(costs, reverse=True)


def _social_cost(study: Study, labels: list[int]) -> list[Number]:
    return [sum(_cost_vector(study, labels))]


def _pair(study: Study, labels: list[int]) -> list[Number]:
    return [len(set(labels)), *_cost_vector(study, labels)]


def _has_edge_moves(study: Study) -> bool:
    def stable_or_edge_moves(structure: Structure) -> bool:
        moves = {(move.agent, move.target) for move in check(study.game, structure.labels).moves}
        leftwards = {(segment[0], own - 1) for own, segment in enumerate(structure.groups)}
        rightwards = {(segment[-1], own + 1) for own, segment in enumerate(structure.groups)}
        return not moves or bool(moves & (leftwards | rightwards))

    return all(stable_or_edge_moves(s) for s in study.sorted_structures if len(s.groups) == study.game.k)


def _left_moves_suffice(study: Study) -> bool:
    found = solve(study.game, "left-moves")
    reached = shape([group.values for group in found.groups])
    quick = found.steps is not None and found.steps <= study.game.k * study.game.n
    return quick and found.is_sorted and reached in map(shape, study.equilibria)
