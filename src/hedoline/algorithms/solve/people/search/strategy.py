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
from hedoline.model.labels import NEWCOMER
from hedoline.model.structure import Structure

_STRICTNESS_OF_EACH_TRY = (1, 2, 4)
_LONG_GROUP = 50  # from here on, improving moves bring the cuts to rest far sooner than annealing


class Search:
    """A seeded search of one game. Making it raises `RuleError` if the rules cannot all hold."""

    def __init__(self, roster: Roster, random: Random, task: str = "Searching for stable groups") -> None:
        self._roster, self._random, self._task = roster, random, task
        self._effort = effort_for(roster)
        self._cuts = first.sorted_cuts(roster)
        wishes = first.wishes_on_the_line(roster, self._cuts)
        self._placement = place(roster.game.rules, roster.packing, wishes, random)

    def for_stability(self) -> list[Checked]:
        """Allowed structures, among which is a stable one if any was found."""
        roster, starts, found = self._roster, self._first_starts(), list[Checked]()
        if roster.start or roster.game.n > _LONG_GROUP * roster.packing.k:
            found += map(self._settled, starts)
        if roster.start and (stable := [each.structure for each in found if each.leavers == 0]):
            moves = min(len(succession(structure, roster.start).moved) for structure in stable)
            # The start itself is no answer, so someone must move unless there are newcomers to seat.
            if moves <= (0 if NEWCOMER in roster.start[0] else 1):
                return found
            self._effort = effort_for(roster, moves)
        if self._effort.by_windows:
            windows = Windows(roster, starts[-1], self._random)
            windows.improve(self._effort.steps, 1, self._report)
            windows.calm(self._effort.steps // 2)
            return [*found, self._settled(windows.lineups)]
        for strictness in _STRICTNESS_OF_EACH_TRY:
            annealer = self._annealed(starts + [self._lineups(each.structure) for each in found], strictness)
            found.append(self._settled(annealer.best.lineups))
            if annealer.best.unrest.agents:
                found.append(self._settled(annealer.last.lineups))
            if any(each.leavers == 0 for each in found):
                break
            starts = []
        return found

    def for_cost(self, known: Structure) -> Structure:
        """A cheap allowed structure, stable or not. It starts from a known one too."""
        if not self._effort.by_windows:
            return self._roster.structure(self._annealed([self._lineups(known)], 0).best.lineups)
        windows = Windows(self._roster, self._lineups(known), self._random)
        windows.improve(self._effort.steps, 0, self._report)
        return self._roster.structure(windows.lineups)

    def _annealed(self, starts: list[list[Lineup]], strictness: float) -> Annealer:
        chains = self._effort.chains
        if self._roster.start:  # few random starts are near the earlier groups
            starts = starts * max(3 * chains // (4 * len(starts)), 1)
        starts = starts + [self._random_start() for _ in range(chains - len(starts))]
        annealer = Annealer(Groups(self._roster, starts[0]), starts, strictness, self._random)
        annealer.run(self._effort.steps, self._report)
        return annealer

    def _first_starts(self) -> list[list[Lineup]]:
        """The most promising comes last."""
        roster = self._roster
        starts = [roster.with_origins(first.segment_lineups(roster, self._placement, self._cuts))]
        if roster.start:
            starts.append(self._near(first.earlier_wishes(roster)))
        elif has_a_likeness(roster):
            with contextlib.suppress(RuleError, TooLargeError):  # bounds to scale may not suit the parties
                small = likeness(roster)
                found = Search(small, self._random, "Placing the people whom rules name").for_stability()
                best = min(found, key=lambda each: (each.leavers, each.structure.total_cost))
                starts.append(self._near(scaled_up(small, small.lineups(best.structure), len(roster.free))))
        return starts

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

    def _settled(self, lineups: list[Lineup]) -> Checked:
        return settle(self._roster.structure(lineups), self._effort.rounds, self._random)

    def _lineups(self, structure: Structure) -> list[Lineup]:
        return self._roster.with_origins(self._roster.lineups(structure))

    def _report(self, share_done: float) -> None:
        report(self._task, share_done)
