"""Solve a game with rules on people: exactly if it is small, else by a search and the exact check."""

from collections.abc import Iterator
from numbers import Integral
from random import Random

import numpy as np

from hedoline.algorithms.exhaustive.party_assignments import LIMIT, Limit, is_within
from hedoline.algorithms.solve.people import small_games
from hedoline.algorithms.solve.people.feasibility.decision import place
from hedoline.algorithms.solve.people.search.first_structures import mended_lineups
from hedoline.algorithms.solve.people.search.lineups import Roster
from hedoline.algorithms.solve.people.search.strategy import Search
from hedoline.algorithms.solve.people.settling import Checked
from hedoline.algorithms.solve.people.single_move import one_move_away
from hedoline.algorithms.solve.regroup.matching import heaviest_matching
from hedoline.algorithms.solve.regroup.naming import Start, succession
from hedoline.algorithms.solve.regroup.regrouping import unchanged
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.game import Game
from hedoline.model.results import Solution
from hedoline.model.structures.breaches import is_allowed
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure

QUICK = Limit(assignments=4_500_000, table_steps=60_000_000)  # 12 people in any number of groups, 15 in 3


def solve_with_people(game: Game, start: Start | None, seed: int) -> Solution:
    """Stable groups, or failing that the allowed ones that the fewest would leave."""
    start = _numbers_as_pins(game, start) if start else None
    if start and (kept := unchanged(game, start)) and not succession(kept, start).moved:
        return _solution(Checked(kept, 0), start, "the earlier groups, which are still stable")
    earlier = start if start and start[1] else None  # there are none if everyone is new
    if is_within(game, QUICK):
        allowed_structure(game, seed)  # raises, naming the rules in conflict, if there is none
    elif earlier and (near := one_move_away(game, earlier)):
        return _solution(Checked(near, 0), start, "the earlier groups, made stable by a single move")
    else:
        found = Search(Roster(game, earlier), Random(seed)).for_stability()
        if not found.leavers or not is_within(game, LIMIT):
            aim = "groups that few people have to move for" if earlier else "cheap stable groups"
            return _solution(found, start, f"a seeded search for {aim}, and then the exact check")
    found = small_games.most_stable(game, earlier)
    if found.leavers:
        best = "the grouping that the fewest would leave,"
    elif earlier:
        best = "the stable grouping that moves the fewest people,"
    else:
        best = "the cheapest stable grouping"
    return _solution(found, start, f"{best} of all that the rules allow", exhaustive=True)


def allowed_structure(game: Game, seed: int) -> Structure:
    """A random allowed structure; or RuleError if there is none, or TooLargeError if the search gave up."""
    roster, random = Roster(game), Random(seed)
    packing = roster.packing
    placement = place(game.rules, packing, [random.randrange(packing.k) for _ in packing.parties], random)
    return roster.structure(
        mended_lineups(roster, placement, [random.randrange(packing.k) for _ in roster.free])
    )


def cheap_structure(game: Game) -> tuple[Structure, bool]:
    """A cheap allowed structure, stable or not, and whether it is proven the cheapest."""
    if is_within(game, QUICK):
        allowed_structure(game, 0)
        return small_games.cheapest(game), True
    found = Search(Roster(game), Random(0), "Searching for the cheapest groups").for_cost()
    return found, found.total_cost == 0


def _numbers_as_pins(game: Game, start: Start) -> Start:
    """Whole numbers, such as a result's labels, only tell groups apart: a pin renames its holder's."""
    codes, names = start
    pinned = [person for person in game.pinned if codes[person] != NEWCOMER]
    pins = [pin for pin in game.rules.people.pinned_to if pin in names]
    if not pins or not all(isinstance(name, Integral) for name in names):
        return start
    pinned = [person for person in pinned if game.pinned[person] in pins]
    rows = np.array([pins.index(game.pinned[person]) for person in pinned], dtype=np.int64)
    # Where two pins claim one group, the one whose name it has already wins a tie.
    weights = [len(pinned) + (1 if names[codes[person]] == game.pinned[person] else 0) for person in pinned]
    renamed = list(names)
    for row, code in heaviest_matching(rows, codes[pinned], np.array(weights)).items():
        renamed[renamed.index(pins[row])], renamed[code] = renamed[code], pins[row]
    return codes, tuple(renamed)


def _solution(found: Checked, start: Start | None, method: str, exhaustive: bool = False) -> Solution:
    structure, stable = found.structure, found.leavers == 0
    if not is_allowed(structure) or is_stable(structure) != stable:
        raise RuntimeError(
            f"{structure.game} was solved wrongly, and the exact check caught it. Please report this."
        )
    names, moved = succession(structure, start) if start else (None, None)
    notes = tuple(_notes(found, exhaustive))
    none_exists = exhaustive and not stable
    return Solution(
        structure, method, stable, notes=notes, moved=moved, none_exists=none_exists, _names=names
    )


def _notes(found: Checked, exhaustive: bool) -> Iterator[str]:
    structure, game = found.structure, found.structure.game
    people = "1 person" if found.leavers == 1 else f"{found.leavers:,} people"
    if found.leavers and exhaustive:
        yield (
            "No stable grouping exists under these rules: every one that they allow was tried. "
            f"In this one {people} would rather move, which is the fewest possible."
        )
    elif found.leavers:
        yield (
            "No stable grouping was found, though one may exist: there are too many to try all. "
            f"In this one {people} would rather move, the fewest that the search found. "
            "Another seed, tighter size bounds or fewer rules may help."
        )
    if (used := len(structure.sizes)) < game.k:
        verb = "is" if used == 1 else "are"
        yield f"Only {used} of the {game.k} groups {verb} used: no better split was found."
    if game.rules.needs_company and any(len(group) == 1 for group in structure.groups):
        yield "Someone is alone with no group that the rules let them join, so their cost is infinite."
