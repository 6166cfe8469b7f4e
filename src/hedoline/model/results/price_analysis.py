"""What stability costs: equilibria against the optimum."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from hedoline.model.game import Number
from hedoline.model.results.groupings import Optimum, Solution
from hedoline.model.results.views import Shown
from hedoline.model.rules.notions import Stability


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(Shown):
    """The optimum against the best and the worst equilibrium.

    Attributes
    ----------
    optimum : Optimum
    best, worst : Solution or None
        None, like the prices, if there is no equilibrium of the kind that was asked for.
    count : int or None
        How many equilibria there are. It is None where sorted ones were compared without listing them.
    sorted_only : bool
    method : str

    Examples
    --------
    >>> import hedoline as hl
    >>> analysis = hl.analyze(hl.Game([1, 1, 1, 4, 6, 8, 8], k=2))
    >>> analysis.count, analysis.price_of_stability
    (1, Fraction(15, 14))
    """

    optimum: Optimum
    best: Solution | None
    worst: Solution | None
    count: int | None
    sorted_only: bool
    method: str
    stability: Stability = field(default=Stability(), kw_only=True)

    @property
    def price_of_anarchy(self) -> Number | None:
        """The worst equilibrium's cost over the optimum's; with utility, the optimum's welfare over its."""
        return self._price(self.worst)

    @property
    def price_of_stability(self) -> Number | None:
        """The same for the best equilibrium."""
        return self._price(self.best)

    def _price(self, equilibrium: Solution | None) -> Number | None:
        if equilibrium is None:
            return None
        game = equilibrium.game
        cost, least = equilibrium._structure.total_cost, self.optimum._structure.total_cost
        welfare, most = equilibrium._structure.welfare, self.optimum._structure.welfare
        return game.reported(price(cost, least) if welfare is None or most is None else price(most, welfare))

    @property
    def exact(self) -> bool:
        """Whether the prices are the game's own: all equilibria, against a proven optimum."""
        return self.optimum.proven and not self.sorted_only


def price(cost: Number, optimum: Number) -> Number:
    """cost / optimum: 1 where both are 0 or both infinite, and infinite where only the optimum is 0."""
    if cost == optimum:
        return Fraction(1)
    return math.inf if optimum == 0 or cost == math.inf else cost / optimum
