"""A game with many groups is annealed a few groups at a time, so that a step costs no more than in a club."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from random import Random

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.people.search.annealing import Annealer
from hedoline.algorithms.solve.people.search.groups import Groups
from hedoline.algorithms.solve.people.search.lineups import Lineup, Roster
from hedoline.algorithms.stability.agent_costs import AgentCosts
from hedoline.algorithms.stability.check import improving_batches

_STEPS_IN_A_WINDOW = 500
_ANY_PARTNER = 0.3  # the chance that a window's second half is drawn without regard to the party
_MOST_RELATED = 8  # bystanders, besides the window's neighbours
_CELLS_WITH_ALL_BYSTANDERS = 300_000  # agents times groups
_CALMING_PASSES = 6
_LEAST_WINDOWS_IN_A_PASS = 10


class Windows:
    """An allowed structure that is improved in place. A window is two groups with their neighbours."""

    def __init__(self, roster: Roster, lineups: list[Lineup], random: Random) -> None:
        self._roster, self._random = roster, random
        self.lineups = list(lineups)
        self._centres = [0.0] * len(lineups)
        self._group_at = [0] * roster.game.n
        self._ruled = sorted(x for positions in roster.positions for x in positions)
        self._take_note_of(range(len(lineups)))

    def improve(self, steps: int, strictness: float, on_progress: Callable[[float], None]) -> None:
        """Anneal around the groups of random parties, each with another group that might suit it."""
        roster, random, count = self._roster, self._random, max(steps // _STEPS_IN_A_WINDOW, 1)
        for done in range(count):
            positions = random.choice(roster.positions) or (random.randrange(roster.game.n),)
            own = self._group_at[positions[0]]
            other = self._lying_at(random.randint(positions[0], positions[-1]))
            if abs(other - own) < 2 or random.random() < _ANY_PARTNER:
                distance = 2 + int(len(self.lineups) ** (random.random() ** 2))
                other = min(max(own + random.choice((-distance, distance)), 0), len(self.lineups) - 1)
            window = self._with_neighbours((own, other))
            self._anneal(window, self._related_to(window) if strictness else set(), strictness)
            on_progress((done + 1) / count)

    def calm(self, steps: int) -> None:
        """Anneal, ever more strictly, around each group that someone would leave and the target."""
        everyone_watches = self._roster.game.n * len(self.lineups) <= _CELLS_WITH_ALL_BYSTANDERS
        most = max(steps // (_CALMING_PASSES * _STEPS_IN_A_WINDOW), _LEAST_WINDOWS_IN_A_PASS)
        for done in range(_CALMING_PASSES):
            if not (wishes := self._wishes()):
                return
            for leaver in self._random.sample(sorted(wishes), min(len(wishes), most)):
                window = self._with_neighbours((self._group_at[leaver], self._group_at[wishes[leaver]]))
                watching = set(range(len(self.lineups))) if everyone_watches else self._related_to(window)
                self._anneal(window, watching, 2 ** (done + 1))
                report("Making the groups stable", done / _CALMING_PASSES)

    def _wishes(self) -> dict[int, int]:
        """The position of one leaver from each group that has any, and that of a member of its target."""
        structure = self._roster.structure(self.lineups)
        by_group: dict[int, tuple[int, int]] = {}
        for batch in improving_batches(AgentCosts(structure)):
            has_agents = 0 <= batch.target < len(structure.groups)
            for x in batch.agents.tolist():
                by_group[self._group_at[x]] = x, int(structure.groups[batch.target][0]) if has_agents else x
        return dict(by_group.values())

    def _anneal(self, window: set[int], watching: set[int], strictness: float) -> None:
        lineups = [self.lineups[group] for group in sorted(window)]
        known = Groups(self._roster, lineups, [self.lineups[group] for group in sorted(watching - window)])
        if not known.movers:
            return
        annealer = Annealer(known, [lineups], strictness, self._random)
        annealer.run(_STEPS_IN_A_WINDOW)
        for group, lineup in zip(sorted(window), annealer.best.lineups, strict=True):
            self.lineups[group] = lineup
        self._take_note_of(window)

    def _related_to(self, window: set[int]) -> set[int]:
        """The window's neighbours, and some groups that its strays may prefer or whose strays it may draw."""
        roster, related = self._roster, set[int]()
        for group in window:
            for party in self.lineups[group].parties:
                if not roster.packing.parties[party].pinned:
                    related.update(map(self._lying_at, roster.positions[party]))
            low, high = self._centres[max(group - 1, 0)], self._centres[min(group + 1, len(self.lineups) - 1)]
            nearby = self._ruled[bisect_left(self._ruled, low) : bisect_left(self._ruled, high)]
            related.update(self._group_at[x] for x in nearby)
        neighbours = self._with_neighbours(window)
        others = sorted(related - neighbours)
        return neighbours.union(self._random.sample(others, min(len(others), _MOST_RELATED)))

    def _with_neighbours(self, groups: Iterable[int]) -> set[int]:
        nearby = (other for group in groups for other in (group - 1, group, group + 1))
        return {group for group in nearby if 0 <= group < len(self.lineups)}

    def _lying_at(self, x: int) -> int:
        """A group that lies at this position on the line."""
        return min(bisect_left(self._centres, x), len(self.lineups) - 1)

    def _take_note_of(self, groups: Iterable[int]) -> None:
        """After these have changed: keep the groups in their order on the line, and know who is in which."""
        roster, changed = self._roster, set(groups)
        for group in changed:
            self._centres[group] = roster.centre(self.lineups[group])
        order = sorted(range(len(self.lineups)), key=self._centres.__getitem__)
        self.lineups, self._centres = [self.lineups[g] for g in order], [self._centres[g] for g in order]
        for group, before in enumerate(order):
            if group != before or before in changed:
                for x in roster.members(self.lineups[group]):
                    self._group_at[x] = group
