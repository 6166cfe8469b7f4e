"""Every structure that is stable in the sense asked for, by the search that suits the game."""

import math
from collections.abc import Iterator
from itertools import combinations

from hedoline.algorithms.exhaustive.count_table import CountTable, table_fits
from hedoline.algorithms.exhaustive.enumeration import equilibrium_batches, structure_batches
from hedoline.algorithms.exhaustive.search_space import structure_count
from hedoline.algorithms.exhaustive.sorted_enumeration import sorted_equilibria
from hedoline.algorithms.progress import report
from hedoline.algorithms.stability.check import withstands_coalitions
from hedoline.algorithms.stability.coalitions.core_filter import core_filter, require_core_searchable
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.rules.notions import Stability
from hedoline.model.structures.structure import Structure

SORTED_CORE_LIMIT = 100_000  # sorted structures


def stable_structures(game: Game, stability: Stability, sorted_only: bool) -> Iterator[Structure]:
    """Lazily, though a game past a limit is refused at once."""
    if game.rules.people:
        from hedoline.algorithms.exhaustive import party_assignments

        return (s for s in party_assignments.stable_structures(game) if s.is_sorted or not sorted_only)
    if not sorted_only:
        table, batches = stable_batches(game, stability)
        return (table.structure(states) for batch in batches for states in batch.tolist())
    candidates = sorted_equilibria(game) if stability.implies_own_move else _sorted_structures(game)
    return (structure for structure in candidates if withstands_coalitions(structure, stability))


def stable_batches(game: Game, stability: Stability) -> tuple[CountTable, Iterator[Array]]:
    """The same without rules on people, as non-empty batches of rows of the count table's states."""
    if not stability.implies_own_move:
        # Without a table there is no search, and counting a large game's structures would take seconds.
        count = structure_count(game) if table_fits(game) else math.inf
        require_core_searchable(game, count, stability.max_coalition)
        table = CountTable(game)
        in_core = core_filter(table, stability.max_coalition)
        return table, (kept for batch in structure_batches(table) if len(kept := batch[in_core(batch)]))
    table, batches = equilibrium_batches(game)
    if not stability.cooperative:
        return table, batches

    def survivors(batch: Array) -> Array:
        return batch[[withstands_coalitions(table.structure(states), stability) for states in batch.tolist()]]

    return table, (kept for kept in map(survivors, batches) if len(kept))


def _sorted_structures(game: Game) -> Iterator[Structure]:
    """Each sorted structure of values once, stable or not."""
    counts, total = range(game.rules.most_groups), 0
    for count in counts:
        if (total := total + math.comb(game.n - 1, count)) > SORTED_CORE_LIMIT:
            raise TooLargeError(
                f"The core alone is searched among at most {SORTED_CORE_LIMIT:,} sorted structures. "
                "Ask for jump and core together, or use fewer values or groups."
            )

    def generate() -> Iterator[Structure]:
        seen: set[tuple[tuple[int, ...], ...]] = set()
        ranks = game.line.value_ranks.tolist()
        for done, inner in enumerate(
            cuts for count in counts for cuts in combinations(range(1, game.n), count)
        ):
            report("Searching sorted structures", done / total)
            structure = Structure.of_cuts(game, [0, *inner, game.n])
            shape = tuple(sorted(tuple(ranks[x] for x in group) for group in structure.groups))
            if shape not in seen:
                seen.add(shape)
                yield structure

    return generate()
