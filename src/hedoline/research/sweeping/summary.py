"""Running totals for each cell. Their size does not grow with the rows, and order makes no difference."""

import math
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from hedoline.model.results import price
from hedoline.research.sweeping.grid import Cell
from hedoline.research.sweeping.rows import Row


@dataclass(frozen=True)
class Ratios:
    """Costs over the optimum. `mean` and `highest` are of the finite ones, and None if there is none."""

    mean: float | None
    highest: float | None
    ones: int
    infinite: int


@dataclass(frozen=True)
class CellSummary:
    """A cell's instances together. `sorted_only`, `unproven`, `cycles` and `limits` count instances."""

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
        self._ones += ratio == 1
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
        self._sorted_only = self._unproven = self._steps = 0

    def add(self, row: Row) -> None:
        """Count a row."""
        self._stability.add(row.price_of_stability)
        self._anarchy.add(row.price_of_anarchy)
        self._solve.add(float(price(row.solve_cost, row.optimum)))
        self._left_moves.add(float(price(row.left_moves_cost, row.optimum)))
        self._outcomes[row.dynamics_outcome] += 1
        self._sorted_only += row.sorted_only
        self._unproven += not row.optimum_proven
        self._steps += row.dynamics_steps

    def summary(self) -> CellSummary:
        """What the rows come to. There must be at least one."""
        instances = self._outcomes.total()
        return CellSummary(
            *self._cell,
            instances=instances,
            sorted_only=self._sorted_only,
            unproven=self._unproven,
            stability=self._stability.ratios(),
            anarchy=self._anarchy.ratios(),
            solve=self._solve.ratios(),
            left_moves=self._left_moves.ratios(),
            mean_steps=self._steps / instances,
            cycles=self._outcomes["cycle"],
            limits=self._outcomes["limit"],
        )
