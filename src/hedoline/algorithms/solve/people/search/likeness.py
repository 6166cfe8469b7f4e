"""A club-sized likeness of a large game with few rules, in which the parties' places are found quickly."""

import math

from hedoline.algorithms.solve.people.search.first_structures import Wishes
from hedoline.algorithms.solve.people.search.lineups import Lineup, Roster
from hedoline.model.game import Game

_FREE_AGENTS_KEPT = 150
_MOST_RULED = 100
_MOST_GROUPS = 16


def has_a_likeness(roster: Roster) -> bool:
    """Whether the game is large, with few rules and few groups."""
    ruled = roster.packing.count - len(roster.free)
    is_large = len(roster.free) >= 4 * _FREE_AGENTS_KEPT
    return is_large and ruled <= _MOST_RULED and roster.packing.k <= _MOST_GROUPS


def likeness(roster: Roster) -> Roster:
    """The same ruled parties under the same numbers, with evenly spaced free agents and bounds to scale."""
    game, packing = roster.game, roster.packing
    spaced = [
        roster.free[(2 * share + 1) * len(roster.free) // (2 * _FREE_AGENTS_KEPT)]
        for share in range(_FREE_AGENTS_KEPT)
    ]
    ruled = [member for party in packing.parties for member in party.members]
    people = sorted([*game.line.order[spaced].tolist(), *ruled])
    index = {person: number for number, person in enumerate(people)}
    scale = len(people) / packing.count
    return Roster(
        Game(
            [game.line.value_of(person) for person in people if person < game.n],
            packing.k,
            cost=game.cost,
            isolation=game.isolation,
            min_size=math.floor(packing.smallest * scale) or None,
            max_size=max(math.ceil(packing.largest * scale), *packing.sizes),
            together=[[index[person] for person in party] for party in game.together],
            apart=[[index[person] for person in rivals] for rivals in game.apart],
            pinned={index[person]: name for person, name in game.pinned.items()},
            utility=game.utility,
            _guests=packing.count - game.n,
        )
    )


def scaled_up(small: Roster, lineups: list[Lineup], free_agents: int) -> Wishes:
    """For the large game: each party's group in the likeness, and each free agent's nearest one's."""
    lineups = sorted(lineups, key=small.centre)
    of_party = {party: group for group, lineup in enumerate(lineups) for party in lineup.parties}
    of_free = {x: group for group, lineup in enumerate(lineups) for x in lineup.free}
    nearest = (small.free[rank * len(small.free) // free_agents] for rank in range(free_agents))
    return Wishes([of_party[party] for party in range(len(of_party))], [of_free[x] for x in nearest])
