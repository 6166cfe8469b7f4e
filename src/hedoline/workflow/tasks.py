"""What can be done with a roster. Each task plays one game for each category."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.stability import check as exact_check
from hedoline.model.errors import HedolineError, RuleError
from hedoline.model.game import Game
from hedoline.model.results import Solution, structure_of
from hedoline.report.named_results import Named
from hedoline.workflow.earlier_groups import start_of, with_changes
from hedoline.workflow.games import cited, game_of, labels_of, naming_errors, of_people
from hedoline.workflow.group_count import play
from hedoline.workflow.k_comparison import compare
from hedoline.workflow.leader_order import with_leaders_in_order
from hedoline.workflow.outcome import Outcome
from hedoline.workflow.part import Part
from hedoline.workflow.people.categories import Category
from hedoline.workflow.people.table_roster import Roster
from hedoline.workflow.settings import GameOptions
from hedoline.workflow.size_note import notes_on_sizes

_MOST_BREACHES = 20


def make_groups(
    roster: Roster,
    options: GameOptions,
    *,
    method: str = "auto",
    seed: int = 0,
    leader_shares: Mapping[str, float] | None = None,
) -> Outcome:
    """Stable groups; if the roster has a `from_column`, with few changes to those.

    `leader_shares` place the leaders who have no value: see `with_leaders_in_order`.
    """
    if (groups := roster.groups_in("from_column")) is not None:
        return settle(roster, options, groups, method=method, seed=seed)

    def solved(category: Category) -> Part:
        solution, reason = play(category, options, partial(solve, method=method, seed=seed), solving=True)
        solution = with_leaders_in_order(solution, leader_shares or {}, seed)
        return _part(roster, category, solution, k_reason=reason)

    return _for_each_category(roster, options, solved)


def settle(
    roster: Roster, options: GameOptions, groups: Sequence[str], *, method: str = "auto", seed: int = 0
) -> Outcome:
    """Stable groups with few changes to these: one name for each row, or "" for a newcomer."""

    def settled(category: Category) -> Part:
        before = of_people(category, groups)
        start = start_of(roster, category, before)
        regroup = partial(solve, method=method, start=start, seed=seed)
        solution, reason = play(category, options, regroup, start, solving=True)
        part = _part(roster, category, solution, k_reason=reason)
        return replace(part, named=with_changes(part.named, before, start))

    return _for_each_category(roster, options, settled)


def judge(roster: Roster, options: GameOptions, groups: Sequence[str]) -> Outcome:
    """Who would rather move from these groups, and which rules they break. They are one name for each row."""
    return apply(roster, options, exact_check.judge, groups)


def check(roster: Roster, options: GameOptions, groups: Sequence[str], **notion: Any) -> Outcome:
    """As `judge`, by any `stability` and `max_coalition`; but broken rules are an error that lists them."""

    def checked(category: Category) -> Part:
        labels = labels_of(roster, category, groups)
        game = _game_of_groups(category, options, labels)
        try:
            part = _part(roster, category, exact_check.check(game, labels, **notion))
        except RuleError:  # which tells of the first broken rule only
            part = _part(roster, category, exact_check.judge(game, labels))
        if broken := part.named.breaches:
            lines = [each.text(partial(cited, roster, category)) for each in broken[:_MOST_BREACHES]]
            if len(broken) > _MOST_BREACHES:
                lines.append(f"In all, {len(broken):,} rules are broken.")
            raise HedolineError("\n".join(lines))
        return part

    return _for_each_category(roster, options, checked)


def apply(
    roster: Roster,
    options: GameOptions,
    algorithm: Callable[[Game, Any], Any],
    groups: Sequence[str] | None = None,
) -> Outcome:
    """Any algorithm that takes a game, and people's labels or None, to a result."""

    def applied(category: Category) -> Part:
        if groups is None:
            result, reason = play(category, options, lambda game: algorithm(game, None))
            return _part(roster, category, result, k_reason=reason)
        labels = labels_of(roster, category, groups)
        return _part(roster, category, algorithm(_game_of_groups(category, options, labels), labels))

    return _for_each_category(roster, options, applied)


def compare_counts(
    roster: Roster, options: GameOptions, ks: Sequence[int], *, method: str = "auto", seed: int = 0
) -> Outcome:
    """Stable groups for each of these ascending k that the rules allow, and the elbow."""

    def compared(category: Category) -> Part:
        choices, notes = compare(category, options, ks, method, seed)
        return _part(roster, category, choices, notes=notes)

    return _for_each_category(roster, options, compared)


def _game_of_groups(category: Category, options: GameOptions, labels: Sequence[str]) -> Game:
    """Without k, there may be as many groups as there are."""
    k = len(set(labels)) if options.k is None and not (options.sizes or options.swap) else options.k
    return game_of(category, options, k, labels)


def _for_each_category(roster: Roster, options: GameOptions, task: Callable[[Category], Part]) -> Outcome:
    parts: list[Part] = []
    for category in roster.categories:
        if category.name:
            report("Grouping each category", len(parts) / len(roster.categories))
        with naming_errors(roster, category):
            parts.append(task(category))
    return Outcome(roster, options, tuple(parts))


def _part(
    roster: Roster, category: Category, result: Any, *, k_reason: str = "", notes: Sequence[str] = ()
) -> Part:
    def names(people: Sequence[int]) -> list[str]:
        return roster.names(category.rows[list(people)].tolist())

    leavers = None
    if isinstance(result, Solution):
        notes = notes_on_sizes(result, one_of_several=len(roster.categories) > 1)
        if not result.stable:
            leavers = exact_check.check(result.game, structure_of(result).people_codes)
    named = Named(
        result,
        names,
        in_python=False,
        from_file=roster.from_file,
        category=category.name,
        notes=(k_reason, *notes) if k_reason else tuple(notes),
        leavers=leavers,
    )
    return Part(category, named, k_reason)
