"""An allowed placement; or the rules that conflict; or the admission that the search gave up."""

import contextlib
from collections.abc import Sequence
from random import Random

from hedoline.algorithms.solve.people.feasibility.backtracking import Budget, OutOfStepsError, decide
from hedoline.algorithms.solve.people.feasibility.minimal_conflict import explain
from hedoline.algorithms.solve.people.feasibility.packing import Packing, Placement, place_greedily
from hedoline.algorithms.solve.people.feasibility.tabu_search import mend
from hedoline.model.errors import TooLargeError
from hedoline.model.rules.bounds import Rules

TABU_STEPS = (300, 5_000, 40_000)  # the two searches take turns, with ever more steps
BACKTRACKING_STEPS = (100_000, 1_500_000, 8_000_000)


def place(rules: Rules, packing: Packing, wishes: Sequence[int], random: Random) -> Placement:
    """An allowed placement, near the wishes if that is easy."""
    if (found := place_if_easy(packing, wishes, random)) is not None:
        return found
    for tabu_steps, backtracking_steps in zip(TABU_STEPS, BACKTRACKING_STEPS, strict=True):
        with contextlib.suppress(OutOfStepsError):
            if (found := decide(packing, Budget(backtracking_steps))) is None:
                raise explain(rules, backtracking_steps)
            return found
        steps = tabu_steps + len(packing.parties)
        if found := mend(packing, place_greedily(packing, wishes).placement, steps, random):
            return found
    raise TooLargeError(
        "The search gave up before it found groups that obey every rule. They may exist, but the rules are "
        "very tight. Try another seed, allow more groups or a wider range of sizes, or drop some rules."
    )


def place_if_easy(packing: Packing, wishes: Sequence[int], random: Random) -> Placement | None:
    """An allowed placement near the wishes, or None if a short search finds none."""
    placement, allowed = place_greedily(packing, wishes)
    return placement if allowed else mend(packing, placement, 20 + 2 * len(packing.parties), random)
