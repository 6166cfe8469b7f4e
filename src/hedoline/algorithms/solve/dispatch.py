"""`solve`: choose how to find an equilibrium, and verify it before anyone sees it."""

from dataclasses import replace
from typing import Any

from hedoline.algorithms.solve.afresh import Found, by_left_moves, solve_afresh
from hedoline.algorithms.solve.remarks import notes_on
from hedoline.algorithms.stability.check import is_stable
from hedoline.algorithms.stability.segment_ends import as_segments
from hedoline.model.arguments import one_of, whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game, require_game
from hedoline.model.results import Solution
from hedoline.model.structures.labels import read_start

METHODS = ("auto", "left-moves")


def solve(game: Game, method: str = "auto", *, start: Any = None, seed: int = 0) -> Solution:
    """Groups that nobody wants to leave, verified by the exact check.

    Parameters
    ----------
    game : Game
    method : "auto" or "left-moves"
        The cheapest equilibrium that can be found quickly, or the paper's algorithm.
    start : sequence, optional
        Earlier groups: a label for each value, and None for a newcomer. They need obey no rule. If they are
        still stable they stay as they are; otherwise few people move. The groups keep their names.
    seed : int
        For the search under rules on people. Nothing else is random.

    Returns
    -------
    Solution
        Its `method` says what is guaranteed, and `moved` lists who changed group against `start`. Only rules
        on people can make `stable` false.

    Examples
    --------
    >>> import hedoline as hl
    >>> hl.solve(hl.Game([1, 2, 3, 4, 5, 20], k=2)).labels.tolist()
    [0, 0, 0, 0, 0, 1]
    >>> hl.solve(hl.Game([1, 2, 3, 4, 5, 20], k=2, min_size=2)).labels.tolist()
    [0, 0, 0, 0, 1, 1]
    >>> later = hl.solve(hl.Game([1, 2, 19, 20, 21], k=2), start=["Red", "Red", "Red", "Blue", None])
    >>> [later.groups[place].label for place in later.labels], later.moved
    (['Red', 'Red', 'Blue', 'Blue', 'Blue'], (2,))
    """
    require_game(game)
    seed = whole_number(seed, "The seed", 0)
    earlier = None if start is None else read_start(game, start)
    if one_of(method, METHODS, "method") == "left-moves":
        if earlier:
            raise HedolineError(
                "The paper's left-moves algorithm has a start of its own. Use the default method to regroup."
            )
        return _verified(by_left_moves(game))
    # These two are large, and imported only where they run, to keep start-up short.
    if game.rules.people:
        from hedoline.algorithms.solve.people import solve_with_people

        return solve_with_people(game, earlier, seed)
    if earlier:
        from hedoline.algorithms.solve.regroup.naming import succession
        from hedoline.algorithms.solve.regroup.regrouping import regroup

        found = regroup(game, earlier)
        names, moved = succession(found.structure, earlier)
        return replace(_verified(found), moved=moved, _names=names)
    return _verified(solve_afresh(game))


def _verified(found: Found) -> Solution:
    structure, game = found.structure, found.structure.game
    if not is_stable(as_segments(structure)):
        if not game.has_builtin_cost:
            from hedoline.algorithms.exhaustive.sorted_enumeration import no_equilibrium

            raise no_equilibrium(game, "The paper's algorithm found no equilibrium")
        raise RuntimeError(f"{game} was solved wrongly, and the exact check caught it. Please report this.")
    optimum_cost = None if found.optimum_cost is None else game.reported(found.optimum_cost)
    notes = notes_on(structure, found.why_split, found.why_fewer)
    return Solution(structure, found.method, True, optimum_cost, found.steps, notes=notes)
