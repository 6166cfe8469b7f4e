"""A change to some groups while it is being put together."""

from bisect import bisect_left
from collections.abc import Sequence

from hedoline.algorithms.solve.people.search.groups import Group
from hedoline.algorithms.solve.people.search.lineups import Lineup
from hedoline.model.errors import People


class Draft:
    """Groups are named by their place on the line. Nothing here minds the rules."""

    def __init__(self, groups: Sequence[Group]) -> None:
        self._groups = groups
        self.changed: dict[int, Lineup] = {}

    def move_free(self, agents: People, source: int, target: int) -> None:
        """Move agents who are consecutive among the source's free ones."""
        if agents:
            ours, theirs = self._lineup(source), self._lineup(target)
            first = bisect_left(ours.free, agents[0])
            left = ours.free[:first] + ours.free[first + len(agents) :]
            self.changed[source] = Lineup(left, ours.parties, ours.origin)
            self.changed[target] = Lineup(tuple(sorted(theirs.free + agents)), theirs.parties, theirs.origin)

    def move_parties(self, parties: tuple[int, ...], source: int, target: int) -> None:
        """Move some of the source's ruled parties."""
        if parties:
            ours, theirs = self._lineup(source), self._lineup(target)
            left = tuple([party for party in ours.parties if party not in parties])
            self.changed[source] = Lineup(ours.free, left, ours.origin)
            self.changed[target] = Lineup(theirs.free, tuple(sorted(theirs.parties + parties)), theirs.origin)

    def hand_over(self, count: int, source: int, target: int) -> None:
        """Move so many free agents from the end of the source that faces the target."""
        free = self._lineup(source).free
        self.move_free(free[-count:] if target > source else free[:count], source, target)

    def pass_along(self, count: int, source: int, target: int) -> None:
        """Each group from the source to the target hands over to the next, so that segments stay segments."""
        step = 1 if target > source else -1
        for giver in range(source, target, step):
            self.hand_over(count, giver, giver + step)

    def sort_free(self, lower: int, upper: int) -> None:
        """Give one group the lowest free agents of the two, and keep their sizes."""
        ours, theirs = self._lineup(lower), self._lineup(upper)
        pooled = tuple(sorted(ours.free + theirs.free))
        self.changed[lower] = ours._replace(free=pooled[: len(ours.free)])
        self.changed[upper] = theirs._replace(free=pooled[len(ours.free) :])

    def rename(self, group: int, origin: int) -> None:
        """Let the group continue this earlier one."""
        self.changed[group] = self._lineup(group)._replace(origin=origin)

    def _lineup(self, group: int) -> Lineup:
        return self.changed.get(group) or self._groups[group].lineup
