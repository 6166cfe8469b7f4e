"""What each kind of result says about itself."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from hedoline.model.game import Game
from hedoline.model.results import Analysis, Choices, Cycle, Grouping, Move, Optimum, Run, Solution, Verdict
from hedoline.model.words import counted
from hedoline.report import phrases
from hedoline.report.layout import Summary, TextTable


@dataclass(frozen=True)
class _Style:
    first: int
    who: Callable[[int], str]
    most: int | None  # rows of a table


def summarise(
    result: Any, first: int, who: Callable[[int], str] | None = None, most: int | None = 20
) -> Summary:
    """first: the first group's number. who: names an agent by its input index. most: moves listed, or all."""
    writer = next(writer for kind, writer in _WRITERS if isinstance(result, kind))
    return Summary(writer(result, _Style(first, who or "agent {}".format, most)))


def group_table(result: Grouping, first: int) -> TextTable:
    """Group, size, range and typical cost."""
    game, write = result.game, result.game.line.unit.format
    rows = [
        (
            str(group.label if isinstance(result, Verdict) else number),
            f"{group.size:,}",
            write(group.min) + f" to {write(group.max)}" * (group.min != group.max),
            phrases.cost_text(game, phrases.typical_cost(group)),
        )
        for number, group in enumerate(result.groups, first)
    ]
    return TextTable(("Group", "Size", "Range", "Typical cost"), rows)


def structure_text(result: Grouping) -> str:
    """The groups in one line: every value for a small game, and ranges otherwise."""
    write = result.game.line.unit.format
    if result.game.n <= phrases.LISTED_AGENTS:
        separator = "; " if result.game.line.unit.decimal_mark == "," else ", "
        return " ".join("{" + separator.join(map(write, group)) + "}" for group in result.groups)
    return " ".join(f"{{{write(g.min)} to {write(g.max)}: {g.size:,}}}" for g in result.groups)


def equilibria_summary(found: Sequence[Solution], complete: bool, sorted_only: bool) -> Summary:
    """A list of equilibria, and whether it is all of them."""
    rows = [
        (phrases.exact_cost_text(r.game, r.social_cost), _yes(r.is_sorted), structure_text(r)) for r in found
    ]
    count = counted(
        len(found), *(f"{'sorted ' * sorted_only}{noun}" for noun in ("equilibrium", "equilibria"))
    )
    closing = f"{count} in all." if complete else f"Stopped at the limit of {count}: there are more."
    return Summary([TextTable(("Total cost", "Sorted", "Groups"), rows, left=(2,)), [closing]])


def findings(result: Solution | Optimum | Verdict) -> list[str]:
    """Stability, total cost, what is proven, and the method."""
    game = result.game
    total = f"Total cost: {phrases.exact_cost_text(game, result.social_cost)}"
    if isinstance(result, Solution) and result.optimum_cost is not None:
        total += ", " + phrases.distance_from_optimum(result.social_cost, result.optimum_cost)
        total += " (the cheapest grouping, stable or not)"
    lines = [phrases.stability(game, result.stable), total + "."]
    if isinstance(result, Optimum):
        lines.insert(0, _proof(result))
    steps = (
        isinstance(result, Solution) and result.steps is not None and f", in {counted(result.steps, 'move')}"
    )
    return [*lines, f"Method: {result.method}{steps or ''}."]


def _proof(result: Optimum) -> str:
    if result.proven:
        return "Proven optimum: no grouping costs less."
    if not result.lower_bound:
        return "Best found, NOT proven optimal."
    bound = phrases.cost_text(result.game, result.lower_bound)
    return f"Best found, NOT proven optimal. The optimum is at least {bound}."


def _opening(result: Grouping, style: _Style) -> list[Any]:
    lines = [f"{phrases.headline(result)}. Cost: {phrases.cost_meaning(result.game)}."]
    return [lines, group_table(result, style.first)]


def _grouping(result: Solution | Optimum, style: _Style) -> list[Any]:
    unsorted = [] if result.is_sorted else [f"Not sorted: {structure_text(result)}"]
    # The command line sends notes to standard error instead.
    notes = [] if style.first else [f"Note: {note}" for note in result.notes]
    return [*_opening(result, style), unsorted + findings(result) + notes]


def _verdict(result: Verdict, style: _Style) -> list[Any]:
    return [*_opening(result, style), findings(result), *_moves(result.game, result.moves, style, str)]


def _run(result: Run, style: _Style) -> list[Any]:
    game, moves = result.game, counted(result.steps, "move")
    outcome = {
        "stable": f"Reached an equilibrium after {moves}.",
        "cycle": f"Cycle: after {moves}, the groups are as they were after move {result.cycle_start}.",
        "limit": f"Stopped at the limit of {moves}: NOT stable yet.",
    }[result.outcome]
    costs = (phrases.exact_cost_text(game, r.social_cost) for r in (result.start, result))
    lines = [outcome, "Total cost: from {} to {}.".format(*costs), f"Method: {result.method}."]
    trace = _moves(game, (step.move for step in result.trace), style, lambda group: str(group + style.first))
    end = ["At the end, with the groups numbered afresh by their values:"]
    return [[f"Start: {structure_text(result.start)}"], *trace, end, *_opening(result, style), lines]


def _cycle(result: Cycle, style: _Style) -> list[Any]:
    opening = f"An improving cycle of {counted(len(result), 'move')}, from {structure_text(result)}"
    return [[opening], *_moves(result.game, result.moves, style, lambda group: str(group + style.first))]


def _moves(game: Game, moves: Iterable[Move], style: _Style, name: Callable[[Any], str]) -> list[Any]:
    shown = list(islice(moves, None if style.most is None else style.most + 1))
    if not shown or style.most == 0:
        return []
    line = game.line

    def side(agent: int, source: Hashable, target: Hashable, before: Any, after: Any) -> Sequence[str]:
        groups = (name(source), "alone" if target is None else name(target))
        costs = (phrases.exact_cost_text(game, cost) for cost in (before, after))
        return style.who(agent), line.unit.format(line.value_of(agent)), *groups, *costs

    rows = []
    for number, m in enumerate(shown[: style.most], 1):
        rows.append((str(number), *side(m.agent, m.source, m.target, m.before, m.after)))
        if m.partner is not None:
            rows.append(("and", *side(m.partner, m.target, m.source, m.partner_before, m.partner_after)))
    table = TextTable(("Move", "Who", "Value", "From", "To", "Cost before", "Cost after"), rows, left=(1,))
    more = style.most is not None and len(shown) > style.most
    return [table, [f"There are more moves than these {style.most}."] * more]


def _analysis(result: Analysis, style: _Style) -> list[Any]:
    game, among = result.optimum.game, "sorted " * result.sorted_only
    named: list[tuple[str, Optimum | Solution]] = [
        ("Optimum" if result.optimum.proven else "Best found (NOT proven)", result.optimum),
        (f"Best {among}equilibrium", result.best),
        (f"Worst {among}equilibrium", result.worst),
    ]
    rows = [
        (
            name,
            phrases.exact_cost_text(game, r.social_cost),
            _yes(r.stable),
            _yes(r.is_sorted),
            structure_text(r),
        )
        for name, r in named
    ]
    count = "" if result.count is None else f", {counted(result.count, 'equilibrium', 'equilibria')}"
    caveats = ["sorted equilibria only"] * result.sorted_only + ["against the best found"] * (
        not result.optimum.proven
    )
    caveat = f" ({', '.join(caveats)})" if caveats else ""
    return [
        [f"{counted(game.n, 'value')}, k = {game.k}{count}. Cost: {phrases.cost_meaning(game)}."],
        TextTable(("", "Total cost", "Stable", "Sorted", "Groups"), rows, left=(0, 4)),
        [
            f"Price of stability{caveat}: {phrases.price_text(result.price_of_stability)}",
            f"Price of anarchy{caveat}: {phrases.price_text(result.price_of_anarchy)}",
            f"Method: {result.method}; for the optimum, {result.optimum.method}.",
        ],
    ]


def _choices(result: Choices, style: _Style) -> list[Any]:
    game, rows = result.solutions[0].game, []
    for solution in result.solutions:
        sizes = [group.size for group in solution.groups]
        costs = (phrases.cost_text(game, solution.social_cost / share) for share in (1, game.n))
        counts = (f"{count:,}" for count in (len(sizes), min(sizes), max(sizes)))
        rows.append((str(solution.game.k), *costs, *counts, "<- elbow" * (solution.game.k == result.elbow)))
    advice = "No k stands out in this range."
    if result.elbow:
        advice = f"The elbow is at k = {result.elbow}: past it, each extra group helps less."
    return [
        [f"{counted(game.n, 'value')}. Cost: {phrases.cost_meaning(game)}."],
        TextTable(("k", "Total cost", "Typical cost", "Groups", "Smallest", "Largest", ""), rows, left=(6,)),
        [f"Every row is stable. {advice}"],
    ]


def _yes(truth: bool) -> str:
    return "yes" if truth else "no"


_WRITERS: Sequence[tuple[Any, Callable[[Any, _Style], list[Any]]]] = (
    (Solution | Optimum, _grouping),
    (Verdict, _verdict),
    (Run, _run),
    (Cycle, _cycle),
    (Analysis, _analysis),
    (Choices, _choices),
    (Grouping, _opening),
)
