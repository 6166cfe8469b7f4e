"""A game as the search sees it: free agents by position, and ruled parties by number."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.solve.people.feasibility.packing import Packing
from hedoline.algorithms.solve.regroup.matching import heaviest_matching
from hedoline.algorithms.solve.regroup.naming import Start
from hedoline.model.errors import People
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure


class Lineup(NamedTuple):
    """Who is in one group."""

    free: People  # ascending positions
    parties: tuple[int, ...]  # ascending
    origin: int = NEWCOMER  # when regrouping, the code of the earlier group that it continues


@dataclass(frozen=True, eq=False)
class Roster:
    """The game's people, with their earlier groups if there is a start."""

    game: Game
    start: Start | None = None

    @cached_property
    def packing(self) -> Packing:
        """The ruled parties."""
        return Packing.of_rules(self.game.rules)

    @cached_property
    def positions(self) -> list[People]:
        """The ascending positions of each ruled party's agents. A party of guests has none."""
        n = self.game.n
        position_of = self.game.line.to_input_order(np.arange(n)).tolist()
        return [
            tuple(sorted(position_of[m] for m in party.members if m < n)) for party in self.packing.parties
        ]

    @cached_property
    def free(self) -> People:
        """The ascending positions of the agents whom no rule names."""
        ruled = {x for party in self.positions for x in party}
        return tuple(x for x in range(self.game.n) if x not in ruled)

    @cached_property
    def origin_at(self) -> list[int]:
        """The earlier group of the agent at each position."""
        return list(self._origins[self.game.line.order].tolist())

    @cached_property
    def party_origins(self) -> list[list[int]]:
        """The earlier groups of each party's members, without the newcomers."""
        origins = self._origins.tolist()
        return [
            [origins[m] for m in party.members if origins[m] != NEWCOMER] for party in self.packing.parties
        ]

    @cached_property
    def pinned_origins(self) -> dict[int, int]:
        """The parties that are pinned to the name of an earlier group, with its code."""
        code_of = {name: code for code, name in enumerate(self.start[1])} if self.start else {}
        pins = (self.game.rules.people.party_of(party.members[0]).pin for party in self.packing.parties)
        return {number: code_of[pin] for number, pin in enumerate(pins) if pin is not None and pin in code_of}

    @cached_property
    def _origins(self) -> Array:
        return self.start[0] if self.start else np.full(self.game.rules.count, NEWCOMER)

    def centre(self, lineup: Lineup) -> float:
        """Where a group lies on the line, as a position: by its free agents, as parties may stray."""
        members = lineup.free or sorted(self.members(lineup))
        return members[len(members) // 2] if members else self.game.n / 2

    def members(self, lineup: Lineup) -> list[int]:
        """The positions of a group's agents."""
        return [*lineup.free, *(x for party in lineup.parties for x in self.positions[party])]

    def structure(self, lineups: Sequence[Lineup]) -> Structure:
        """The structure with these groups."""
        codes = np.empty(self.game.rules.count, dtype=np.int64)
        for code, lineup in enumerate(lineups):
            codes[self.game.line.order[list(lineup.free)]] = code
            codes[[m for party in lineup.parties for m in self.packing.parties[party].members]] = code
        return Structure.of_people_codes(self.game, codes)

    def lineups(self, structure: Structure) -> list[Lineup]:
        """The k groups of an allowed structure, empty ones too."""
        free: list[list[int]] = [[] for _ in range(self.packing.k)]
        parties: list[list[int]] = [[] for _ in range(self.packing.k)]
        for x, code in zip(self.free, structure.codes[list(self.free)].tolist(), strict=True):
            free[code].append(x)
        for number, party in enumerate(self.packing.parties):
            parties[structure.people_codes[party.members[0]]].append(number)
        return [Lineup(tuple(agents), tuple(company)) for agents, company in zip(free, parties, strict=True)]

    def with_origins(self, lineups: list[Lineup]) -> list[Lineup]:
        """The lineups, matched to the earlier groups so that the fewest people have moved."""
        if not self.start:
            return lineups
        forced = {
            number: self.pinned_origins[party]
            for number, lineup in enumerate(lineups)
            for party in lineup.parties
            if party in self.pinned_origins
        }
        taken = {NEWCOMER, *forced.values()}
        votes = [
            (number, origin)
            for number, lineup in enumerate(lineups)
            if number not in forced
            for origin in self.origins_in(lineup)
            if origin not in taken
        ]
        numbers, origins = np.array(votes, dtype=np.int64).reshape(-1, 2).T
        matched = heaviest_matching(numbers, origins, np.ones(len(votes))) | forced
        taken.update(matched.values())
        unused = (code for code in count() if code not in taken)
        return [
            lineup._replace(origin=matched[number] if number in matched else next(unused))
            for number, lineup in enumerate(lineups)
        ]

    def origins_in(self, lineup: Lineup) -> list[int]:
        """The earlier group of each of its people but the newcomers."""
        origins = [origin for x in lineup.free if (origin := self.origin_at[x]) != NEWCOMER]
        return origins + [origin for party in lineup.parties for origin in self.party_origins[party]]
