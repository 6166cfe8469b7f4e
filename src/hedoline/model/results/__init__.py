"""What the library returns. Results are immutable and say how they were obtained."""

from hedoline.model.results.groupings import (
    Choices,
    Group,
    Grouping,
    Optimum,
    Solution,
    names_of,
    structure_of,
)
from hedoline.model.results.moves import Cycle, Move, Run, Step, Verdict
from hedoline.model.results.price_analysis import Analysis, price

__all__ = [
    "Analysis",
    "Choices",
    "Cycle",
    "Group",
    "Grouping",
    "Move",
    "Optimum",
    "Run",
    "Solution",
    "Step",
    "Verdict",
    "names_of",
    "price",
    "structure_of",
]
