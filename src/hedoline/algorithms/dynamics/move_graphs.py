"""The graph of improving moves between structures: of values, or of people where rules tell them apart."""

from collections.abc import Iterator
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.exhaustive.count_table import CountTable
from hedoline.algorithms.exhaustive.enumeration import structure_batches
from hedoline.algorithms.stability.agent_costs import EMPTY, AgentCosts, MoveBatch
from hedoline.algorithms.stability.check import improving_batches
from hedoline.model.game import Game
from hedoline.model.structures.structure import Structure

Node = tuple[int, ...]


class ValueMove(NamedTuple):
    """A move between two states of the count table. Values go by their rank among the distinct ones."""

    source: int
    target: int
    value: int
    partner_value: int | None


class _Row(NamedTuple):
    values: list[int]  # those that the state holds
    ranks: list[int]  # of each value's cost on joining it


class ValueGraph:
    """A node is the groups' states in descending order, with 0 for each empty one."""

    def __init__(self, game: Game) -> None:
        self._table, self._rules = CountTable(game), game.rules
        self._sizes, self._strides = self._table.sizes.tolist(), self._table.strides.tolist()
        self._rows: dict[int, _Row] = {}

    def nodes(self) -> Iterator[Node]:
        """Every allowed structure."""
        return (tuple(states) for batch in structure_batches(self._table) for states in batch.tolist())

    def structure(self, node: Node) -> Structure:
        """One structure with these values."""
        return self._table.structure(node)

    def edges(self, node: Node) -> Iterator[tuple[ValueMove, Node]]:
        """The improving moves from a node, and where each leads."""
        pairs, moves = (combinations, self._swaps) if self._rules.swaps else (permutations, self._jumps)
        for a, b in pairs(range(len(node)), 2):
            for move in moves(node[a], node[b]):
                shifted = self._strides[move.value]
                if move.partner_value is not None:
                    shifted -= self._strides[move.partner_value]
                groups = list(node)
                groups[a] -= shifted
                groups[b] += shifted
                yield move, tuple(sorted(groups, reverse=True))

    def batch(self, structure: Structure, move: ValueMove) -> MoveBatch:
        """The move as agents of this structure can make it."""
        line = structure.game.line
        values = line.value_ranks
        states = [int(self._table.strides[values[members]].sum()) for members in structure.members]
        source = states.index(move.source)
        others = (group for group, state in enumerate(states) if state == move.target and group != source)
        target = next(others, EMPTY)
        agent = np.flatnonzero((structure.codes == source) & (values == move.value))[:1]
        if move.partner_value is None:
            return MoveBatch(agent, target)
        partner = np.flatnonzero((structure.codes == target) & (values == move.partner_value))[:1]
        return MoveBatch(agent, target, partner)

    def _jumps(self, source: int, target: int) -> Iterator[ValueMove]:
        if self._sizes[source] > self._rules.smallest and self._sizes[target] < self._rules.largest:
            there = self._row(target).ranks
            for x in self._row(source).values:
                if there[x] < self._row(source - self._strides[x]).ranks[x]:
                    yield ValueMove(source, target, x, None)

    def _swaps(self, source: int, target: int) -> Iterator[ValueMove]:
        for x in self._row(source).values:
            here = self._row(source - self._strides[x]).ranks
            for y in self._row(target).values:
                there = self._row(target - self._strides[y]).ranks
                if there[x] < here[x] and here[y] < there[y]:
                    yield ValueMove(source, target, x, y)

    def _row(self, state: int) -> _Row:
        if state not in self._rows:
            table = self._table
            self._rows[state] = _Row(
                np.flatnonzero(table.counts[state]).tolist(), table.ranks[state].tolist()
            )
        return self._rows[state]


class PeopleGraph:
    """A node is each person's group, numbered as results number them."""

    def __init__(self, game: Game, structures: list[Structure]) -> None:
        self._game, self._structures = game, structures

    def nodes(self) -> Iterator[Node]:
        """Every allowed structure."""
        return (tuple(structure.people_codes.tolist()) for structure in self._structures)

    def structure(self, node: Node) -> Structure:
        """The structure that a node stands for."""
        return Structure.of_people_codes(self._game, np.array(node))

    def edges(self, node: Node) -> Iterator[tuple[MoveBatch, Node]]:
        """The improving moves from a node, and where each leads."""
        game = self._game
        for batch in improving_batches(AgentCosts(self.structure(node))):
            for row in range(len(batch)):
                move = batch[row : row + 1]
                party = game.rules.people.party_of(int(game.line.order[move.agents[0]]))
                codes = np.array(node)
                codes[list(party.members)] = max(node) + 1 if move.target == EMPTY else move.target
                yield move, tuple(Structure.of_people_codes(game, codes).people_codes.tolist())

    def batch(self, structure: Structure, move: MoveBatch) -> MoveBatch:
        """The move as agents of this structure can make it."""
        return move
