"""`find_cycle`: decide the finite improvement property by searching the graph of improving moves."""

from collections.abc import Iterator
from itertools import combinations, permutations

import numpy as np

from hedoline.algorithms.dynamics.potentials import has_potential
from hedoline.algorithms.exhaustive.count_table import CountTable
from hedoline.algorithms.exhaustive.enumeration import structure_batches
from hedoline.algorithms.exhaustive.search_space import require_searchable, structure_count
from hedoline.algorithms.progress import report
from hedoline.algorithms.stability.agent_costs import EMPTY, AgentCosts, MoveBatch, make_move
from hedoline.model.game import Game, require_game
from hedoline.model.integers import Array
from hedoline.model.results import Cycle, Move
from hedoline.model.structure import Structure

CYCLE_LIMIT = 3_000_000  # structures
_TINY, _TINY_AGENTS = 5000, 12
_SHORTCUT_NODES = 2000

Node = tuple[int, ...]  # the groups' states in descending order, with 0 for each empty one
Edge = tuple[int, int, int, int]  # source state, target state, the mover's value, its partner's or -1
Loop = list[tuple[Node, Edge]]  # each node with the edge that leaves it


def find_cycle(game: Game) -> Cycle | None:
    """An improving cycle, or None if the game has the finite improvement property.

    Where the paper proves a potential function, only a tiny game is searched.
    """
    if has_potential(require_game(game)) and (game.n > _TINY_AGENTS or structure_count(game) > _TINY):
        return None
    total = require_searchable(game, CYCLE_LIMIT, "Use fewer values, or try dynamics.")
    graph = _Graph(CountTable(game))
    finished: set[Node] = set()
    for batch in structure_batches(graph.table):
        report("Searching for a cycle", len(finished) / total)
        for root in map(tuple, batch.tolist()):
            if root not in finished and (loop := graph.loop_from(root, finished)):
                return _replayed(graph.table, graph.shortened(loop))
    return None


class _Graph:
    def __init__(self, table: CountTable) -> None:
        self.table, self.game = table, table.game
        self.ranks, self.sizes, self.strides = table.ranks, table.sizes.tolist(), table.strides.tolist()
        self._rows: dict[int, tuple[list[int], list[int]]] = {}

    def _row(self, state: int) -> tuple[list[int], list[int]]:
        """The values that a state holds, and each value's rank on joining it."""
        if state not in self._rows:
            self._rows[state] = np.flatnonzero(self.table.counts[state]).tolist(), self.ranks[state].tolist()
        return self._rows[state]

    def edges(self, node: Node) -> Iterator[tuple[Edge, Node]]:
        row, strides = self._row, self.strides
        for a, b in (combinations if self.game.sizes else permutations)(range(len(node)), 2):
            source, target = node[a], node[b]
            if not self.game.sizes and self.sizes[target] >= self.game.rules.largest:
                continue
            for x in row(source)[0]:
                left = source - strides[x]
                for y in row(target)[0] if self.game.sizes else (-1,):
                    traded = strides[y] if y >= 0 else 0
                    here, there = row(left)[1], row(target - traded)[1]
                    if there[x] < here[x] and (y < 0 or here[y] < there[y]):
                        groups = list(node)
                        groups[a], groups[b] = left + traded, target - traded + strides[x]
                        yield (source, target, x, y), tuple(sorted(groups, reverse=True))

    def loop_from(self, root: Node, finished: set[Node]) -> Loop | None:
        """A cycle that the root leads to."""
        stack, depths = [(root, self.edges(root))], {root: 0}
        taken: list[Edge] = []
        while stack:
            node, edges = stack[-1]
            for edge, following in edges:
                if following in finished:
                    continue
                taken.append(edge)
                if following in depths:
                    return [(step[0], out) for step, out in zip(stack, taken, strict=True)][
                        depths[following] :
                    ]
                depths[following] = len(stack)
                stack.append((following, self.edges(following)))
                break
            else:
                finished.add(node)
                del depths[node], stack[-1], taken[-1:]
        return None

    def shortened(self, loop: Loop) -> Loop:
        """A depth-first search wanders, so look breadth-first for a shorter cycle through its nodes."""
        for root, _ in list(loop):
            paths: dict[Node, Loop] = {root: []}
            queue = [root]
            for node in queue:
                if len(paths[node]) + 1 >= len(loop) or len(queue) > _SHORTCUT_NODES:
                    break
                for edge, following in self.edges(node):
                    if following == root:
                        loop = [*paths[node], (node, edge)]
                    elif following not in paths:
                        paths[following] = [*paths[node], (node, edge)]
                        queue.append(following)
        return loop


def _replayed(table: CountTable, loop: Loop) -> Cycle:
    """The loop on agents. A lap may exchange equal values or whole groups, so it may take several."""
    game = table.game
    kinds = np.repeat(np.arange(game.line.distinct), np.diff(game.line.boundaries))
    codes = table.structure(loop[0][0]).codes.copy()
    laps: dict[bytes, int] = {}
    steps: list[tuple[int, int, int | None]] = []
    while (key := codes.tobytes()) not in laps:
        laps[key] = len(steps)
        for _, (source_state, target_state, x, y) in loop:
            states = np.bincount(codes, table.strides[kinds], len(loop[0][0])).tolist()
            source = states.index(source_state)
            target = next(
                group for group, state in enumerate(states) if state == target_state and group != source
            )
            agent = int(np.argmax((codes == source) & (kinds == x)))
            partner = int(np.argmax((codes == target) & (kinds == y))) if y >= 0 else None
            steps.append((agent, target, partner))
            make_move(codes, *steps[-1])
    start = Structure.of_codes(game, codes)
    used = start.numbers_in(codes)
    renamed = {old: new for new, old in enumerate(used + sorted(set(range(len(loop[0][0]))) - set(used)))}
    codes = start.codes.copy()
    moves = [
        _move(game, codes, agent, renamed[target], partner) for agent, target, partner in steps[laps[key] :]
    ]
    return Cycle(start, "exact search of all improving moves", tuple(moves))


def _move(game: Game, codes: Array, agent: int, target: int, partner: int | None) -> Move:
    structure = Structure.of_codes(game, codes)
    names = structure.numbers_in(codes)
    place = names.index(target) if target in names else EMPTY
    offer = MoveBatch(np.array([agent]), place, None if partner is None else np.array([partner]))
    make_move(codes, agent, target, partner)
    return next(AgentCosts(structure).moves(offer, names, empty_name=target))
