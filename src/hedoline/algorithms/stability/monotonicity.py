"""Look for a witness that a cost breaks one of the three monotonicity conditions (Definition 3.4)."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from hedoline.model.arguments import whole_number
from hedoline.model.costs.base import Cost
from hedoline.model.errors import HedolineError

Values = tuple[Fraction, ...]

_SPANS = (3, 6, 12, 100)
_SCALES = (Fraction(1), Fraction(1, 10), Fraction(10))


@dataclass(frozen=True)
class Violation:
    """A case in which a cost is not monotone.

    Attributes
    ----------
    condition : "i", "ii" or "iii"
        Which part of the paper's Definition 3.4 fails.
    agents, groups : tuples
        The case, by values.
    explanation : str
        The sums in words.

    Examples
    --------
    >>> import hedoline as hl
    >>> likes_crowds = hl.CustomCost(lambda value, others: 1 / len(others))
    >>> hl.find_violation(likes_crowds).condition
    'ii'
    """

    condition: str
    agents: Values
    groups: tuple[Values, ...]
    explanation: str

    def __str__(self) -> str:
        return f"Condition ({self.condition}) fails: {self.explanation}"


def find_violation(cost: Cost, *, trials: int = 3000, seed: int = 0) -> Violation | None:
    """Test whether a cost is monotone, on seeded random cases from the smallest up.

    Parameters
    ----------
    cost : cost object
    trials : int
        How many cases to try.
    seed : int

    Returns
    -------
    Violation or None
        None is no proof.

    Examples
    --------
    >>> import hedoline as hl
    >>> hl.find_violation(hl.Game([1], k=1, cost="max").cost, trials=100) is None
    True
    """
    if not isinstance(cost, Cost):
        raise HedolineError("Expected a cost object. Wrap a function in CustomCost, or pass game.cost.")
    generator = np.random.default_rng(whole_number(seed, "The seed", 0))
    for trial in range(whole_number(trials, "The number of trials")):
        size = 3 + trial * 8 // trials
        span, scale = _SPANS[trial % len(_SPANS)], _SCALES[trial % len(_SCALES)]
        values = tuple(value * scale for value in sorted(generator.integers(-span, span + 1, size).tolist()))
        cut = int(generator.integers(2, size))
        for line in (values, values[::-1]):  # each condition has a mirror image
            if found := next(_violations(cost, line, cut), None):
                return found
    return None


def _violations(cost: Cost, line: Values, cut: int) -> Iterator[Violation]:
    x, y, rest = line[0], line[1], line[2:]
    if (near := cost(y, rest)) > (far := cost(x, rest)):
        words = f"{y} is nearer to {_set(rest)} than {x} is, but pays {near} there against {far}."
        yield Violation("i", (x, y), (_ascending(rest),), words)

    c, d = line[1:cut], line[cut:]
    if not (costs := [cost(x, group) for group in (c, c + d, d)])[0] <= costs[1] <= costs[2]:
        words = (
            f"{x} pays {costs[0]} in {_set(c)}, {costs[2]} in the farther {_set(d)} and {costs[1]} in both."
        )
        yield Violation("ii", (x,), (_ascending(c), _ascending(d)), words)

    c, edge = line[:cut], line[cut - 1]
    if cost(edge, c[:-1]) <= cost(edge, d):
        for place, agent in enumerate(c[:-1]):
            if cost(agent, c[:place] + c[place + 1 :]) > cost(agent, d):
                words = f"{agent} would leave {_set(c)} for {_set(d)}, but {edge}, who is nearer, would not."
                yield Violation("iii", (agent, edge), (_ascending(c), _ascending(d)), words)


def _ascending(values: Values) -> Values:
    return tuple(sorted(values))


def _set(values: Values) -> str:
    return "{" + ", ".join(map(str, sorted(values))) + "}"
