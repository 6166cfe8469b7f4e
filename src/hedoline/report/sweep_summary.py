"""What a sweep says about itself. Its type is the research package's, so only its fields are known here."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any, NamedTuple

from hedoline.model.words import counted
from hedoline.report.json_objects import Record
from hedoline.report.layout import Summary, TextTable

AXES = {"cost": "Cost", "isolation": "Isolation", "distribution": "Values", "k": "k", "n": "n"}


class _Column(NamedTuple):
    heading: str
    text: Callable[[Any], str]  # of a cell


def summarise_sweep(sweep: Any) -> Summary:
    """One line for each cell. A setting that all cells share is said once."""
    varied, columns = varied_axes(sweep.cells), _columns(sweep)
    rows = [
        [
            *(str(getattr(cell, axis)) for axis in varied),
            *(column.text(cell) for column in columns),
            _doubts(sweep, cell),
        ]
        for cell in sweep.cells
    ]
    header = [AXES[axis] for axis in varied] + [column.heading for column in columns]
    header.append("Note" if any(row[-1] for row in rows) else "")
    words = [place for place, axis in enumerate(varied) if axis not in ("k", "n")]
    return Summary([[headline(sweep)], TextTable(header, rows, [*words, len(header) - 1]), _legend(sweep)])


def headline(sweep: Any) -> str:
    """'600 random games, 100 for each combination (isolation=happy, k=3)'."""
    first, varied, variant = sweep.cells[0], varied_axes(sweep.cells), sweep.variant
    shared = [f"{axis}={getattr(first, axis)}" for axis in AXES if axis not in varied]
    shared += [
        f"{name}={variant.chosen[name]}" for name in ("min_size", "max_size") if name in variant.chosen
    ]
    if variant.swap:
        shared.append("equal sizes" if variant.equal_sizes else "random sizes")
    if variant.utility:
        shared.append("utility")
    text = counted(sweep.rows, "random Swap game" if variant.swap else "random game")
    if varied:
        text += f", {first.instances:,} for each combination"
    return f"{text} ({', '.join(shared)})" if shared else text


def ran_left_moves(sweep: Any) -> bool:
    """Whether the paper's algorithm applied to any game."""
    return any(cell.left_moves.mean is not None or cell.left_moves.infinite for cell in sweep.cells)


def undecided(cell: Any) -> int:
    """How many of the cell's games may or may not have a strong equilibrium."""
    return int(cell.instances - cell.with_strong - cell.without_strong)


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


def _columns(sweep: Any) -> list[_Column]:
    columns = [
        _Column("PoS", lambda cell: _ratio(cell.stability.mean, 3)),
        _Column("high", lambda cell: _ratio(cell.stability.highest, 2)),
        _Column("PoS=1", lambda cell: _share(cell.stability.ones, cell.instances)),
        _Column("PoA", lambda cell: _ratio(cell.anarchy.mean, 2)),
        _Column("high", lambda cell: _ratio(cell.anarchy.highest, 2)),
        _Column("solve", lambda cell: _ratio(cell.solve.mean, 3)),
    ]
    if ran_left_moves(sweep):
        columns.append(_Column("paper", lambda cell: _ratio(cell.left_moves.mean, 2)))
    columns.append(_Column("Steps", lambda cell: f"{cell.mean_steps:.1f}"))
    if sweep.variant.strong:
        columns.append(
            _Column("Strong", lambda cell: _share(cell.with_strong, cell.with_strong + cell.without_strong))
        )
    return columns


def _legend(sweep: Any) -> list[str]:
    names, whose = "solve", "solve"
    if ran_left_moves(sweep):
        names, whose = "solve, paper", "solve and of the paper's algorithm"
    ratio, why_infinite = f"the mean cost of {whose}, over the optimum", "the optimum costs 0"
    if sweep.variant.utility:
        ratio, why_infinite = f"the mean of the optimum's welfare over that of {whose}", "a welfare is 0"
    elif sweep.variant.bounded and any(cell.isolation == "unhappy" for cell in sweep.cells):
        why_infinite += " or someone is left alone"
    legend = [
        "PoS, PoA: the mean price of stability and of anarchy, each followed by the highest.",
        f"{names}: {ratio}.",
        "Steps: the mean number of best moves from a random start.",
    ]
    if sweep.variant.strong:
        legend.append(
            "Strong: the share of games with a strong equilibrium, of those in which that was decided."
        )
    if any(cell.anarchy.infinite for cell in sweep.cells):
        legend.append(f"Means and highest values leave out infinite ratios, where {why_infinite}.")
    if any(map(is_inexact, sweep.cells)):
        legend.append(
            "sorted-only: unsorted equilibria were not searched. unproven: the optimum is the best found."
        )
    else:
        legend.append("All prices are exact: every equilibrium, against a proven optimum.")
    return legend


def _share(part: int, whole: int) -> str:
    """A share that is not all or none never reads as either."""
    if not whole:
        return "-"
    percent = round(100 * part / whole)
    return f"{min(max(percent, 1), 99) if 0 < part < whole else percent}%"


def _ratio(ratio: float | None, decimals: int) -> str:
    if ratio is None:
        return "-"
    return f"{ratio:.{decimals}f}" if ratio < 1e6 else f"{ratio:.1e}"


def _doubts(sweep: Any, cell: Any) -> str:
    counts = {
        "sorted-only": cell.sorted_only,
        "unproven": cell.unproven,
        "infinite PoS": cell.stability.infinite,
        "infinite PoA": cell.anarchy.infinite,
        "cycled": cell.cycles,
        "at the step limit": cell.limits,
        "strong undecided": undecided(cell) if sweep.variant.strong else 0,
    }
    return ", ".join(f"{count:,} {what}" for what, count in counts.items() if count)
