"""`search`: simulated annealing with restarts, and then shrinking."""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from random import Random

from hedoline.algorithms.dynamics.cycles import CYCLE_LIMIT
from hedoline.algorithms.exhaustive.search_space import require_searchable
from hedoline.algorithms.progress import progress, report
from hedoline.model.arguments import one_of, whole_number
from hedoline.model.errors import HedolineError, TooLargeError
from hedoline.model.game import COST_NAMES, ISOLATIONS, Game, Number
from hedoline.research.searching.candidates import Candidate, neighbour, random_candidate, simpler
from hedoline.research.searching.finds import Find
from hedoline.research.searching.goals import GOALS

MOST_AGENTS = 16
_TRIES_A_ROUND = 1000
_FIRST_TEMPERATURE = 0.02  # the relative fall in score that is accepted with probability 1/e

Score = Callable[[Candidate], Number]


def search(
    goal: str,
    *,
    n: int = 8,
    k: int = 2,
    cost: str = "avg",
    isolation: str = "happy",
    swap: bool = False,
    tries: int = 3000,
    seed: int = 0,
) -> Find | None:
    """Look for a small integer game with a remarkable property, and shrink the best one found.

    Parameters
    ----------
    goal : "stability", "anarchy", "cycle" or "unsorted"
        A high price of stability or of anarchy, an improving cycle, or only unsorted optima.
    n, k : int
        The agents and groups of the games tried. Shrinking may lower both.
    cost, isolation : str
        As for `Game`. The search picks the Cutoff threshold.
    swap : bool
        Try Swap games of any sizes, not Jump games.
    tries : int
        How many games to try before shrinking the best.
    seed : int
        The same seed gives the same find.

    Returns
    -------
    Find or None
        A find has its `game`, `price`, exact `evidence`, `code` and `latex`. Neither a find nor None rules
        out a better game.

    Examples
    --------
    >>> import hedoline as hl
    >>> find = hl.search("unsorted", n=6, cost="max")
    >>> hl.optimum(find.game).is_sorted
    False
    """
    measure = GOALS[one_of(goal, GOALS, "goal")].score
    n, k = whole_number(n, "The number of agents, n,"), whole_number(k, "The number of groups, k,")
    _require_small(n, k)
    cost, isolation = one_of(cost, COST_NAMES, "cost"), one_of(isolation, ISOLATIONS, "isolation")
    random = Random(whole_number(seed, "The seed", 0))

    @lru_cache(_TRIES_A_ROUND)
    def score(candidate: Candidate) -> Number:
        with progress(None):
            return measure(candidate.game())

    fresh = partial(random_candidate, random, n, k, cost, isolation, swap)
    best = _climb(fresh, score, random, whole_number(tries, "The number of tries"))
    return Find.of(goal, shrunk(best, score).game()) if score(best) > 1 else None


def shrunk(candidate: Candidate, score: Score) -> Candidate:
    """Simplified step by step, until every further step would lower the score."""
    while found := next((other for other in simpler(candidate) if score(other) >= score(candidate)), None):
        candidate = found
    return candidate


def _climb(fresh: Callable[[], Candidate], score: Score, random: Random, tries: int) -> Candidate:
    best = current = fresh()
    for done in range(1, tries):
        if score(best) == math.inf:
            break
        report("Searching", done / tries)
        temperature = _FIRST_TEMPERATURE * (1 - done % _TRIES_A_ROUND / _TRIES_A_ROUND)
        if done % _TRIES_A_ROUND == 0:
            current = fresh()
        else:
            tried = neighbour(random, current)
            if score(tried) >= score(current) * (1 - random.random()) ** temperature:
                current = tried
        best = max(best, current, key=score)
    return best


def _require_small(n: int, k: int) -> None:
    remedy = "Every try is solved exactly, so lower n or k."
    if n > MOST_AGENTS:
        raise TooLargeError(f"n is {n:,}, and a search takes up to {MOST_AGENTS} agents. {remedy}")
    if k > n:
        raise HedolineError(f"{n} agents cannot fill {k:,} groups. Lower k, or raise n.")
    require_searchable(Game(range(n), k), CYCLE_LIMIT, remedy)
