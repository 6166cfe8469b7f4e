"""Split people into groups by one number so that nobody would rather be in another group.

Implements *Metric Hedonic Games on the Line* by de la Haye, Lenzner, Soheil and Wunderlich (AAMAS 2026).
The names in `__all__`, and `hedoline.sklearn.StableGroups`, are the public interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from hedoline import report  # noqa: F401 (gives results their repr and plot)
from hedoline.model.errors import HedolineError, NoEquilibriumError, TooLargeError
from hedoline.model.game import Game
from hedoline.model.results import Analysis, Cycle, Group, Move, Optimum, Run, Solution, Step, Verdict

if TYPE_CHECKING:
    from hedoline.algorithms.dynamics.cycles import find_cycle
    from hedoline.algorithms.dynamics.improving_moves import dynamics, random_labels
    from hedoline.algorithms.exhaustive.analysis import analyze, equilibria
    from hedoline.algorithms.optimum.methods import optimum
    from hedoline.algorithms.progress import progress
    from hedoline.algorithms.solve.dispatch import solve
    from hedoline.algorithms.solve.greedy_cover import is_nice, lambda_blocks
    from hedoline.algorithms.stability.check import check
    from hedoline.algorithms.stability.monotonicity import Violation, find_violation
    from hedoline.model.costs.custom import (
        CustomCost,
        mean_squared_distance,
        nearest_neighbours,
        pair_average,
    )
    from hedoline.research import catalogue
    from hedoline.research.alpha import alpha_coefficients, sorting_certificate
    from hedoline.research.searching.climbing import search
    from hedoline.research.sweeping.running import sweep

__all__ = [
    "Analysis",
    "CustomCost",
    "Cycle",
    "Game",
    "Group",
    "HedolineError",
    "Move",
    "NoEquilibriumError",
    "Optimum",
    "Run",
    "Solution",
    "Step",
    "TooLargeError",
    "Verdict",
    "Violation",
    "alpha_coefficients",
    "analyze",
    "catalogue",
    "check",
    "dynamics",
    "equilibria",
    "find_cycle",
    "find_violation",
    "is_nice",
    "lambda_blocks",
    "mean_squared_distance",
    "nearest_neighbours",
    "optimum",
    "pair_average",
    "progress",
    "random_labels",
    "search",
    "solve",
    "sorting_certificate",
    "sweep",
]

# These load on first use, so that a small job waits only for the algorithms that it runs.
_MODULE_OF = {
    "CustomCost": "model.costs.custom",
    "Violation": "algorithms.stability.monotonicity",
    "alpha_coefficients": "research.alpha",
    "analyze": "algorithms.exhaustive.analysis",
    "catalogue": "research.catalogue",
    "check": "algorithms.stability.check",
    "dynamics": "algorithms.dynamics.improving_moves",
    "equilibria": "algorithms.exhaustive.analysis",
    "find_cycle": "algorithms.dynamics.cycles",
    "find_violation": "algorithms.stability.monotonicity",
    "is_nice": "algorithms.solve.greedy_cover",
    "lambda_blocks": "algorithms.solve.greedy_cover",
    "mean_squared_distance": "model.costs.custom",
    "nearest_neighbours": "model.costs.custom",
    "optimum": "algorithms.optimum.methods",
    "pair_average": "model.costs.custom",
    "progress": "algorithms.progress",
    "random_labels": "algorithms.dynamics.improving_moves",
    "search": "research.searching.climbing",
    "solve": "algorithms.solve.dispatch",
    "sorting_certificate": "research.alpha",
    "sweep": "research.sweeping.running",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'hedoline' has no attribute {name!r}")
        module = import_module(f"hedoline.{_MODULE_OF[name]}")
        globals()[name] = module if name == "catalogue" else getattr(module, name)
        return globals()[name]


def __dir__() -> list[str]:
    return __all__
