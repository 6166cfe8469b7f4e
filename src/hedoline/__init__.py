"""Split people into groups by one number so that nobody would rather be in another group.

Implements *Metric Hedonic Games on the Line* by de la Haye, Lenzner, Soheil and Wunderlich (AAMAS 2026).
The names in `__all__`, and `hedoline.sklearn.StableGroups`, are the public interface.
"""

from hedoline import report
from hedoline.algorithms.analysis import analyze, equilibria
from hedoline.algorithms.blocks import is_nice, lambda_blocks
from hedoline.algorithms.checking import check
from hedoline.algorithms.cycles import find_cycle
from hedoline.algorithms.improving import dynamics, random_labels
from hedoline.algorithms.monotonicity import Violation, find_violation
from hedoline.algorithms.optima import optimum
from hedoline.algorithms.progress import progress
from hedoline.algorithms.solving import solve
from hedoline.model.costs.custom import CustomCost, mean_squared_distance, nearest_neighbours, pair_average
from hedoline.model.errors import HedolineError, NoEquilibriumError, TooLargeError
from hedoline.model.game import Game
from hedoline.model.results import Analysis, Cycle, Group, Move, Optimum, Run, Solution, Step, Verdict
from hedoline.model.views import RENDERERS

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
    "analyze",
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
    "solve",
]

RENDERERS.update(text=report.as_text, html=report.as_notebook_html, plot=report.plot)
