"""A short cycle in any directed graph that is given by its edges."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar

Node = TypeVar("Node", bound=Hashable)
Edge = TypeVar("Edge")

_SHORTCUT_NODES = 2000


class Hop(NamedTuple, Generic[Node, Edge]):
    """A node, and the edge by which a path leaves it."""

    node: Node
    edge: Edge


class CycleSearch(Generic[Node, Edge]):
    """Depth-first search, which remembers the nodes that lead to no cycle."""

    def __init__(self, edges: Callable[[Node], Iterator[tuple[Edge, Node]]]) -> None:
        self._edges = edges
        self.finished: set[Node] = set()

    def from_any(self, roots: Iterable[Node]) -> list[Hop[Node, Edge]] | None:
        """A cycle that one of the roots leads to."""
        for root in roots:
            if root not in self.finished and (cycle := self._from(root)):
                return self._shortened(cycle)
        return None

    def _from(self, root: Node) -> list[Hop[Node, Edge]] | None:
        stack, depths = [(root, self._edges(root))], {root: 0}
        path: list[Hop[Node, Edge]] = []
        while stack:
            node, edges = stack[-1]
            for edge, following in edges:
                if following in self.finished:
                    continue
                path.append(Hop(node, edge))
                if following in depths:
                    return path[depths[following] :]
                depths[following] = len(stack)
                stack.append((following, self._edges(following)))
                break
            else:
                self.finished.add(node)
                del depths[node], stack[-1], path[-1:]
        return None

    def _shortened(self, cycle: list[Hop[Node, Edge]]) -> list[Hop[Node, Edge]]:
        """A depth-first search wanders, so look breadth-first for a shorter cycle through its nodes."""
        for root, _ in list(cycle):
            paths: dict[Node, list[Hop[Node, Edge]]] = {root: []}
            queue = [root]
            for node in queue:
                if len(paths[node]) + 1 >= len(cycle) or len(queue) > _SHORTCUT_NODES:
                    break
                for edge, following in self._edges(node):
                    if following == root:
                        cycle = [*paths[node], Hop(node, edge)]
                    elif following not in paths:
                        paths[following] = [*paths[node], Hop(node, edge)]
                        queue.append(following)
        return cycle
