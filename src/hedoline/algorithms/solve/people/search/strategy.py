"""Where the search starts, and what it does until it has stable groups (docs/proofs/rules-on-people.md)."""

import contextlib
from random import Random

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.people.feasibility.decision import place, place_if_easy
from hedoline.algorithms.solve.people.search import first_structures as first
from hedoline.algorithms.solve.people.search.annealing import Annealer
from hedoline.algorithms.solve.people.search.effort import effort_for
from hedoline.algorithms.solve.people.search.groups import Groups
from hedoline.algorithms.solve.people.search.likeness import has_a_likeness, likeness, scaled_up
from hedoline.algorithms.solve.people.search.lineups import Lineup, Roster
from hedoline.algorithms.solve.people.search.windows import Windows
from hedoline.algorithms.solve.people.settling import Checked, settle
from hedoline.algorithms.solve.regroup.naming import succession
from hedoline.model.errors import RuleError, TooLargeError
from hedoline.model.game import Number, variant
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure

_STRICTNESS_OF_EACH_TRY = (1, 2, 4)
_LONG_GROUP = 50  # from here on, improving moves bring the cuts to rest far sooner than annealing


class Search:
    """A seeded search of one game. Making it raises `RuleError` if the rules cannot all hold."""

    def __init__(self, roster: Roster, random: Random, task: str = "Searching for stable groups") -> None:
        self._roster, self._random, self._task = roster, random, task
        self._effort = effort_for(roster)
        self._found: list[Checked] = []
        self._cuts = first.sorted_cuts(roster)
        wishes = first.wishes_on_the_line(roster, self._cuts)
        self._placement = place(roster.game.rules, roster.packing, wishes, random)

    def for_stability(self) -> Checked:
        """The best allowed structure found: the fewest leavers, then the fewest moved, then the cheapest."""
        roster, start = self._roster, self._roster.start
        starts = [roster.with_origins(first.segment_lineups(roster, self._placement, self._cuts))]
        if start:
            starts.append(self._near(first.earlier_wishes(roster)))
            self._settle(*starts)
            if not self._best.leavers:
                changes = len(succession(self._best.structure, start).moved) + list(start[0]).count(NEWCOMER)
                self._effort = effort_for(roster, changes)
            starts.append(self._near(first.regrouped_wishes(roster, start)))
            self._settle(starts[-1])
        else:
            starts += self._from_a_stand_in()
            if roster.game.n > _LONG_GROUP * roster.packing.k:
                self._settle(*starts)
        if self._effort.by_windows:
            self._by_windows(starts[-1])
        else:
            self._as_a_whole(starts)
        return self._best

    def for_cost(self) -> Structure:
        """The cheapest allowed structure found, stable or not."""
        stable = self.for_stability().structure
        if self._effort.by_windows:
            windows = Windows(self._roster, self._lineups(stable), self._random)
            windows.improve(self._effort.steps, 0, self._report)
            lineups = windows.lineups
        else:
            lineups = self._annealed([self._lineups(stable)], 0).best.lineups
        return min(stable, self._roster.structure(lineups), key=_price)

    def _as_a_whole(self, starts: list[list[Lineup]]) -> None:
        for strictness in _STRICTNESS_OF_EACH_TRY:
            annealer = self._annealed(
                starts + [self._lineups(each.structure) for each in self._found], strictness
            )
            self._settle(annealer.best.lineups)
            if annealer.best.unrest.agents:
                self._settle(annealer.last.lineups)
            if not self._best.leavers:
                return
            starts = []

    def _by_windows(self, start: list[Lineup]) -> None:
        windows = Windows(
            self._roster, self._lineups(self._best.structure) if self._found else start, self._random
        )
        windows.improve(self._effort.steps, 1, self._report)
        windows.calm(self._effort.steps // 2)
        self._settle(windows.lineups)

    def _annealed(self, starts: list[list[Lineup]], strictness: float) -> Annealer:
        chains = self._effort.chains
        if self._roster.start:  # few random starts are near the earlier groups
            starts = starts * max(3 * chains // (4 * len(starts)), 1)
        starts = starts + [self._random_start() for _ in range(chains - len(starts))]
        annealer = Annealer(Groups(self._roster, starts[0]), starts, strictness, self._random)
        annealer.run(self._effort.steps, self._report)
        return annealer

    def _from_a_stand_in(self) -> list[list[Lineup]]:
        """A start from the solution of a like game whose steps are far quicker, if there is such a game."""
        roster = self._roster
        if not roster.game.has_builtin_cost:
            return [self._solve(Roster(variant(roster.game, cost="avg")))]
        if has_a_likeness(roster):
            with contextlib.suppress(RuleError, TooLargeError):  # bounds to scale may not suit the parties
                small = likeness(roster)
                return [self._near(scaled_up(small, self._solve(small), len(roster.free)))]
        return []

    def _solve(self, stand_in: Roster) -> list[Lineup]:
        search = Search(stand_in, self._random, "Placing the people whom rules name")
        return stand_in.lineups(search.for_stability().structure)

    def _near(self, wishes: first.Wishes) -> list[Lineup]:
        roster = self._roster
        placement = place_if_easy(roster.packing, wishes.parties, self._random) or self._placement
        return roster.with_origins(first.mended_lineups(roster, placement, wishes.free))

    def _random_start(self) -> list[Lineup]:
        roster, random = self._roster, self._random
        cuts = first.random_cuts(roster, self._cuts, random)
        wishes = first.wishes_on_the_line(roster, cuts, random)
        placement = place_if_easy(roster.packing, wishes, random) or self._placement
        return roster.with_origins(first.segment_lineups(roster, placement, cuts))

    def _settle(self, *candidates: list[Lineup]) -> None:
        """Make improving moves from each, and keep what comes of it, with the best first."""
        for lineups in candidates:
            self._found.append(settle(self._roster.structure(lineups), self._effort.rounds, self._random))
        self._found.sort(key=self._merit)

    @property
    def _best(self) -> Checked:
        return self._found[0]

    def _merit(self, found: Checked) -> tuple[int, int, tuple[int, Number]]:
        start = self._roster.start
        moved = len(succession(found.structure, start).moved) if start else 0
        return found.leavers, moved, _price(found.structure)

    def _lineups(self, structure: Structure) -> list[Lineup]:
        return self._roster.with_origins(self._roster.lineups(structure))

    def _report(self, share_done: float) -> None:
        report(self._task, share_done)


def _price(structure: Structure) -> tuple[int, Number]:
    """Among infinite social costs, fewer alone is cheaper."""
    alone = sum(len(group) == 1 for group in structure.groups)
    return alone if structure.game.rules.needs_company else 0, structure.total_cost
