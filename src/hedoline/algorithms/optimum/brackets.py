"""What a search for the optimum has established."""

from fractions import Fraction
from typing import NamedTuple

from hedoline.model.game import Number
from hedoline.model.structures.structure import Structure


class Bracket(NamedTuple):
    """The optimum costs between `lower_bound` and the structure's cost. A custom cost may have no bound."""

    structure: Structure
    method: str
    lower_bound: Number | None

    @classmethod
    def closed(cls, structure: Structure, method: str) -> "Bracket":
        """The bracket of a structure that is known to be an optimum."""
        return cls(structure, method, structure.total_cost)

    @property
    def proven(self) -> bool:
        """Whether the structure is an optimum."""
        return self.lower_bound == self.structure.total_cost

    def bounded_by(self, bound: Number | None) -> "Bracket":
        """The same, once the optimum is also known to cost at least this much. No cost is negative."""
        cost = self.structure.total_cost
        best = max(self.lower_bound or Fraction(0), bound or Fraction(0))
        if best >= cost:
            return self._replace(lower_bound=cost)
        return self if bound is None else self._replace(lower_bound=best)
