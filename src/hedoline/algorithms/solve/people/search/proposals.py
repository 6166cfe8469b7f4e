"""Random changes to a structure. Most keep the free agents in segments, as good structures nearly do."""

from bisect import bisect_left
from collections.abc import Callable
from itertools import accumulate
from random import Random
from typing import cast

from hedoline.algorithms.solve.people.search.draft import Draft
from hedoline.algorithms.solve.people.search.groups import CALM, Group, Groups, Mover, Unrest, by_centre
from hedoline.algorithms.solve.people.search.lineups import Lineup
from hedoline.model.errors import People

_NEIGHBOUR = 0.6  # the chance that a target is next to its source on the line
_NEIGHBOUR_FOR_A_STRAY = 0.15  # the same for a single free agent: shifts serve the neighbours already
_KEEP_SIZES = 0.5  # the chance that free agents make up for a party's move although the bounds allow it
_AN_END = 0.7  # the chance that a free agent is drawn from the ends of its group
_FARTHEST = 7  # groups between a source and a random target
_NEAR_ITS_VALUES = 0.3  # the chance that a party tries a group near its members' values


class Proposer:
    """Draws changes to groups that are in their order on the line."""

    def __init__(self, groups: Groups, random: Random) -> None:
        self._known, self._random = groups, random.random
        self._roster, self._packing = groups.roster, groups.roster.packing
        self._groups: tuple[Group, ...] = ()
        self._unrest, self._draft = CALM, Draft(())
        weights: dict[Callable[[], None], float] = {self._follow_a_wish: 1}
        if any(mover.is_free for mover in groups.movers):
            weights |= {self._shift: 3, self._jump_free: 3, self._swap_free: 1.5, self._sort_pair: 0.3}
        if groups.parties:
            weights |= {self._jump_party: 3, self._swap_parties: 2, self._exchange_companies: 0.5}
        if self._roster.start:
            weights |= {self._go_home: 4, self._rename: 0.5}
        self._kinds, self._thresholds = list(weights), list(accumulate(weights.values()))

    def propose(self, groups: tuple[Group, ...], unrest: Unrest) -> dict[int, Lineup]:
        """New lineups for some of the groups. They may break rules, and there may be none."""
        self._groups, self._unrest, self._draft = groups, unrest, Draft(groups)
        self._kinds[bisect_left(self._thresholds, self._random() * self._thresholds[-1])]()
        return self._draft.changed

    def _shift(self) -> None:
        source = self._below(len(self._groups))
        spare = min(len(self._groups[source].lineup.free), self._groups[source].size - self._packing.smallest)
        target = self._other_than(source)
        most = min(spare, self._packing.largest - self._groups[target].size)
        if most > 0:
            self._send(source, target, int((most + 1) ** (self._random() ** 2)))

    def _jump_free(self) -> None:
        source = self._below(len(self._groups))
        if free := self._groups[source].lineup.free:
            self._jump(
                Mover(self._draw_free(free), True), source, self._other_than(source, _NEIGHBOUR_FOR_A_STRAY)
            )

    def _swap_free(self) -> None:
        source = self._below(len(self._groups))
        target = self._other_than(source, _NEIGHBOUR_FOR_A_STRAY)
        ours, theirs = self._groups[source].lineup.free, self._groups[target].lineup.free
        if ours and theirs:
            self._draft.move_free((self._draw_free(ours),), source, target)
            self._draft.move_free((self._draw_free(theirs),), target, source)

    def _sort_pair(self) -> None:
        source = self._below(len(self._groups))
        target = self._other_than(source)
        self._draft.sort_free(source, target)

    def _jump_party(self) -> None:
        party, source = self._draw_party()
        self._jump(party, source, self._target_for(party, source))

    def _swap_parties(self) -> None:
        party, source = self._draw_party()
        self._jump(party, source, self._target_for(party, source), swap=True)

    def _exchange_companies(self) -> None:
        _, source = self._draw_party()
        target = self._other_than(source)
        self._trade(self._groups[source].lineup.parties, self._groups[target].lineup.parties, source, target)

    def _follow_a_wish(self) -> None:
        if len(leavers := self._unrest.leavers):
            leaver = leavers[self._below(len(leavers))]
            mover = self._known.movers[leaver]
            source, target = self._group_of(mover), self._known.best_target(self._groups, leaver)
            if source is None or target >= len(self._groups):
                return  # a bystander is involved
            if mover.is_free:
                self._draft.move_free((mover.number,), source, target)
            else:
                self._draft.move_parties((mover.number,), source, target)

    def _go_home(self) -> None:
        source, roster = self._below(len(self._groups)), self._roster
        if not self._groups[source].moved:
            return
        target_of = {group.lineup.origin: number for number, group in enumerate(self._groups)}
        lineup = self._groups[source].lineup
        origins = [
            (Mover(x, True), home) for x in lineup.free if (home := roster.origin_at[x]) != lineup.origin
        ]
        origins += [(Mover(p, False), home) for p in lineup.parties for home in roster.party_origins[p]]
        if away := [
            (mover, target_of[home]) for mover, home in origins if target_of.get(home, source) != source
        ]:
            mover, target = away[self._below(len(away))]
            self._jump(mover, source, target)

    def _rename(self) -> None:
        """A group continues the earlier group of one of its people, in exchange with any that does so now."""
        source = self._below(len(self._groups))
        ours = self._groups[source].lineup
        if not self._groups[source].moved:
            return
        origins = [origin for origin in self._roster.origins_in(ours) if origin != ours.origin]
        origin = origins[self._below(len(origins))]
        heirs = [number for number, group in enumerate(self._groups) if group.lineup.origin == origin]
        if heirs:
            self._draft.rename(heirs[0], ours.origin)
        if heirs or len(self._groups) == self._packing.k:  # else a group outside the window may have it
            self._draft.rename(source, origin)

    def _jump(self, mover: Mover, source: int, target: int, swap: bool = False) -> None:
        """A party's rivals in the target come the other way, and so does another party in a swap."""
        if mover.is_free:
            self._draft.move_free((mover.number,), source, target)
            self._restore_sizes(source, target, 1)
            return
        parties, theirs = self._packing.parties, self._groups[target].lineup.parties
        cliques = parties[mover.number].cliques
        back = {other for other in theirs if not cliques.isdisjoint(parties[other].cliques)}
        if swap and theirs:
            back.add(theirs[self._below(len(theirs))])
        self._trade((mover.number,), tuple(back), source, target)

    def _trade(self, there: tuple[int, ...], back: tuple[int, ...], source: int, target: int) -> None:
        self._draft.move_parties(there, source, target)
        self._draft.move_parties(back, target, source)
        size_of = self._packing.sizes.__getitem__
        growth = sum(map(size_of, there)) - sum(map(size_of, back))
        if growth > 0:
            self._restore_sizes(source, target, growth)
        elif growth < 0:
            self._restore_sizes(target, source, -growth)

    def _restore_sizes(self, shrunk: int, grown: int, change: int) -> None:
        """Send free agents back: as many as the bounds call for, or as many as keep both sizes."""
        if self._random() >= _KEEP_SIZES:
            missing = self._packing.smallest - self._groups[shrunk].size + change
            change = max(missing, self._groups[grown].size + change - self._packing.largest)
        if change > 0:
            self._send(grown, shrunk, change)

    def _send(self, source: int, target: int, count: int) -> None:
        if self._roster.start and self._random() < 0.5:  # passing along moves more people
            self._draft.hand_over(count, source, target)
        else:
            self._draft.pass_along(count, source, target)

    def _draw_party(self) -> tuple[Mover, int]:
        party = Mover(self._known.parties[self._below(len(self._known.parties))], False)
        return party, cast(int, self._group_of(party))

    def _group_of(self, mover: Mover) -> int | None:
        for number, group in enumerate(self._groups):
            if mover.number in (group.lineup.free if mover.is_free else group.lineup.parties):
                return number
        return None

    def _draw_free(self, free: People) -> int:
        if self._random() < _AN_END:
            return free[0] if self._random() < 0.5 else free[-1]
        return free[self._below(len(free))]

    def _target_for(self, party: Mover, source: int) -> int:
        """Often a group that lies between the party's ends, or next to them."""
        positions = self._roster.positions[party.number]
        if positions and self._random() < _NEAR_ITS_VALUES:
            place = positions[0] + self._random() * (positions[-1] - positions[0])
            target = bisect_left(self._groups, place, key=by_centre) - self._below(2)
            if target != source and 0 <= target < len(self._groups):
                return target
        return self._other_than(source)

    def _other_than(self, number: int, neighbour: float = _NEIGHBOUR) -> int:
        count = len(self._groups)
        if self._random() < neighbour:
            goes_up = number == 0 or (number < count - 1 and self._random() < 0.5)
            return number + 1 if goes_up else number - 1
        first = max(number - _FARTHEST, 0)
        other = first + self._below(min(number + _FARTHEST, count - 1) - first)
        return other if other < number else other + 1

    def _below(self, count: int) -> int:
        return int(self._random() * count)  # several times faster than randrange
