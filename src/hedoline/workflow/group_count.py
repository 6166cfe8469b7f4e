"""How many groups to make when the user does not say."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, zip_longest
from typing import Any, NamedTuple

from hedoline.model.errors import HedolineError, RuleError, TooLargeError
from hedoline.model.game import Game
from hedoline.model.rules.size_arguments import groups_for_bounds
from hedoline.model.words import counted
from hedoline.workflow.games import fitting_counts, game_of
from hedoline.workflow.k_comparison import curve_of
from hedoline.workflow.people.categories import Category
from hedoline.workflow.settings import GameOptions

_MOST_UNDECIDED = 3  # k at which the search for any allowed grouping may give up, as each takes seconds


class Played(NamedTuple):
    """A result, and a sentence on how its k was chosen. That is empty if the user chose."""

    result: Any
    reason: str = ""


class _Wish(NamedTuple):
    """The k that would be best but for the rules on people. `origin` names it, should those forbid it."""

    k: int
    reason: str
    origin: str = ""


def play(
    category: Category,
    options: GameOptions,
    algorithm: Callable[[Game], Any],
    start: Sequence[str | None] = (),
    *,
    solving: bool = False,
) -> Played:
    """Run the algorithm with the user's k; or else with the nearest that works to what the options suggest.

    Only `solving` falls back on the elbow, and goes on to another k when a search gives up: for the other
    algorithms that means that the game is too large.
    """
    wish = _wish(category, options, len(set(start) - {None}), solving)
    if wish is None:
        return Played(algorithm(game_of(category, options, options.k)))
    refusals: list[HedolineError] = []
    undecided = 0
    for k in _nearest_first(wish.k, category, options):
        try:
            return Played(algorithm(game_of(category, options, k)), _reason(k, wish, undecided))
        except RuleError as error:
            if refusals and str(error) == str(refusals[-1]):  # a conflict that has nothing to do with k
                raise
            refusals.append(error)
        except TooLargeError as error:
            undecided += 1
            if not solving or undecided == _MOST_UNDECIDED:
                raise
            refusals.append(error)
    if isinstance(refusals[0], RuleError) and options.min_size:
        most = counted(fitting_counts(len(category.rows), options).stop - 1, "group")
        raise RuleError(
            *refusals[0].parts, f" With --min-size {options.min_size} there can be at most {most}."
        )
    raise refusals[0]


def _wish(category: Category, options: GameOptions, before: int, by_elbow: bool) -> _Wish | None:
    """None where the options fix k. `before` is the number of earlier groups."""
    least, most = options.min_size, options.max_size
    if options.k is not None or options.sizes or options.swap:
        return None
    if isinstance(least, tuple) or isinstance(most, tuple) or (options.equal_sizes and not before):
        return None
    if any(bound is not None and bound < 1 for bound in (least, most)):
        raise HedolineError("A group's size is at least 1. Raise --min-size or --max-size, or leave it out.")
    count, pins = len(category.rows), len(set(category.rules.pinned.values()))
    if before:
        return _Wish(before, "as many as before", "as many as before")
    if least and most and pins in fitting_counts(count, options):
        return _Wish(pins, "one for each name that people are pinned to")
    if least or most:
        return _Wish(groups_for_bounds(count, least, most), _reason_of_bounds(least, most))
    if not by_elbow:
        raise HedolineError(
            "Say how many groups you want, such as -k 4, or their size, such as --max-size 12."
        )
    return _elbow(category, options)


def _elbow(category: Category, options: GameOptions) -> _Wish:
    curve = curve_of(category, options)
    tried = len(curve.points)
    pairs = max(1, len(category.rows) // 2)
    if (curve.elbow or 2) > pairs:
        return _Wish(pairs, "as there are so few people")
    if not curve.elbow:
        return _Wish(min(2, tried), "as no number stands out")
    origin = f"the elbow among 1 to {tried}"
    return _Wish(curve.elbow, f"as each further group helps less ({origin})", origin)


def _nearest_first(wanted: int, category: Category, options: GameOptions) -> Iterator[int]:
    """Each k that may work. If there is none, one whose game will say why."""
    fitting = fitting_counts(len(category.rows), options)
    fewest = max(fitting.start, category.rules.fewest_groups)
    first = max(min(max(wanted, fewest), fitting.stop - 1), fitting.start)
    yield first
    if category.rules:
        more = range(first + 1, fitting.stop)
        # Without a smallest size groups may stay empty, so what fails with k fails with fewer.
        fewer = range(first - 1, fewest - 1, -1) if options.min_size else ()
        yield from filter(None, chain.from_iterable(zip_longest(more, fewer)))


def _reason(k: int, wish: _Wish, undecided: int) -> str:
    chose = f"Chose {counted(k, 'group')}"
    if k == wish.k:
        return f"{chose}, {wish.reason}."
    wanted = f"{wish.k:,} ({wish.origin})" if wish.origin else f"{wish.k:,}"
    if undecided:
        return f"{chose}, as no way to keep the rules was found with {wanted}."
    return f"{chose}, as the rules do not allow {wanted}."


def _reason_of_bounds(least: int | None, most: int | None) -> str:
    if least and most:
        return f"to fit sizes of {least}" if least == most else f"to fit sizes of {least} to {most}"
    if most:
        return f"as few as will fit with at most {most} each"
    return f"as many as can have at least {least} each"
