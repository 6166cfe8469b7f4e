"""An equilibrium that few people have to move for: the best of several proposals, each checked exactly."""

import contextlib
from collections.abc import Iterator
from itertools import chain, islice
from typing import cast

import numpy as np

from hedoline.algorithms.exhaustive.sorted_enumeration import sorted_equilibria
from hedoline.algorithms.solve.afresh import Found, solve_afresh, within_exact_reach
from hedoline.algorithms.solve.greedy_cover import free_cuts
from hedoline.algorithms.solve.regroup.by_moves import settlements
from hedoline.algorithms.solve.regroup.by_segments import Heirs, Matching, OldGroups
from hedoline.algorithms.solve.regroup.naming import Start, inheritance
from hedoline.algorithms.solve.regroup.seating import reseated
from hedoline.algorithms.stability.check import is_stable
from hedoline.algorithms.stability.segment_ends import as_segments
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.breaches import is_allowed
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import Structure, rank

_WHY_SPLIT = "that keeps people in their earlier groups, or the sizes call for it"
_WHY_FEWER = "that stays closest to the earlier groups"
_GROUPS_OVER_ALL_MATCHINGS = 150  # each takes a layer of the programme
_FEWEST_MATCHINGS = 2


def unchanged(game: Game, start: Start) -> Structure | None:
    """The earlier groups, if they are still an equilibrium."""
    codes, _ = start
    if (codes == NEWCOMER).any():
        return None
    structure = Structure.of_people_codes(game, codes)
    return structure if _is_equilibrium(structure) else None


def regroup(game: Game, start: Start) -> Found:
    """For a game without rules on people."""
    codes, names = start
    if not names:
        return solve_afresh(game)
    if kept := unchanged(game, start):
        return Found(
            kept,
            "the earlier groups, which are still stable",
            "they were so before",
            why_fewer="the earlier groups were no more",
        )
    search = _Search(OldGroups(game, codes[game.line.order]))
    search.run()
    if search.best is None:  # only a custom cost can refute every proposal
        search.consider(solve_afresh(game).structure)
    if search.moves == 0:
        method = "the earlier groups, with the newcomers seated so that nobody moves"
    else:
        method = "the stable groups found that move the fewest people from the earlier ones"
    return Found(cast(Structure, search.best), method, _WHY_SPLIT, why_fewer=_WHY_FEWER)


class _Search:
    """Keeps the equilibrium that moves the fewest people and, among those, costs least."""

    def __init__(self, old: OldGroups) -> None:
        self._old, self._game = old, old.game
        self._builtin_jumps = old.game.has_builtin_cost and not old.game.rules.swaps
        self._exact = self._builtin_jumps and within_exact_reach(old.game)
        self._free = free_cuts(old.game) if self._builtin_jumps else None
        self.best: Structure | None = None
        self.moves = old.game.n
        self._suggested: list[Heirs] = []  # the matchings that suit the sorted proposals so far

    def run(self) -> None:
        """The quick proposals come first, since the best so far is a bar for the others."""
        game, old = self._game, self._old
        if self._free:
            self.consider(Structure.of_cuts(game, self._free))
        if self._builtin_jumps and len(old.members) != game.rules.most_groups:
            self.consider(solve_afresh(game).structure)  # it shows where groups might open or close
        matchings = self._matchings()
        by_medians = next(matchings)
        self._try_roughly(by_medians)
        for structure in settlements(old, self.moves, self.best):
            self.consider(structure)
        if self._exact:
            self._try_exactly(by_medians)
        elif not game.has_builtin_cost:
            with contextlib.suppress(TooLargeError):
                for structure in sorted_equilibria(game):
                    self.consider(structure, by_medians.heirs)

        affordable = _GROUPS_OVER_ALL_MATCHINGS // game.rules.most_groups if self._exact else 0
        for matching in islice(matchings, max(affordable, _FEWEST_MATCHINGS)):
            if not self.moves:
                return
            if self._exact:
                self._try_exactly(matching)
            else:
                self._try_roughly(matching)

    def _matchings(self) -> Iterator[Matching]:
        """Each once: that by medians, then any that the latest proposals suggest, then other orders."""
        orders = self._old.matchings()
        heirs: Heirs | None = next(orders)
        tried = set()
        while heirs:
            tried.add(heirs)
            yield Matching(self._old, heirs)
            heirs = next((each for each in chain(self._suggested[::-1], orders) if each not in tried), None)

    def _try_exactly(self, matching: Matching) -> None:
        game = self._game
        try:
            if cuts := matching.best(self.moves):
                self.consider(Structure.of_cuts(game, cuts), matching.heirs)
            # Under HIS, the programme uses all groups unless it is told that nobody is to pay.
            empty_if_free = self._free and not game.unhappy and not game.rules.fills_all_groups
            if empty_if_free and (cuts := matching.best(self.moves, free=True)):
                self.consider(Structure.of_cuts(game, cuts), matching.heirs)
        except TooLargeError:
            self._exact = False

    def _try_roughly(self, matching: Matching) -> None:
        proposals = [matching.order_of_sizes()] if self._game.rules.swaps else matching.repairs()
        for cuts in dict.fromkeys(map(tuple, proposals)):
            self.consider(Structure.of_cuts(self._game, cuts), matching.heirs)

    def consider(self, structure: Structure, heirs: Array | None = None) -> None:
        """Seat equal values to suit these heirs and then the best matching, and keep it if it wins."""
        if heirs is not None:
            structure = self._reseated(structure, heirs)
        structure = self._reseated(structure, self._heirs_of(structure))
        heirs = self._heirs_of(structure)
        if structure.is_sorted:
            unused = [NEWCOMER] * (self._game.rules.most_groups - len(heirs))
            self._suggested.append((*heirs.tolist(), *unused))
        moves = self._moves(structure, heirs)
        if self._beats_the_best(structure, moves) and _is_equilibrium(structure):
            self.best, self.moves = structure, moves

    def _beats_the_best(self, structure: Structure, moves: int) -> bool:
        if self.best is None or moves != self.moves:
            return moves <= self.moves
        return rank(structure) < rank(self.best)

    def _reseated(self, structure: Structure, heirs: Array) -> Structure:
        """Groups of one and the same value are ordered by their first members, which matters to lists."""
        seated = reseated(structure, self._old.codes, heirs)
        if not self._game.rules.per_group or _is_equilibrium(seated):
            return seated
        in_order = reseated(structure, self._old.codes, heirs, keep_order=True)
        options = [structure, in_order] if _is_equilibrium(in_order) else [structure]
        return min(options, key=lambda each: self._moves(each, self._heirs_of(each)))

    def _moves(self, structure: Structure, heirs: Array) -> int:
        old_codes = self._old.codes
        return int(np.count_nonzero((old_codes != NEWCOMER) & (old_codes != heirs[structure.codes])))

    def _heirs_of(self, structure: Structure) -> Array:
        inherited = inheritance(structure.codes, self._old.codes)
        return np.array([inherited.get(group, NEWCOMER) for group in range(len(structure.groups))])


def _is_equilibrium(structure: Structure) -> bool:
    return is_allowed(structure) and is_stable(as_segments(structure))
