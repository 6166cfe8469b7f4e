"""Stable groups for each of several k, to compare them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.solve.elbow import elbow_of
from hedoline.model.errors import HedolineError, TooLargeError
from hedoline.model.integers import to_float
from hedoline.model.results import Choices, Solution, structure_of
from hedoline.report.phrases import cost_text, listed
from hedoline.workflow.games import fitting_counts, game_of, naming_errors
from hedoline.workflow.people.categories import Category
from hedoline.workflow.people.rule_cells import PeopleArguments
from hedoline.workflow.people.table_roster import Roster
from hedoline.workflow.settings import GameOptions

MOST_COMPARED = 10


class Comparison(NamedTuple):
    """The solutions, and notes on the k that have none."""

    choices: Choices
    notes: list[str]


class Point(NamedTuple):
    """The stable groups for one k."""

    k: int
    typical: float
    typical_text: str
    smallest: int
    largest: int


class Curve(NamedTuple):
    """The typical cost in one category for each k, and the k after which more groups help little."""

    category: str
    elbow: int | None
    points: tuple[Point, ...]


def compare(
    category: Category, options: GameOptions, ks: Sequence[int], method: str = "auto", seed: int = 0
) -> Comparison:
    """Solve for each of these ascending k that the rules allow. If they allow none, the last says why."""
    solutions: list[Solution] = []
    forbidden: list[str] = []
    undecided: list[str] = []
    for place, k in enumerate(ks):
        report("Trying each number of groups", place / len(ks))
        try:
            solutions.append(solve(game_of(category, options, k), method, seed=seed))
        except HedolineError as error:
            if k < 1 or (k == ks[-1] and not solutions):
                raise
            (undecided if isinstance(error, TooLargeError) else forbidden).append(str(k))
    notes = []
    if forbidden:
        notes.append(f"Left out k = {listed(forbidden)}, which the rules do not allow.")
    if undecided:
        notes.append(f"Left out k = {listed(undecided)}, where the search gave up.")
    elbow = elbow_of([solution for solution in solutions if solution.stable])
    return Comparison(Choices(tuple(solutions), elbow), notes)


def curves(roster: Roster, options: GameOptions) -> list[Curve]:
    """The `curve_of` each category."""
    found = []
    for category in roster.categories:
        with naming_errors(roster, category):
            found.append(curve_of(category, options))
    return found


def curve_of(category: Category, options: GameOptions) -> Curve:
    """Up to ten k. To be quick, this leaves out rules on people and lists of sizes."""
    least, most = (
        bound if isinstance(bound, int) else None for bound in (options.min_size, options.max_size)
    )
    options = replace(
        options, k=None, min_size=least, max_size=most, sizes=None, equal_sizes=False, swap=False
    )
    if options not in category.curves:
        count = len(category.values)
        bare = category
        if category.rules:
            bare = replace(category, rows=category.rows[:count], rules=PeopleArguments((), (), {}))
        ks = fitting_counts(count, options)[: min(MOST_COMPARED, category.line.distinct)]
        choices = compare(bare, options, ks).choices
        category.curves[options] = Curve(category.name, choices.elbow, tuple(map(_point, choices.solutions)))
    curve: Curve = category.curves[options]
    return curve


def _point(solution: Solution) -> Point:
    game, sizes = solution.game, structure_of(solution).sizes.tolist()
    typical = solution.social_cost / game.n
    return Point(game.k, to_float(typical), cost_text(game, typical), min(sizes), max(sizes))
