"""Sentences on what was established of a grouping: whether it is stable, and how good it is."""

import math

from hedoline.model.costs.maximum import Max
from hedoline.model.game import Game
from hedoline.model.results import Grouping, Move, Optimum, Solution, Verdict
from hedoline.model.rules.notions import Stability
from hedoline.model.words import counted
from hedoline.report import phrases
from hedoline.report.named_results import NO_STABLE_GROUPING, Named


def verdict_sentence(named: Named) -> str:
    """What the exact check found, in one line."""
    result, game = named.grouping, named.game
    if named.breaches:
        broken = len(named.breaches)
        return f"Not allowed: {counted(broken, 'rule')} {'is' if broken == 1 else 'are'} broken."
    stability = _stability_of(result)
    if named.stable:
        return f"Stable: {', and '.join(_promises(game, stability))}."
    if isinstance(result, Solution):
        lack = "exists under these rules" if result.none_exists else "was found, though one may exist"
        return f"Not stable: someone would rather move. {NO_STABLE_GROUPING} {lack}."
    failed = result.failed if isinstance(result, Verdict) else None
    if failed == "core":
        return "Not stable: some would all gain by forming a group of their own."
    if failed == "strong":
        return "Not stable: some would all gain by moving at the same time."
    return "Not stable: some would swap." if game.rules.swaps else "Not stable: someone would rather move."


def findings(named: Named) -> list[str]:
    """What follows the verdict: broken rules, how good the groups are, and the method."""
    result = named.result
    lines = [breach.text(named.who) for breach in named.breaches]
    if isinstance(result, Solution) and not result.stable and not result.none_exists:
        lines.append("Of the groupings found, this is the one that the fewest would leave.")
        lines.append("Another seed, another number of groups or fewer rules may help.")
    if _withstands_friends(named):
        lines.append("Not even a set of friends can all gain by moving together.")
    if isinstance(result, Optimum):
        lines.append(_proof(result))
    lines += _totals(named)
    method = result.method
    if isinstance(result, Solution) and result.steps is not None:
        method += f", in {counted(result.steps, 'move')}"
    return [*lines, f"Method: {method}."]


def move_sentence(named: Named, move: Move) -> str:
    """One of `named.moves()` in words."""
    game = named.game

    def fall(one: Move) -> str:
        return "from {} to {}".format(*phrases.before_and_after(game, one, phrases.cost_text))

    def mover(one: Move) -> str:
        return f"{named.who(one.agent)} ({phrases.group_called(named.name_of(one.source))})"

    def where(one: Move) -> str:
        if one.target is None:
            return "in a new group"
        return f"in {phrases.group_called(named.name_of(one.target))}"

    first, *others = everyone_in(move)
    if not others:
        place = f"alone {where(first)}" if first.target is None else where(first)
        return f"{mover(first)} would rather be {place}: the cost would fall {fall(first)}."
    if move.partner is not None:
        return (
            f"{mover(first)} and {mover(others[0])} would both gain by swapping: "
            f"their costs would fall {fall(first)} and {fall(others[0])}."
        )
    each = [
        f"{mover(one)} {where(one)}" + (f", {fall(one)}" if one.agent < game.n else "")
        for one in (first, *others)
    ]
    return f"Together they would gain: {'; '.join(each)}."


def everyone_in(move: Move) -> list[Move]:
    """A move for each person who takes part: the mover, and a swap's partner or the companions."""
    if move.partner is None or move.partner_before is None or move.partner_after is None:
        return [move, *move.companions]
    return [move, Move(move.partner, move.target, move.source, move.partner_before, move.partner_after)]


def notion_text(game: Game, stability: Stability) -> str:
    """'jump and core stability, for sets of up to 2'."""
    limit = f", for sets of up to {stability.max_coalition}" if stability.max_coalition else ""
    return f"{phrases.listed(stability.names(game))} stability{limit}"


def _stability_of(result: Grouping | None) -> Stability:
    return result.stability if isinstance(result, Solution | Verdict) else Stability()


def _promises(game: Game, stability: Stability) -> list[str]:
    promises = [_own_move_promise(game)] if stability.own_move else []
    no_set = f"no set of up to {stability.max_coalition}" if stability.max_coalition else "no set of people"
    if "core" in stability.cooperative:
        limit = f"while there may be only {counted(game.k, 'group')}"
        promises.append(f"{no_set} can all gain by forming a group of their own, {limit} (the k-core)")
    if "strong" in stability.cooperative:
        promises.append(f"{no_set} can all gain by moving at the same time (a strong equilibrium)")
    return promises


def _own_move_promise(game: Game) -> str:
    rules = game.rules
    if rules.swaps:
        return "no two people would both gain by swapping"
    if rules.people or rules.fills_all_groups:
        return "nobody would rather be in another group that the rules let them move to"
    if rules.bounded:
        return "nobody would rather be in another group that has room"
    return "nobody would rather be in another group"


def _withstands_friends(named: Named) -> bool:
    """Under Max and HIS, the sorted jump equilibria are the strong ones (docs/proofs/cooperation.md)."""
    result: Grouping = named.result
    game = named.game
    if _stability_of(result) != Stability():
        return False
    plain = game.rules.from_the_paper and not game.rules.swaps and not game.unhappy
    return plain and isinstance(game.cost, Max) and named.stable and result.is_sorted


def _proof(result: Optimum) -> str:
    game, bound = result.game, result.lower_bound
    if result.proven:
        allowed = "grouping" if game.rules.from_the_paper else "grouping that obeys the rules"
        return f"Proven optimum: no {allowed} costs less."
    if not bound:
        return "Best found, NOT proven optimal."
    gap = phrases.distance_from_optimum(result.social_cost, bound)
    at_worst = f", so at worst this is {gap}" if result.social_cost < math.inf else ""
    return (
        f"Best found, NOT proven optimal. The optimum is at least {phrases.cost_text(game, bound)}{at_worst}."
    )


def _totals(named: Named) -> list[str]:
    """A sum of many gaps tells an organiser nothing, so they get only its distance from the optimum."""
    result, game = named.result, named.game
    distance = ""
    if isinstance(result, Solution) and result.optimum_cost is not None:
        distance = phrases.distance_from_optimum(result.social_cost, result.optimum_cost)
        distance += " (the cheapest grouping, stable or not)"
    lines = []
    if not named.from_file or isinstance(result, Optimum) or game.utility:
        total = phrases.exact_cost_text(game, result.social_cost)
        lines.append(f"Total cost: {total}, {distance}." if distance else f"Total cost: {total}.")
    elif distance:
        lines.append(f"The {phrases.typical_name(game).lower()} is {distance}.")
    if result.welfare is not None:
        lines.append(f"Welfare: {phrases.exact_cost_text(game, result.welfare)} (the sum of all utilities).")
    return lines
