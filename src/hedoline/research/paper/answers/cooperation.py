"""The core and strong equilibria (docs/proofs/cooperation.md), by a search that uses none of the theorems."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hedoline.algorithms.stability.coalitions.all_subsets import AllSubsets
from hedoline.model.game import Game
from hedoline.model.structures.structure import Structure
from hedoline.research.paper.claims import Finding, figure, search
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.study import Study, braces, shape, variants


def cooperation_examples() -> Iterator[Finding]:
    """The games in which cooperation leaves nothing stable, or nothing sorted."""
    for name, stated in (("no-strong-avg", "2, 0"), ("no-strong-cutoff", "3, 0")):
        study = Study.of(name)
        yield figure(f"{name}: jump, strong equilibria", stated, (len(study.equilibria), len(_strong(study))))
    yield figure(
        "no-strong-unhappy: equilibria in the core, by cost",
        "0, 0, 0",
        tuple(len(list(filter(_in_core, study.equilibria))) for study in variants("no-strong-unhappy")),
    )
    strong = _strong(Study.of("unsorted-strong"))
    yield figure("unsorted-strong: the strong equilibria", "{0,6} {2,3,4,4,4}", _listed(strong))
    for study in variants("unsorted-core"):
        core = list(filter(_in_core, study.structures))
        yield figure(f"unsorted-core, {study.game.cost.name}: the core", "{0,4} {2,2}", _listed(core))


def cooperation_theorems(samples: Samples) -> Iterator[Finding]:
    """Theorems C2, C5 and C7."""
    happy = samples.of("HIS")
    yield search(
        "HIS: every sorted equilibrium is in the core",
        happy,
        lambda study: all(_in_core(found) for found in study.equilibria if found.is_sorted),
        "games",
    )
    yield search(
        "Max, HIS: the strong equilibria are exactly the sorted ones",
        samples.of("HIS", "max"),
        lambda study: _strong(study) == [found for found in study.equilibria if found.is_sorted],
        "games",
    )
    yield search(
        "UIS: splitting off the closest pairs gives a structure in the core",
        samples.of("UIS"),
        lambda study: _in_core(_closest_pairs(study.game)),
        "games",
    )


def _closest_pairs(game: Game) -> Structure:
    values, rest, groups = sorted(game.values), list(range(game.n)), []
    for _ in range(min(game.k - 1, game.n // 2)):
        groups.append(min(pairwise(rest), key=lambda pair: values[pair[1]] - values[pair[0]]))
        rest = [position for position in rest if position not in groups[-1]]
    return Structure.of_groups(game, [np.array(group) for group in [*groups, rest]])


def _in_core(structure: Structure) -> bool:
    return AllSubsets(structure).blocking_set(structure.game.n) is None


def _strong(study: Study) -> list[Structure]:
    """A deviation that founds a group is a blocking set, and any other keeps to the present places."""
    in_core = filter(_in_core, study.equilibria)
    return [found for found in in_core if AllSubsets(found).reassignment(study.game.n) is None]


def _listed(structures: list[Structure]) -> str:
    return " and ".join(braces(shape(found)) for found in structures) or "none"
