"""Allowed structures for the search to start from: near a sorted one, or near the earlier groups."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise
from random import Random
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.solve.people.feasibility.packing import Packing, Placement, outwards
from hedoline.algorithms.solve.people.search.lineups import Lineup, Roster
from hedoline.algorithms.solve.regroup.naming import Start
from hedoline.algorithms.solve.regroup.regrouping import regroup
from hedoline.algorithms.solve.repair import repair
from hedoline.algorithms.solve.starts import cheap_cuts, with_all_groups
from hedoline.model.game import Game
from hedoline.model.structures.labels import NEWCOMER


class Wishes(NamedTuple):
    """The group in which each should be, if the rules allow it."""

    parties: list[int]
    free: list[int]


def sorted_cuts(roster: Roster) -> list[int]:
    """The k + 1 cuts of a sorted equilibrium without the rules on people. Some segments may be empty."""
    game = _without_people(roster)
    cuts = list(repair(game, with_all_groups(game, cheap_cuts(game)), right_first=False))
    return cuts + [game.n] * (roster.packing.k + 1 - len(cuts))


def regrouped_wishes(roster: Roster, start: Start) -> Wishes:
    """Where regrouping without the rules on people puts everyone."""
    codes, names = start
    group_at = regroup(_without_people(roster), (codes[: roster.game.n], names)).structure.codes.tolist()
    parties = [group_at[positions[len(positions) // 2]] if positions else 0 for positions in roster.positions]
    return Wishes(parties, [group_at[x] for x in roster.free])


def _without_people(roster: Roster) -> Game:
    """Without guests too, so the bounds may have to give. Average stands in for a custom cost."""
    game, packing = roster.game, roster.packing
    k = min(packing.k, game.n)
    return Game(
        game.line,
        k,
        cost=game.cost if game.has_builtin_cost else "avg",
        min_size=min(packing.smallest, game.n // k) or None,
        max_size=max(packing.largest, -(-game.n // k)),
    )


def random_cuts(roster: Roster, near: Sequence[int], random: Random) -> list[int]:
    """Cuts whose segments are up to twice or half as long as these, or as equal ones."""
    sizes = [end - start for start, end in pairwise(near)] if random.random() < 0.5 else [1] * (len(near) - 1)
    ends = list(accumulate((size + 0.01) * 2 ** random.uniform(-1, 1) for size in sizes))
    return [0, *(round(roster.game.n * end / ends[-1]) for end in ends)]


def wishes_on_the_line(roster: Roster, cuts: Sequence[int], random: Random | None = None) -> list[int]:
    """For each party, the segment of its middle, or of a random place between its ends."""
    wishes = []
    for positions in roster.positions:
        first, last = (positions[0], positions[-1]) if positions else (0, roster.game.n - 1)
        place = first + (last - first) * (random.random() if random else 0.5)
        wishes.append(bisect_right(cuts, place) - 1)
    return _spread(roster, wishes)


def _spread(roster: Roster, wishes: list[int]) -> list[int]:
    """Give rivals different wishes in the order of their values, which a greedy placement would not keep."""
    packing = roster.packing
    for clique in packing.cliques.values():
        least = 0
        ordered = sorted(clique, key=lambda party: (wishes[party], roster.positions[party]))
        for place, party in enumerate(ordered):
            wishes[party] = min(max(wishes[party], least), packing.k - len(ordered) + place)
            least = wishes[party] + 1
    return wishes


def segment_lineups(roster: Roster, placement: Placement, cuts: Sequence[int]) -> list[Lineup]:
    """The placed parties, and the free agents in segments with cuts as near these as the bounds allow."""
    packing, free = roster.packing, roster.free
    companies, fewest, most = _companies(packing, placement)
    fewest_later, most_later = sum(fewest), sum(most)
    lineups, first = [], 0
    for group, company in enumerate(companies):
        fewest_later, most_later = fewest_later - fewest[group], most_later - most[group]
        end = max(bisect_right(free, cuts[group + 1] - 1), first + fewest[group], len(free) - most_later)
        end = min(end, first + most[group], len(free) - fewest_later)
        lineups.append(Lineup(free[first:end], company))
        first = end
    return lineups


def mended_lineups(roster: Roster, placement: Placement, wishes: Sequence[int]) -> list[Lineup]:
    """The placed parties, and each free agent in the group that it wishes for unless the bounds forbid it."""
    companies, fewest, most = _companies(roster.packing, placement)
    free: list[list[int]] = [[] for _ in companies]
    for x, wish in zip(roster.free, wishes, strict=True):
        free[wish].append(x)

    def hand_over(source: int, target: int, count: int) -> None:
        nearest_last = sorted(free[source], reverse=target < source)
        nearest_last.sort(key=lambda x: roster.origin_at[x] == NEWCOMER)  # to move a newcomer is no move
        free[source], free[target] = nearest_last[:-count], free[target] + nearest_last[-count:]

    for group in range(len(free)):
        for other in outwards(group, len(free)):
            if fewest[group] <= len(free[group]) <= most[group]:
                break
            if (count := min(len(free[group]) - most[group], most[other] - len(free[other]))) > 0:
                hand_over(group, other, count)
            elif (count := min(fewest[group] - len(free[group]), len(free[other]) - fewest[other])) > 0:
                hand_over(other, group, count)
    return [Lineup(tuple(sorted(agents)), company) for agents, company in zip(free, companies, strict=True)]


def earlier_wishes(roster: Roster) -> Wishes:
    """The earlier groups, in their order on the line.

    Newcomers, and those whose group must close as there are too many, wish to be with their neighbours.
    """
    k, origin_at = roster.packing.k, np.array(roster.origin_at)
    sizes = Counter(origin for origin in roster.origin_at if origin != NEWCOMER)
    kept = list(dict.fromkeys([*roster.pinned_origins.values(), *(code for code, _ in sizes.most_common())]))[
        :k
    ]
    middles = {code: np.median(np.flatnonzero(origin_at == code)) if sizes[code] else 0 for code in kept}
    group_of = {code: group for group, code in enumerate(sorted(kept, key=middles.__getitem__))}
    wish_at = np.array([group_of.get(origin, NEWCOMER) for origin in roster.origin_at])
    if len(settled := np.flatnonzero(wish_at != NEWCOMER)):
        wish_at = wish_at[
            settled[np.searchsorted(settled, np.arange(len(wish_at))).clip(max=len(settled) - 1)]
        ]
    wishes = wish_at.clip(min=0).tolist()

    party_wishes = []
    for party, positions in enumerate(roster.positions):
        origins = (
            [roster.pinned_origins[party]] if party in roster.pinned_origins else roster.party_origins[party]
        )
        votes = [group_of[origin] for origin in origins if origin in group_of] or [
            wishes[x] for x in positions
        ]
        party_wishes.append(Counter(votes).most_common(1)[0][0] if votes else 0)
    return Wishes(party_wishes, [wishes[x] for x in roster.free])


def _companies(packing: Packing, placement: Placement) -> tuple[list[tuple[int, ...]], list[int], list[int]]:
    """Each group's parties, and the fewest and the most free agents that may join them."""
    companies: list[list[int]] = [[] for _ in range(packing.k)]
    for party, group in enumerate(placement):
        companies[group].append(party)
    loads = [sum(packing.sizes[party] for party in company) for company in companies]
    fewest = [max(packing.smallest - load, 0) for load in loads]
    return list(map(tuple, companies)), fewest, [packing.largest - load for load in loads]
