"""The summaries that researchers read: of runs, cycles, all equilibria, and prices."""

from collections.abc import Callable

from hedoline.model.game import Game
from hedoline.model.results import Analysis, Cycle, Grouping, Optimum, Run, Solution
from hedoline.model.rules.notions import Stability
from hedoline.model.words import counted
from hedoline.report import phrases
from hedoline.report.findings import notion_text
from hedoline.report.layout import Paragraph, TextTable
from hedoline.report.named_results import Equilibria, Named
from hedoline.report.text.shared_tables import (
    group_table,
    move_table,
    pins_of,
    structure_text,
    without_value,
    yes_or_no,
)


def study(named: Named, most: int | None) -> list[Paragraph]:
    """The summary of any of them, or of a bare grouping. `most` limits the moves that are listed."""
    result = named.result
    if isinstance(result, Run):
        return _run(named, most)
    if isinstance(result, Cycle):
        return _cycle(named, most)
    if isinstance(result, Analysis):
        return _analysis(named)
    if isinstance(result, Equilibria):
        return _equilibria(named)
    return _opening(named)


def _opening(named: Named) -> list[Paragraph]:
    """The groups, with no claim about them."""
    return [
        [f"{phrases.headline(named.result)}. Cost: {phrases.cost_meaning(named.game)}."],
        group_table(named),
        without_value(named),
    ]


def _run(named: Named, most: int | None) -> list[Paragraph]:
    """The start, the moves, and the end."""
    result: Run = named.result
    game, moves = result.game, counted(result.steps, "move")
    outcome = {
        "stable": f"Reached an equilibrium after {moves}.",
        "cycle": f"Cycle: after {moves}, the groups are as they were after move {result.cycle_start}.",
        "limit": f"Stopped at the limit of {moves}: NOT stable yet.",
    }[result.outcome]
    lines = [outcome]
    for name, first, last in zip(_figure_names(game), _figures(result.start), _figures(result), strict=True):
        lines.append(f"{name}: from {first} to {last}.")
    trace = (step.move for step in result.trace)
    return [
        [f"Start: {structure_text(result.start)}"],
        *move_table(named, trace, _group_namer(named, result.start), most),
        ["At the end, with the groups numbered afresh by their values:"],
        *_opening(named),
        [*lines, f"Method: {result.method}."],
    ]


def _cycle(named: Named, most: int | None) -> list[Paragraph]:
    """The start, and the moves that lead back to it."""
    result: Cycle = named.result
    return [
        [f"An improving cycle of {counted(len(result), 'move')}, from {structure_text(result)}"],
        *move_table(named, result.moves, _group_namer(named, result), most),
    ]


def _equilibria(named: Named) -> list[Paragraph]:
    """A list of equilibria, and whether it is all of them."""
    result: Equilibria = named.result
    game = result.game
    if not result.found:
        return [[_none_exists(game, result.stability, result.sorted_only)]]
    header = (*_figure_names(game), "Sorted", "Groups")
    rows = [(*_figures(each), yes_or_no(each.is_sorted), structure_text(each)) for each in result.found]
    kind = "sorted " if result.sorted_only else ""
    count = counted(len(rows), f"{kind}equilibrium", f"{kind}equilibria") + _under(game, result.stability)
    closing = f"{count} in all." if result.complete else f"Stopped at the limit of {count}: there are more."
    return [TextTable(header, rows, left=(len(header) - 1,)), [closing]]


def _analysis(named: Named) -> list[Paragraph]:
    """The optimum, the best and worst equilibrium, and the prices."""
    result: Analysis = named.result
    game, kind = named.game, "sorted " if result.sorted_only else ""
    compared: dict[str, Optimum | Solution | None] = {
        "Optimum" if result.optimum.proven else "Best found (NOT proven)": result.optimum,
        f"Best {kind}equilibrium": result.best,
        f"Worst {kind}equilibrium": result.worst,
    }
    # `stable` is about the game's own move, so it is not shown beside a cooperative notion.
    traits = {"Stable": "stable", "Sorted": "is_sorted"}
    if result.stability.cooperative:
        del traits["Stable"]
    header = ["", *_figure_names(game), *traits, "Groups"]
    rows = [
        [
            name,
            *_figures(each),
            *(yes_or_no(getattr(each, trait)) for trait in traits.values()),
            structure_text(each),
        ]
        for name, each in compared.items()
        if each is not None
    ]
    game_text = f"{phrases.head_count(game)}, k = {game.k}{phrases.rules_in_brackets(game)}"
    if result.count is not None:
        game_text += f", {counted(result.count, 'equilibrium', 'equilibria')}"
    return [
        [f"{game_text}{_under(game, result.stability)}. Cost: {phrases.cost_meaning(game)}."],
        TextTable(header, rows, left=(0, len(header) - 1)),
        [*_prices(result), f"Method: {result.method}; for the optimum, {result.optimum.method}."],
    ]


def _group_namer(named: Named, start: Grouping) -> Callable[[int], str]:
    """Moves name a group by its place in the start. A pinned one goes by its pin."""
    pins = pins_of(start)
    return lambda group: pins.get(group, str(group + named.first_number))


def _prices(result: Analysis) -> list[str]:
    game, best, worst = result.optimum.game, result.price_of_stability, result.price_of_anarchy
    if best is None or worst is None:
        return [_none_exists(game, result.stability, result.sorted_only), "So the prices are not defined."]
    caveats = []
    if game.utility:
        caveats.append("a ratio of welfare")
    if result.sorted_only:
        caveats.append("sorted equilibria only")
    if not result.optimum.proven:
        caveats.append("against the best found")
    caveat = f" ({', '.join(caveats)})" if caveats else ""
    return [
        f"Price of stability{caveat}: {phrases.price_text(best)}",
        f"Price of anarchy{caveat}: {phrases.price_text(worst)}",
    ]


def _none_exists(game: Game, stability: Stability, sorted_only: bool) -> str:
    kind = "sorted " if sorted_only else ""
    if stability == Stability():
        return f"No {kind}equilibrium exists: in every {kind}grouping that is allowed, someone would move."
    return f"No such {kind}equilibrium exists: no {kind}grouping has {notion_text(game, stability)}."


def _under(game: Game, stability: Stability) -> str:
    return "" if stability == Stability() else f" ({notion_text(game, stability)})"


def _figure_names(game: Game) -> list[str]:
    return ["Total cost", "Welfare"] if game.utility else ["Total cost"]


def _figures(result: Grouping) -> list[str]:
    figures = (result.social_cost, result.welfare)
    return [phrases.exact_cost_text(result.game, figure) for figure in figures if figure is not None]
