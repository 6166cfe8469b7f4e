"""What a sweep says about itself. Its type is the research room's, so only its fields are known here."""

from dataclasses import asdict
from typing import Any

from hedoline.model.words import counted
from hedoline.report.layout import Summary, TextTable
from hedoline.report.records import Record

AXES = {"cost": "Cost", "isolation": "Isolation", "distribution": "Values", "k": "k", "n": "n"}
_FIGURES = ("PoS", "high", "PoS=1", "PoA", "high", "solve", "paper", "Steps")


def summarise_sweep(sweep: Any) -> Summary:
    """One line for each cell. A setting that all cells share is said once."""
    cells = sweep.cells
    varied = varied_axes(cells)
    rows = [
        [*(str(getattr(cell, axis)) for axis in varied), *_figures(cell), _doubts(cell)] for cell in cells
    ]
    header = [*(AXES[axis] for axis in varied), *_FIGURES, "Note" if any(row[-1] for row in rows) else ""]
    words = [place for place, axis in enumerate(varied) if axis not in ("k", "n")]
    legend = [
        "PoS, PoA: the mean price of stability and of anarchy, each followed by the highest.",
        "solve, paper: the mean cost of solve and of the paper's algorithm, over the optimum.",
        "Steps: the mean number of best moves from a random start.",
    ]
    if any(cell.anarchy.infinite for cell in cells):
        legend.append("Means and highest values leave out infinite ratios, where the optimum costs 0.")
    inexact = any(map(is_inexact, cells))
    legend.append(
        "sorted-only: unsorted equilibria were not searched. unproven: the optimum is the best found."
        if inexact
        else "All prices are exact: every equilibrium, against a proven optimum."
    )
    return Summary([[headline(sweep)], TextTable(header, rows, [*words, len(header) - 1]), legend])


def headline(sweep: Any) -> str:
    """'600 random games, 100 for each combination (isolation=happy, k=3)'."""
    first, varied = sweep.cells[0], varied_axes(sweep.cells)
    shared = ", ".join(f"{axis}={getattr(first, axis)}" for axis in AXES if axis not in varied)
    each = f", {first.instances:,} for each combination" if varied else ""
    return counted(sweep.rows, "random game") + each + (f" ({shared})" if shared else "")


def varied_axes(cells: Any) -> list[str]:
    """The settings in which the cells differ."""
    return [axis for axis in AXES if len({getattr(cell, axis) for cell in cells}) > 1]


def is_inexact(cell: Any) -> bool:
    """Whether any of the cell's prices rests on a partial search or an unproven optimum."""
    return bool(cell.sorted_only or cell.unproven)


def sweep_record(sweep: Any) -> Record:
    """The summary as JSON."""
    facts = {
        "path": str(sweep.path),
        "settings": sweep.settings,
        "rows": sweep.rows,
        "resumed": sweep.resumed,
    }
    return facts | {"cells": [asdict(cell) for cell in sweep.cells]}


def _figures(cell: Any) -> list[str]:
    stability, anarchy = cell.stability, cell.anarchy
    # A share that is not all or none never reads as either.
    percent = round(100 * stability.ones / cell.instances)
    percent = min(max(percent, 1), 99) if 0 < stability.ones < cell.instances else percent
    return [
        _ratio(stability.mean, 3),
        _ratio(stability.highest, 2),
        f"{percent}%",
        _ratio(anarchy.mean, 2),
        _ratio(anarchy.highest, 2),
        _ratio(cell.solve.mean, 3),
        _ratio(cell.left_moves.mean, 2),
        f"{cell.mean_steps:.1f}",
    ]


def _ratio(ratio: float | None, decimals: int) -> str:
    return "-" if ratio is None else f"{ratio:.{decimals}f}" if ratio < 1e6 else f"{ratio:.1e}"


def _doubts(cell: Any) -> str:
    counts = {
        "sorted-only": cell.sorted_only,
        "unproven": cell.unproven,
        "infinite PoS": cell.stability.infinite,
        "infinite PoA": cell.anarchy.infinite,
        "cycled": cell.cycles,
        "at the step limit": cell.limits,
    }
    return ", ".join(f"{count:,} {what}" for what, count in counts.items() if count)
