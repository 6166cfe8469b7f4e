"""`solve`: choose how to find an equilibrium, and verify it before anyone sees it."""

from typing import Any

from hedoline.algorithms.exhaustive.sorted_enumeration import no_equilibrium
from hedoline.algorithms.solve.afresh import by_left_moves, solve_afresh
from hedoline.algorithms.solve.regroup.naming import succession
from hedoline.algorithms.solve.regroup.regrouping import regroup
from hedoline.algorithms.solve.regroup.seating import as_segments
from hedoline.algorithms.solve.remarks import notes_on
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.arguments import one_of, whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game, require_game
from hedoline.model.labels import read_start
from hedoline.model.results import Solution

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
        found = by_left_moves(game)
    elif game.rules.people:
        from hedoline.algorithms.solve.people import solve_with_people

        return solve_with_people(game, earlier, seed)
    else:
        found = regroup(game, earlier) if earlier else solve_afresh(game)

    structure = found.structure
    if not is_stable(as_segments(structure)):
        if not game.has_builtin_cost:
            raise no_equilibrium(game, "The paper's algorithm found no equilibrium")
        raise RuntimeError(f"{game} was solved wrongly, and the exact check caught it. Please report this.")
    optimum_cost = None if found.optimum_cost is None else game.reported(found.optimum_cost)
    names, moved = succession(structure, earlier) if earlier else (None, None)
    notes = notes_on(structure, found.why_split)
    return Solution(
        structure, found.method, True, optimum_cost, found.steps, notes=notes, moved=moved, _names=names
    )
