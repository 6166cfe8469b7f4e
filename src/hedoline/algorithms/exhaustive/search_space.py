"""How many structures a game has, so that a search can be refused before it starts."""

import math
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from hedoline.algorithms.exhaustive.count_table import multiplicities, table_fits
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game

_MOST_GROUPS_COUNTED = 24
_MOST_AGENTS_COUNTED = 3000
_MOST_AGENTS_WITH_A_LIMIT = 60


def structure_count(game: Game) -> int:
    """The structures of values with at most k groups; with sizes or a limit, an upper bound."""
    counts = Counter(multiplicities(game))
    k = min(game.rules.most_groups, _MOST_GROUPS_COUNTED)
    # Burnside's lemma: average, over the orders of the k groups, the assignments that each leaves alone.
    total = Fraction(0)
    for cycles in _partitions(k, k):
        ways = [1] + [0] * max(counts)
        for length in cycles:
            for agents in range(length, len(ways)):
                ways[agents] += ways[agents - length]
        symmetries = math.prod(
            length**times * math.factorial(times) for length, times in Counter(cycles).items()
        )
        total += Fraction(math.prod(ways[count] ** times for count, times in counts.items()), symmetries)
    if game.sizes is None:
        return (
            int(total)
            if game.rules.largest == game.n
            else int(min(total, _within_limit(game.n, k, game.rules.largest)))
        )
    repeats = (*game.sizes, *Counter(game.sizes).values())
    return min(int(total), math.factorial(game.n) // math.prod(map(math.factorial, repeats)))


def _within_limit(n: int, k: int, largest: int) -> int | float:
    """The ways to put n different agents into at most k groups within the limit, where that is quick."""
    if n > _MOST_AGENTS_WITH_A_LIMIT:
        return math.inf
    ways = [1] + [0] * n
    for _ in range(k):  # the first agent's group, then the rest
        ways = [1] + [
            sum(math.comb(m - 1, size - 1) * ways[m - size] for size in range(1, min(m, largest) + 1))
            for m in range(1, n + 1)
        ]
    return ways[n]


def require_searchable(game: Game, limit: int, remedy: str) -> int:
    """The number of structures, or an error that gives it, if it or the table of costs is too large."""
    game.rules.require_common_bounds("a search of all structures")
    if game.n > _MOST_AGENTS_COUNTED:
        digits = sum(math.log10(count + 1) for count in multiplicities(game))
        raise TooLargeError(
            f"{game.n:,} values can form about 1e{digits:.0f} different groups, and a search of all "
            f"structures is limited to {_MOST_AGENTS_COUNTED:,} values. {remedy}"
        )
    count = structure_count(game)
    size = f"{_written(count)} structures"
    if game.rules.swaps or game.rules.bounded:
        size = f"up to {size}"
    if count > limit:
        raise TooLargeError(f"The game has {size}, and the limit is {limit:,}. {remedy}")
    if not table_fits(game):
        groups = _written(math.prod(count + 1 for count in multiplicities(game)))
        raise TooLargeError(
            f"The game has {size} from {groups} different groups, which is too many to "
            f"tabulate (the limit is 20 different values, or 14 with a custom cost). {remedy}"
        )
    return count


def _written(count: int) -> str:
    return f"{count:,}" if count < 10**12 else f"about {Decimal(count):.1e}"


def _partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    if total == 0:
        yield ()
    for part in range(1, min(total, largest) + 1):
        yield from ((part, *rest) for rest in _partitions(total - part, part))
