"""The parties whose members would all gain by jumping as one."""

import numpy as np

from hedoline.algorithms.stability.agent_costs import AgentCosts
from hedoline.algorithms.stability.exact_comparison import Comparison, gains
from hedoline.model.costs.base import Evaluator
from hedoline.model.game import Game
from hedoline.model.integers import Array


class Parties:
    """The parties of at least two agents, laid end to end so that one pass asks them all."""

    def __init__(self, agent_costs: AgentCosts) -> None:
        self._costs, self._game = agent_costs, agent_costs.structure.game
        self._parties = _positions(self._game)
        lengths = np.array([len(party) for party in self._parties], dtype=np.int64)
        self.members = np.concatenate([lengths[:0], *self._parties])
        self._party_of = np.repeat(np.arange(len(lengths)), lengths)
        self._companions = (lengths - 1)[self._party_of]
        self._firsts = np.cumsum(lengths) - lengths
        self._within: dict[Evaluator, Array] = {}

    def gaining_in(self, target: int) -> list[Array]:
        """The positions of each party that is whole in another group and would gain, allowed or not."""
        if not self._parties:
            return []
        codes = self._costs.structure.codes[self.members]
        gaining = (codes != target) & (codes == codes[self._firsts][self._party_of])
        asked = np.flatnonzero(self._all_of_each_party(gaining)[self._party_of])

        def compare(evaluator: Evaluator, cases: Array) -> Comparison:
            rows = asked[cases]
            return *self._costs.now(evaluator, self.members[rows]), *self._after(evaluator, rows, target)

        gaining[asked] = gains(self._game, len(asked), compare)
        return [self._parties[number] for number in np.flatnonzero(self._all_of_each_party(gaining))]

    def _all_of_each_party(self, by_member: Array) -> Array:
        return np.asarray(np.logical_and.reduceat(by_member, self._firsts))

    def _after(self, evaluator: Evaluator, rows: Array, target: int) -> tuple[Array, Array]:
        """What these members would pay among the target's agents and their own party."""
        company, agents = self._costs.company(target), self.members[rows]
        divisors = evaluator.divisor(len(company) + self._companions[rows])
        if not self._game.has_builtin_cost:
            joined = (np.union1d(company, self._parties[number]) for number in self._party_of[rows])
            totals = [evaluator.totals(group, agents[[row]])[0] for row, group in enumerate(joined)]
            return np.array(totals, dtype=object), divisors
        if evaluator not in self._within:
            self._within[evaluator] = np.concatenate([evaluator.totals(p, p) for p in self._parties])
        within = self._within[evaluator][rows]
        outside, _ = self._costs.joining(evaluator, agents, target)
        return (within + outside if evaluator.averaged else np.maximum(within, outside)), divisors


def _positions(game: Game) -> list[Array]:
    if not game.rules.people:
        return []
    position_of = game.line.to_input_order(np.arange(game.n))
    agents = ([person for person in party.members if person < game.n] for party in game.rules.people.parties)
    return [np.sort(position_of[members]) for members in agents if len(members) > 1]
