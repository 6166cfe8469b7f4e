"""The pictures of costs: along the moves of a run, and for each k."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from matplotlib.axes import Axes

from hedoline.model.costs.maximum import Max
from hedoline.model.game import Game, Number
from hedoline.model.results import Choices, Run, structure_of
from hedoline.report.phrases import cost_unit, typical_name
from hedoline.report.pictures.canvas import BLUE, GREEN, GREY, ORANGE, RED, panel_below, tidy
from hedoline.report.pictures.scales import COUNTS, Scale

CURVES_HEIGHT = 5.0  # inches
_MOST_MARKERS = 60
_ENTRIES = (("highest cost", RED, "-"), ("median", ORANGE, "--"), ("lowest", GREEN, ":"))


def draw_run(ax: Axes, run: Run) -> None:
    """The total cost after each move, and the potential where the game has one."""
    game, moves = run.game, range(run.steps + 1)
    costs = [run.start.social_cost, *(step.social_cost for step in run.trace)]
    potentials = [p for p in (run.start_potential, *(step.potential for step in run.trace)) if p is not None]
    lowest = ax
    if potentials and isinstance(game.cost, Max):
        _costs(ax, game, moves, costs, "Total cost")
        _cost_vectors(lowest := panel_below(ax), game, potentials)
    else:
        sums = [potential[0] for potential in potentials]
        label = "total cost, which is the potential" if sums == costs else None
        scale = _costs(ax, game, moves, costs, "Total cost", label, also=sums)
        if sums and sums != costs:
            _curve(ax, moves, list(map(scale.place, sums)), RED, "potential: being alone counts as 0")
    if run.cycle_start is not None:
        label = f"the cycle, of {run.steps - run.cycle_start:,} moves"
        ax.axvspan(run.cycle_start, run.steps, color=ORANGE, alpha=0.2, linewidth=0, label=label)
    _finish(ax, lowest, moves, "Moves made")


def draw_choices(ax: Axes, choices: Choices) -> None:
    """The typical cost above, and the smallest and largest group below."""
    game, ks = choices.solutions[0].game, [solution.game.k for solution in choices.solutions]
    typical = [solution.social_cost / game.n for solution in choices.solutions]
    scale = _costs(ax, game, ks, typical, typical_name(game))
    if unstable := [place for place, solution in enumerate(choices.solutions) if not solution.stable]:
        xs, ys = [ks[place] for place in unstable], [scale.place(typical[place]) for place in unstable]
        ax.plot(xs, ys, "x", color=RED, markersize=10, label="NOT stable")
    below = panel_below(ax)
    sizes = [structure_of(solution).sizes.tolist() for solution in choices.solutions]
    _curve(below, ks, list(map(max, sizes)), RED, "largest group", marker="^")
    _curve(below, ks, list(map(min, sizes)), GREEN, "smallest group", marker="v", linestyle="--")
    _from_zero(below, max(map(max, sizes)))
    COUNTS.dress(below.yaxis, "Size", whole=True)
    if choices.elbow is not None:
        ax.axvline(choices.elbow, color=GREY, linestyle=":", label=f"the elbow, at k = {choices.elbow}")
        below.axvline(choices.elbow, color=GREY, linestyle=":")
    _finish(ax, below, ks, "Groups allowed, k")


def _costs(
    ax: Axes,
    game: Game,
    xs: Sequence[int],
    costs: Sequence[Number],
    name: str,
    label: str | None = None,
    also: Sequence[Number] = (),
) -> Scale:
    """A curve of costs, with infinite ones along the top, on an axis that holds `also` too."""
    scale = _cost_axis(ax, game, [*costs, *also], name)
    _curve(ax, xs, list(map(scale.place, costs)), BLUE, label)
    if infinite := [x for x, cost in zip(xs, costs, strict=True) if cost == math.inf]:
        top, across = [0.85] * len(infinite), ax.get_xaxis_transform()
        ax.plot(infinite, top, "^", color=BLUE, transform=across, label="infinite: someone is alone")
    return scale


def _cost_axis(ax: Axes, game: Game, costs: Sequence[Number], name: str) -> Scale:
    finite = [cost for cost in costs if cost != math.inf]
    highest = Fraction(max(finite, default=0))
    scale = Scale.spanning(Fraction(0), highest, cost_unit(game))
    _from_zero(ax, scale.place(highest))
    scale.dress(ax.yaxis, name)
    if not finite:
        ax.set_yticks([])
    return scale


def _cost_vectors(ax: Axes, game: Game, potentials: list[tuple[Number, ...]]) -> None:
    """The Max potential lists every cost, highest first. Its first, middle and last entries are drawn."""
    moves, first = range(len(potentials)), len(potentials[0]) - game.n
    scale = _cost_axis(ax, game, [potential[first] for potential in potentials], "Potential")
    for entry, (label, colour, dashes) in zip((first, first + game.n // 2, -1), _ENTRIES, strict=True):
        heights = [scale.place(potential[entry]) for potential in potentials]
        _curve(ax, moves, heights, colour, label, linestyle=dashes, markersize=3)
    # Under UIS the number of groups comes before the costs, which may rise when it falls.
    if first and (fewer := [move for move in moves[1:] if potentials[move][0] < potentials[move - 1][0]]):
        across = ax.get_xaxis_transform()
        ax.vlines(fewer, 0, 1, GREY, linewidth=0.8, transform=across, label="one group fewer")


def _curve(
    ax: Axes, xs: Sequence[int], ys: Sequence[float], colour: str, label: str | None, **style: Any
) -> None:
    style = {"marker": "o", "markersize": 5, **style}
    if len(xs) > _MOST_MARKERS:  # the last point stays marked, as it may follow a gap and have no line
        style["markevery"] = [-1]
    ax.plot(xs, ys, color=colour, label=label, **style)


def _from_zero(ax: Axes, highest: float) -> None:
    highest = highest or 1
    ax.set_ylim(-0.03 * highest, 1.3 * highest)  # with room for the legend


def _finish(top: Axes, lowest: Axes, xs: Sequence[int], name: str) -> None:
    margin = max((xs[-1] - xs[0]) * 0.03, 0.3)
    top.set_xlim(xs[0] - margin, xs[-1] + margin)
    COUNTS.dress(lowest.xaxis, name, whole=True)
    for ax in (top, lowest):
        tidy(ax, "y")
        if ax.get_legend_handles_labels()[0]:
            ax.legend(loc="upper right", ncols=4, fontsize="small", edgecolor="none", borderaxespad=0)
