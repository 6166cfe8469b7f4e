"""What can be done with a roster. Each task plays one game for each category."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.solve.elbow import compare_k
from hedoline.algorithms.stability import check as exact_check
from hedoline.model.errors import HedolineError, RuleError
from hedoline.model.game import Game
from hedoline.model.results import Solution, structure_of
from hedoline.report.named_results import Named, Regrouped
from hedoline.report.phrases import listed
from hedoline.workflow.games import cited, game_of, labels_of, naming_errors, start_of
from hedoline.workflow.group_count import GroupCount, choose_k
from hedoline.workflow.outcome import Outcome
from hedoline.workflow.part import Part
from hedoline.workflow.people.categories import Category
from hedoline.workflow.people.table_roster import Roster
from hedoline.workflow.settings import GameOptions
from hedoline.workflow.size_note import note_on_sizes

_FURTHER_GROUPS = 3  # tried when the rules cannot hold with a k that the user did not choose
_MOST_BREACHES = 20


def make_groups(roster: Roster, options: GameOptions, *, method: str = "auto", seed: int = 0) -> Outcome:
    """Stable groups; if the roster has a `from_column`, with few changes to those."""
    return _solved(roster, options, roster.groups_in("from_column"), method, seed)


def settle(roster: Roster, options: GameOptions, groups: Sequence[str], *, seed: int = 0) -> Outcome:
    """Stable groups with few changes to these: one name for each row, or "" for a newcomer."""
    return _solved(roster, options, groups, "auto", seed)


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
            count = choose_k(category, options)
            return _part(roster, category, algorithm(game_of(category, options, count.k), None), count)
        labels = labels_of(roster, category, groups)
        return _part(roster, category, algorithm(_game_of_groups(category, options, labels), labels))

    return _for_each_category(roster, options, applied)


def compare_counts(
    roster: Roster, options: GameOptions, ks: Sequence[int], *, method: str = "auto"
) -> Outcome:
    """Stable groups for each of these ascending k that the rules allow, and the elbow."""

    def compared(category: Category) -> Part:
        games, refusals = [], {}
        for k in ks:
            try:
                games.append(game_of(category, replace(options, k=k), k))
            except HedolineError as error:
                if k < 1:
                    raise
                refusals[k] = error
        if not games:
            raise refusals[ks[-1]]
        skipped = (
            f"Left out k = {listed(list(map(str, refusals)))}, which the rules do not allow."
            if refusals
            else ""
        )
        return _part(roster, category, compare_k(games, method), GroupCount(None, skipped))

    return _for_each_category(roster, options, compared)


def _solved(
    roster: Roster, options: GameOptions, groups: Sequence[str] | None, method: str, seed: int
) -> Outcome:
    def solved(category: Category) -> Part:
        start = None if groups is None else start_of(roster, category, groups)
        count = choose_k(category, options, start or (), by_elbow=True)
        solution, count = _with_enough_groups(
            lambda k: solve(game_of(category, options, k), method, start=start, seed=seed), count
        )
        return _part(roster, category, solution, count, start)

    return _for_each_category(roster, options, solved)


def _with_enough_groups(
    attempt: Callable[[int | None], Solution], count: GroupCount
) -> tuple[Solution, GroupCount]:
    try:
        return attempt(count.k), count
    except RuleError:
        if count.k is None or not count.reason:
            raise
        for k in range(count.k + 1, count.k + 1 + _FURTHER_GROUPS):
            try:
                reason = f"Chose {k:,} groups, as the rules cannot hold with {k - 1:,}."
                return attempt(k), GroupCount(k, reason)
            except RuleError:
                continue
            except HedolineError:  # the size bounds allow no more groups, or the search gave up
                break
        raise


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
    roster: Roster,
    category: Category,
    result: Any,
    count: GroupCount | None = None,
    start: Sequence[str | None] | None = None,
) -> Part:
    def names(people: Sequence[int]) -> list[str]:
        return roster.names(category.rows[list(people)].tolist())

    named = Named(result, names, in_python=False, from_file=roster.from_file, category=category.name)
    reason = count.reason if count else ""
    notes = [reason]
    if isinstance(result, Solution):
        notes.append(note_on_sizes(result))
        codes = structure_of(result).people_codes
        if not result.stable:
            named = replace(named, leavers=exact_check.check(result.game, codes))
        if start is not None:
            changes = (
                Regrouped(person, str(start[person]), named.names[codes[person]])
                for person in result.moved or ()
            )
            named = replace(named, regrouped=tuple(each for each in changes if each.source != each.target))
    return Part(category, replace(named, notes=tuple(filter(None, notes))), reason)
