"""`find_cycle`: decide the finite improvement property by searching the graph of improving moves."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any

from hedoline.algorithms.dynamics.depth_first import CycleSearch, Hop
from hedoline.algorithms.dynamics.move_graphs import Node, PeopleGraph, ValueGraph
from hedoline.algorithms.dynamics.play import Play
from hedoline.algorithms.dynamics.potentials import has_potential
from hedoline.algorithms.exhaustive.search_space import require_searchable, structure_count
from hedoline.algorithms.progress import report
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game, require_game
from hedoline.model.results import Cycle, Move

CYCLE_LIMIT = 3_000_000  # structures
CYCLE_LIMIT_WITH_PEOPLE_RULES = 20_000
_TINY, _TINY_AGENTS = 5000, 12
_REMEDY = "Use fewer values, or try dynamics."

Graph = ValueGraph | PeopleGraph


def find_cycle(game: Game) -> Cycle | None:
    """Find improving moves that go round in a circle.

    Where a potential is proven, only a tiny game is searched.

    Parameters
    ----------
    game : Game

    Returns
    -------
    Cycle or None
        None if the game has the finite improvement property.

    Examples
    --------
    >>> import hedoline as hl
    >>> hl.find_cycle(hl.Game([0, 0, 1, 3], k=2, cost="max")) is None
    True
    >>> len(hl.find_cycle(hl.Game([0, 1, 2], k=2, together=[[0, 2]])).moves)
    4
    """
    require_game(game).rules.require_common_bounds("a search for cycles")
    if has_potential(game) and (game.rules.people or game.n > _TINY_AGENTS or structure_count(game) > _TINY):
        return None
    graph, total = _graph(game)
    search: CycleSearch[Node, Any] = CycleSearch(graph.edges)

    def roots() -> Iterator[Node]:
        for seen, node in enumerate(graph.nodes()):
            if seen % 1024 == 0:
                report("Searching for a cycle", len(search.finished) / total)
            yield node

    hops = search.from_any(roots())
    return None if hops is None else _replayed(graph, hops)


def _graph(game: Game) -> tuple[Graph, int]:
    if not game.rules.people:
        total = require_searchable(game, CYCLE_LIMIT, _REMEDY)
        return ValueGraph(game), total
    from hedoline.algorithms.exhaustive.party_assignments import allowed_structures

    limit = CYCLE_LIMIT_WITH_PEOPLE_RULES
    structures = list(islice(allowed_structures(game), limit + 1))
    if len(structures) > limit:
        raise TooLargeError(f"The rules allow more structures than the limit of {limit:,}. {_REMEDY}")
    return PeopleGraph(game, structures), len(structures)


def _replayed(graph: Graph, hops: list[Hop[Node, Any]]) -> Cycle:
    """The cycle on agents. A lap may exchange equal values or whole groups, so it may take several."""
    play = Play(graph.structure(hops[0].node))
    moves: list[Move] = []
    lap_starts: dict[bytes, int] = {}
    while (key := play.numbers.tobytes()) not in lap_starts:
        lap_starts[key] = len(moves)
        moves += [play.make(graph.batch(play.structure, hop.edge)) for hop in hops]
    in_use = play.structure.numbers_among(play.numbers)
    free = [number for number in range(play.structure.game.rules.most_groups) if number not in in_use]
    places: dict[Hashable, int] = {number: place for place, number in enumerate(in_use + free)}
    renamed = tuple(_renamed(move, places) for move in moves[lap_starts[key] :])
    return Cycle(play.structure, "exact search of all improving moves", renamed)


def _renamed(move: Move, names: dict[Hashable, int]) -> Move:
    companions = tuple(_renamed(companion, names) for companion in move.companions)
    return replace(move, source=names[move.source], target=names[move.target], companions=companions)
