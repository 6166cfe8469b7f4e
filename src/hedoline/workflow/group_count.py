"""How many groups to make when the user does not say, and the curve that helps them to say."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from hedoline.algorithms.solve.elbow import compare_k
from hedoline.model.errors import HedolineError
from hedoline.model.integers import to_float
from hedoline.model.results import Choices, structure_of
from hedoline.model.rules.size_arguments import groups_for_bounds
from hedoline.model.words import counted
from hedoline.report.phrases import cost_text
from hedoline.workflow.games import game_of, naming_errors
from hedoline.workflow.people.categories import Category
from hedoline.workflow.people.rule_cells import PeopleArguments
from hedoline.workflow.people.table_roster import Roster
from hedoline.workflow.settings import GameOptions

MOST_COMPARED = 10


class GroupCount(NamedTuple):
    """`reason` is a sentence, or empty if the user chose. `k` is None where fixed sizes decide."""

    k: int | None
    reason: str = ""


class Point(NamedTuple):
    """The stable groups for one k."""

    k: int
    typical: float
    typical_text: str
    smallest: int
    largest: int


@dataclass(frozen=True)
class Curve:
    """The typical cost in one category for each k, and the k after which more groups help little."""

    category: str
    elbow: int | None
    points: tuple[Point, ...]


def choose_k(
    category: Category, options: GameOptions, start: Sequence[str | None] = (), *, by_elbow: bool = False
) -> GroupCount:
    """The user's k; or else that of the start, the size bounds or the elbow, as far as the rules allow."""
    if options.k is not None or options.sizes or options.equal_sizes or options.swap:
        return GroupCount(options.k)
    least, most, count = options.min_size, options.max_size, len(category.rows)
    if isinstance(least, tuple) or isinstance(most, tuple):
        return GroupCount(groups_for_bounds(count, least, most))
    if min(bound for bound in (least, most, 1) if bound is not None) < 1:
        raise HedolineError("A group's size is at least 1. Raise --min-size or --max-size, or leave it out.")
    fitting, pins = _fitting(count, options), len(set(category.rules.pinned.values()))
    if before := len(set(start) - {None}):
        wanted, reason = before, "as many as before"
    elif least and most and pins in fitting:
        wanted, reason = pins, "one for each name that people are pinned to"
    elif least or most:
        wanted, reason = groups_for_bounds(count, least, most), _reason_of_bounds(least, most)
    elif by_elbow:
        wanted, reason = _elbow(category, options)
    else:
        raise HedolineError(
            "Say how many groups you want, such as -k 4, or their size, such as --max-size 12."
        )
    k = max(min(max(wanted, category.rules.fewest_groups), fitting.stop - 1), fitting.start)
    if k != wanted:
        reason = "as the rules call for"
    return GroupCount(k, f"Chose {counted(k, 'group')}, {reason}.")


def curves(roster: Roster, options: GameOptions) -> list[Curve]:
    """For each category, up to ten k. To be quick, this leaves out rules on people and lists of sizes."""
    found = []
    for category in roster.categories:
        with naming_errors(roster, category):
            found.append(_curve(category, options))
    return found


def _curve(category: Category, options: GameOptions) -> Curve:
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
        ks = _fitting(count, options)[: min(MOST_COMPARED, category.line.distinct)]
        choices = compare_k([game_of(bare, options, k) for k in ks]) if ks else Choices((), None)
        category.curves[options] = Curve(category.name, choices.elbow, tuple(_points(choices)))
    curve: Curve = category.curves[options]
    return curve


def _points(choices: Choices) -> list[Point]:
    points = []
    for solution in choices.solutions:
        game, sizes = solution.game, structure_of(solution).sizes.tolist()
        typical = solution.social_cost / game.n
        points.append(Point(game.k, to_float(typical), cost_text(game, typical), min(sizes), max(sizes)))
    return points


def _elbow(category: Category, options: GameOptions) -> tuple[int, str]:
    curve = _curve(category, options)
    tried = len(curve.points)
    pairs = max(1, len(category.rows) // 2)
    if (curve.elbow or 2) > pairs:
        return pairs, "as there are so few people"
    if curve.elbow:
        return curve.elbow, f"the elbow among 1 to {tried}: past it, each extra group helps less"
    return min(2, tried), "as there is no elbow to go by"


def _fitting(count: int, options: GameOptions) -> range:
    """The k at which bounds that are common to all groups hold this many people."""
    least, most = options.min_size, options.max_size
    fewest = -(-count // most) if isinstance(most, int) and most > 0 else 1
    return range(fewest, (count // least if isinstance(least, int) and least > 0 else count) + 1)


def _reason_of_bounds(least: int | None, most: int | None) -> str:
    if least and most:
        return f"to fit sizes of {least}" if least == most else f"to fit sizes of {least} to {most}"
    return (
        f"as few as will fit with at most {most} each"
        if most
        else f"as many as can have at least {least} each"
    )
