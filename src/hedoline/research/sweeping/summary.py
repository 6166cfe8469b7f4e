"""Running totals for each cell. Their size does not grow with the rows, and order makes no difference."""

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from hedoline.model.results import price
from hedoline.research.sweeping.measurement import Row
from hedoline.research.sweeping.sweep_grid import Cell


@dataclass(frozen=True)
class Ratios:
    """Costs over the optimum's, or with utility its welfare over theirs.

    `mean` and `highest` are of the finite ones, and None if there is none.
    """

    mean: float | None
    highest: float | None
    ones: int
    infinite: int


@dataclass(frozen=True)
class CellSummary:
    """A cell's instances together. `sorted_only`, `unproven`, `cycles` and `limits` count instances.

    So do `with_strong` and `without_strong`: those proven to have a strong equilibrium, and to have none.
    """

    cost: str
    isolation: str
    distribution: str
    k: int
    n: int
    instances: int
    sorted_only: int
    unproven: int
    stability: Ratios
    anarchy: Ratios
    solve: Ratios
    left_moves: Ratios
    mean_steps: float
    cycles: int
    limits: int
    with_strong: int = 0
    without_strong: int = 0


class _RatioTally:
    def __init__(self) -> None:
        self._sum = Fraction(0)  # a sum of floats would depend on their order
        self._highest = 0.0
        self._finite = self._ones = self._infinite = 0

    def add(self, ratio: float) -> None:
        if ratio == math.inf:
            self._infinite += 1
            return
        self._finite += 1
        if ratio == 1:
            self._ones += 1
        self._sum += Fraction(ratio)
        self._highest = max(self._highest, ratio)

    def ratios(self) -> Ratios:
        if not self._finite:
            return Ratios(None, None, 0, self._infinite)
        return Ratios(float(self._sum / self._finite), self._highest, self._ones, self._infinite)


class Tally:
    """Takes one cell's rows, one at a time."""

    def __init__(self, cell: Cell) -> None:
        self._cell = cell
        self._stability, self._anarchy, self._solve, self._left_moves = (_RatioTally() for _ in range(4))
        self._outcomes: Counter[str] = Counter()
        self._sorted_only: Counter[bool] = Counter()
        self._proven: Counter[bool] = Counter()
        self._strong: Counter[bool | None] = Counter()
        self._steps = 0

    def add(self, row: Row) -> None:
        """Count a row."""
        self._stability.add(row.price_of_stability)
        self._anarchy.add(row.price_of_anarchy)
        self._solve.add(_ratio(row, row.solve_cost, row.solve_welfare))
        if row.left_moves_cost is not None:
            self._left_moves.add(_ratio(row, row.left_moves_cost, row.left_moves_welfare))
        self._outcomes[row.dynamics_outcome] += 1
        self._sorted_only[row.sorted_only] += 1
        self._proven[row.optimum_proven] += 1
        self._strong[row.strong_exists] += 1
        self._steps += row.dynamics_steps

    def summary(self) -> CellSummary:
        """What the rows come to. There must be at least one."""
        instances = self._outcomes.total()
        return CellSummary(
            *self._cell,
            instances=instances,
            sorted_only=self._sorted_only[True],
            unproven=self._proven[False],
            stability=self._stability.ratios(),
            anarchy=self._anarchy.ratios(),
            solve=self._solve.ratios(),
            left_moves=self._left_moves.ratios(),
            mean_steps=self._steps / instances,
            cycles=self._outcomes["cycle"],
            limits=self._outcomes["limit"],
            with_strong=self._strong[True],
            without_strong=self._strong[False],
        )


def _ratio(row: Row, cost: float, welfare: float | None) -> float:
    if welfare is None or row.optimum_welfare is None:
        return float(price(cost, row.optimum))
    return float(price(row.optimum_welfare, welfare))
