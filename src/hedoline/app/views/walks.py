"""An instance of the catalogue, followed along its improving moves until it is stable or comes round."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, cast

from hedoline.algorithms.stability.check import check
from hedoline.app.plan import malformed
from hedoline.app.views.axis import Axis
from hedoline.model.game import Game
from hedoline.model.results import Move, Verdict
from hedoline.report.phrases import cost_meaning, cost_text, exact_cost_text

Labels = tuple[int, ...]

_FIRST_SHOWN = "cycle"
_COST_TITLES = {"avg": "Average", "max": "Max", "cutoff": "Cutoff"}


def walk_view(name: str, cost: str, start: str) -> dict[str, Any]:
    """An empty choice means the first."""
    from hedoline.research import catalogue
    from hedoline.research.catalogue.entries import ENTRIES

    instance = catalogue.load(name or _FIRST_SHOWN, cost=cost or None)
    game, structures = instance.game, instance.structures
    start = start or next(iter(structures))
    if start not in structures:
        raise malformed("start")
    walk, moves, cycle_start = _walk(game, structures[start], list(structures.values()))
    axis = Axis(min(game.values), max(game.values), game.line.unit)
    frames = [_frame(game, labels, move) for labels, move in zip(walk, [*moves, None], strict=True)]
    if cycle_start is not None:
        where = "at the start" if cycle_start == 0 else f"after move {cycle_start}"
        frames[-1]["next"] = f"A cycle: the groups are as they were {where}, so the moves can go on for ever."
    return {
        "names": catalogue.names(),
        "name": instance.name,
        "description": instance.description.rstrip(".") + ".",
        "source": instance.source,
        "costs": [[each, _COST_TITLES[each]] for each in ENTRIES[instance.name].costs],
        "cost": game.cost.name,
        "meaning": f"Each pays {cost_meaning(game)}.",
        "starts": list(structures),
        "start": start,
        "values": [game.line.unit.format(value) for value in game.values],
        "places": [axis.place(value) for value in game.values],
        "ticks": axis.ticks(),
        "lanes": [_lane(label) for label in range(max(map(max, walk)) + 1)],
        "frames": frames,
        "cycle_start": cycle_start,
    }


def _walk(game: Game, start: Labels, named: Sequence[Labels]) -> tuple[list[Labels], list[Move], int | None]:
    """A move to the next named structure comes first, which retraces the paper; else the largest gain."""
    wanted = [_shape(game, labels) for labels in named]
    walk, moves, seen = [start], [], [_shape(game, start)]
    while options := list(check(game, walk[-1]).moves):
        following = wanted[(wanted.index(seen[-1]) + 1) % len(wanted)] if seen[-1] in wanted else None
        move = max(
            options,
            key=lambda move: (_shape(game, _after(walk[-1], move)) == following, move.before - move.after),
        )
        moves.append(move)
        walk.append(_after(walk[-1], move))
        if (shape := _shape(game, walk[-1])) in seen:
            return walk, moves, seen.index(shape)
        seen.append(shape)
    return walk, moves, None


def _shape(game: Game, labels: Labels) -> Counter[Any]:
    """What is left of a structure when agents with equal values are not told apart."""
    return Counter(zip(labels, game.values, strict=True))


def _target(labels: Labels, move: Move) -> int:
    return min(set(range(len(labels) + 1)) - set(labels)) if move.target is None else cast(int, move.target)


def _after(labels: Labels, move: Move) -> Labels:
    after = list(labels)
    after[move.agent] = _target(labels, move)
    if move.partner is not None:
        after[move.partner] = labels[move.agent]
    return tuple(after)


def _frame(game: Game, labels: Labels, move: Move | None) -> dict[str, Any]:
    verdict = check(game, labels)
    return {
        "groups": labels,
        "costs": [cost_text(game, cost) for cost in verdict.costs.tolist()],
        "total": exact_cost_text(game, verdict.social_cost),
        "listing": _listing(verdict),
        "movers": []
        if move is None
        else [agent for agent in (move.agent, move.partner) if agent is not None],
        "next": _stable_sentence(game) if move is None else _move_sentence(game, labels, move),
    }


def _stable_sentence(game: Game) -> str:
    if game.rules.swaps:
        return "Stable: no two would both gain by swapping."
    return "Stable: nobody would rather be in another group."


def _move_sentence(game: Game, labels: Labels, move: Move) -> str:
    def agent(index: int) -> str:
        return f"{game.line.unit.format(game.values[index])} in {_lane(labels[index])}"

    def gain(before: Any, after: Any) -> str:
        return f"from {exact_cost_text(game, before)} to {exact_cost_text(game, after)}"

    own_gain = gain(move.before, move.after)
    if move.partner is None:
        return f"The {agent(move.agent)} jumps to {_lane(_target(labels, move))}: its cost falls {own_gain}."
    partner_gain = gain(move.partner_before, move.partner_after)
    pair = f"The {agent(move.agent)} and the {agent(move.partner)}"
    return f"{pair} swap: their costs fall {own_gain}, and {partner_gain}."


def _listing(verdict: Verdict) -> str:
    write = verdict.game.line.unit.format
    groups = (f"{_lane(cast(int, group.label))}: {', '.join(map(write, group))}" for group in verdict.groups)
    return ". ".join(groups)


def _lane(label: int) -> str:
    return chr(ord("A") + label)
