"""The best sorted equilibrium for any objective that adds up over segments, by dynamic programming.

A forward pass lists the stable states layer by layer, and drops those that cannot beat a known equilibrium.
Its verdicts on stability are exact, but it adds up in floats. So a backward pass keeps whatever is within
rounding of the best, and exact sums choose among that. See docs/proofs/size-bounds.md, "The programme".
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.cheap.segment_table import Charge, rounding_tolerance
from hedoline.algorithms.solve.cut_windows import Windows, equilibrium_windows
from hedoline.algorithms.solve.exact.states import Links, States, least_over_links
from hedoline.algorithms.solve.exact.tie_breaks import Scores
from hedoline.algorithms.solve.exact.transitions import NextEnds, Transitions
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import Array

BOUNDED_AGENTS = 500  # under size bounds, the programme takes on more only while it has few states
_MOST_STATES = 500_000


class Objective(NamedTuple):
    """What the programme minimises."""

    charge: Charge
    rest: Callable[[int, Segments], Array]  # at most the charges after so many groups that end with these
    error: float = 0  # of a whole structure's charge
    is_count: bool = False  # the charge is exact, and cost only breaks ties; or else the charge is the cost
    worst: bool = False  # cost counts negatively
    next_ends: NextEnds | None = None  # where they are known already

    def of(self, cuts: Sequence[int]) -> float:
        """A whole structure's charge."""
        return float(self.charge(np.arange(len(cuts) - 1), Segments.between(cuts)).sum())


class _Layer(NamedTuple):
    """The states with one number of segments, and links to them from the layer before."""

    last: Segments
    before: Array  # the least charge of the earlier segments
    charged: Array  # the same with the last
    links: Links

    def at(self, kept: Array) -> "_Layer":
        """Only the states with these ascending numbers."""
        if len(kept) == len(self.charged):
            return self
        links = self.links._replace(
            low=kept.searchsorted(self.links.low), high=kept.searchsorted(self.links.high)
        )
        links = links.at(np.flatnonzero(links.low < links.high))
        return _Layer(self.last.at(kept), self.before[kept], self.charged[kept], links)


def best_sorted_equilibrium(
    game: Game,
    objective: Objective,
    bar: float,
    windows: Windows | None = None,
    most_states: int | None = None,
) -> list[int] | None:
    """Its cuts, or None if every sorted equilibrium is charged more than the bar.

    Among equals it splits the fewest ties, then has the most groups.

    windows: where the cuts may lie. By default that rules out empty groups under HIS, as nobody pays anything
    in such an equilibrium.
    most_states: past these it gives up, with a `TooLargeError`. Large games under bounds always have a limit.
    """
    if game.rules.bounded and game.n > BOUNDED_AGENTS:
        most_states = _MOST_STATES
    tolerance = rounding_tolerance(objective.error, bar)
    layers = _forwards(
        game, objective, bar + 2 * tolerance, windows or equilibrium_windows(game), most_states
    )
    least = min(layer.charged[layer.last.ends == game.n].min(initial=np.inf) for layer in layers)
    if least > bar + tolerance:
        return None
    layers = _near_the_best(game, layers, least, tolerance)
    if all(len(layer.charged) == 1 for layer in layers):
        return [0, *(layer.last.ends.item() for layer in layers)]
    return _exactly_best(game, objective, layers)


def _forwards(
    game: Game, objective: Objective, limit: float, windows: Windows, most_states: int | None
) -> list[_Layer]:
    states, charged = States.root(), np.zeros(1)
    layers: list[_Layer] = []
    transitions, kept = Transitions(game, windows, not objective.is_count, objective.next_ends), 0
    for group in range(game.rules.most_groups):
        report("Searching stable groupings", group / game.rules.most_groups)
        states, links = transitions.following(states, group)
        before = least_over_links(charged, links, len(states.full_since))
        charged = before + objective.charge(group, states.last)
        hopeful = np.flatnonzero(charged + objective.rest(group + 1, states.last) <= limit)
        layers.append(_Layer(states.last, before, charged, links).at(hopeful))
        if not len(hopeful):
            break
        kept += len(hopeful)
        if most_states is not None and kept > most_states:
            raise TooLargeError("The exact programme has too many states. Use fewer values or groups.")
        states, charged = states.at(hopeful), layers[-1].charged
    return layers


def _near_the_best(game: Game, layers: list[_Layer], least: float, tolerance: float) -> list[_Layer]:
    """Drop states that rounding cannot have kept from lying on a best path."""
    near: list[_Layer] = []
    for layer in reversed(layers):
        wanted = (layer.last.ends == game.n) & (layer.charged <= least + tolerance)
        if near:
            later = near[-1]
            ceilings = np.full(game.n + 1, -np.inf)
            np.maximum.at(ceilings, later.last.starts, later.before + tolerance)
            parents = later.links.parents
            links = later.links.at(
                np.flatnonzero(layer.charged[parents] <= ceilings[layer.last.ends[parents]])
            )
            wanted[links.parents] = True
            renumbered = np.flatnonzero(wanted).searchsorted(links.parents)
            near[-1] = later._replace(links=links._replace(parents=renumbered))
        if wanted.any():
            near.append(layer.at(np.flatnonzero(wanted)))
    return near[::-1]


def _exactly_best(game: Game, objective: Objective, layers: list[_Layer]) -> list[int]:
    """The same programme over the few states that are left, with exact scores."""
    scores = Scores.zero()
    parents_by_layer, finalists = [], []
    for group, layer in enumerate(layers):
        order = scores.ranking(game)
        best_ranks = least_over_links(order.argsort().astype(float), layer.links, len(layer.charged))
        parents = order[best_ranks.astype(np.int64)]
        parents_by_layer.append(parents)
        counts = objective.charge(group, layer.last) if objective.is_count else 0
        scores = scores.at(parents).extended(game, layer.last, counts, objective.worst)
        finalists.append(scores.at(np.flatnonzero(layer.last.ends == game.n)))

    finished = Scores(*map(np.concatenate, zip(*finalists, strict=True)))
    winner = finished.ranking(game)[0]
    groups, state = finished.groups[winner], finished.states[winner]
    cuts = [game.n]
    for group in reversed(range(groups)):
        cuts.append(int(layers[group].last.starts[state]))
        state = parents_by_layer[group][state]
    return cuts[::-1]
