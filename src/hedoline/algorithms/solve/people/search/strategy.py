"""Where the search starts, and how much effort a game gets. Effort is counted in steps, never in seconds."""

from random import Random

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.people.feasibility.decision import place, place_if_easy
from hedoline.algorithms.solve.people.search import first_lineups
from hedoline.algorithms.solve.people.search.annealing import Annealer
from hedoline.algorithms.solve.people.search.groups import Groups
from hedoline.algorithms.solve.people.search.roster import Lineup, Roster
from hedoline.algorithms.solve.people.settling import Checked, settle

S = dict(steps=1000, chains=16, base=4000)
TASK = "Searching for stable groups"


def search(roster: Roster, random: Random) -> list[Checked]:
    """Good allowed structures."""
    steps = min(S["base"] + S["steps"] * len(roster.packing.parties), 4_000_000 // roster.game.n)
    if not roster.game.has_builtin_cost:
        steps //= 50
    starts = _starts(roster, S["chains"], random)
    annealer = Annealer(Groups(roster, starts[0]), starts, random)
    annealer.run(steps, lambda done: report(TASK, done))
    return [
        settle(roster.structure(state.lineups), 30, random) for state in (annealer.best, annealer.chains[0])
    ]


def _starts(roster: Roster, count: int, random: Random) -> list[list[Lineup]]:
    rules, packing, cuts = roster.game.rules, roster.packing, first_lineups.sorted_cuts(roster)
    placement = place(rules, packing, first_lineups.wishes_on_the_line(roster, cuts), random)
    starts = [first_lineups.segment_lineups(roster, placement, cuts)]
    if roster.start:
        party_wishes, free_wishes = first_lineups.earlier_wishes(roster)
        near = place_if_easy(packing, party_wishes, random) or placement
        starts += [first_lineups.mended_lineups(roster, near, free_wishes)] * max(count // 2, 1)
    while len(starts) < count:
        other_cuts = first_lineups.random_cuts(roster, cuts, random)
        wishes = first_lineups.wishes_on_the_line(roster, other_cuts, random)
        other = place_if_easy(packing, wishes, random) or placement
        starts.append(first_lineups.segment_lineups(roster, other, other_cuts))
    return [roster.with_origins(lineups) for lineups in starts]
