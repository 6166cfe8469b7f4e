"""Small integer games: random ones, their neighbours, and simpler ones."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from random import Random

from hedoline.model.game import Game

SPAN = 100  # the highest value; without one, a climb would chase an unbounded price for ever
_SHARE_OF_NEW_SIZES = 0.1


@dataclass(frozen=True)
class Candidate:
    """A game as plain numbers, with its values ascending from 0."""

    values: tuple[int, ...]
    k: int
    sizes: tuple[int, ...] | None
    cost: str
    threshold: int | None
    isolation: str

    def game(self) -> Game:
        """The game itself."""
        return Game(
            self.values,
            self.k,
            sizes=self.sizes,
            cost=self.cost,
            threshold=self.threshold,
            isolation=self.isolation,
        )

    def with_values(self, values: list[int]) -> "Candidate":
        """The same rules on other values."""
        lowest = min(values)
        return replace(self, values=tuple(sorted(value - lowest for value in values)))


def random_candidate(random: Random, n: int, k: int, cost: str, isolation: str, swap: bool) -> Candidate:
    """Uniform values, and for a Swap game any k sizes."""
    sizes = _random_sizes(random, n, k) if swap else None
    threshold = SPAN // (k + 2) if cost == "cutoff" else None  # small enough for a game not to be nice
    rules = Candidate((), k, sizes, cost, threshold, isolation)
    return rules.with_values([random.randint(0, SPAN) for _ in range(n)])


def neighbour(random: Random, candidate: Candidate) -> Candidate:
    """One small change. Extreme games have many ties, so some changes make ties or move them as one."""
    values = list(candidate.values)
    if candidate.sizes and random.random() < _SHARE_OF_NEW_SIZES:
        return replace(candidate, sizes=_random_sizes(random, len(values), candidate.k))
    place = random.randrange(len(values))
    chosen = values[place]
    step = random.choice((-1, 1)) * random.randint(1, 1 << random.randrange(6))
    match random.choice(("anywhere", "tie", "nudge", "nudge its ties", "stretch its gap")):
        case "anywhere":
            values[place] = random.randint(values[-1] - SPAN, SPAN)
        case "tie":
            values[place] = random.choice(values)
        case "nudge":
            values[place] += step
        case "nudge its ties":
            values = [value + step if value == chosen else value for value in values]
        case "stretch its gap":
            values = [value + step if value >= chosen else value for value in values]
    changed = candidate.with_values(values)
    return changed if changed.values[-1] <= SPAN else replace(changed, values=_scaled(changed, SPAN).values)


def simpler(candidate: Candidate) -> Iterator[Candidate]:
    """Games with fewer agents, fewer groups or smaller numbers, the boldest first."""
    values = list(candidate.values)
    for place in range(len(values) if len(values) > 1 else 0):
        yield from _with_one_fewer(candidate.with_values(values[:place] + values[place + 1 :]))
    if candidate.sizes is None and candidate.k > 1:
        yield replace(candidate, k=candidate.k - 1)
    yield from (_scaled(candidate, span) for span in range(1, values[-1]))
    for place, (low, high) in enumerate(pairwise(values), 1):
        for step in sorted({high - low, (high - low) // 2, min(1, high - low)} - {0}, reverse=True):
            yield candidate.with_values(values[:place] + [value - step for value in values[place:]])
            yield candidate.with_values([*values[:place], high - step, *values[place + 1 :]])
    if candidate.threshold and candidate.threshold > 1:
        yield replace(candidate, threshold=candidate.threshold - 1)


def _random_sizes(random: Random, n: int, k: int) -> tuple[int, ...]:
    cuts = [0, *sorted(random.sample(range(1, n), k - 1)), n]
    return tuple(sorted(end - start for start, end in pairwise(cuts)))


def _with_one_fewer(candidate: Candidate) -> Iterator[Candidate]:
    """A Swap game that has lost an agent must lose a seat too, from any group."""
    if candidate.sizes is None:
        yield candidate
        return
    for group in range(candidate.k):
        seats = (size - 1 if place == group else size for place, size in enumerate(candidate.sizes))
        sizes = tuple(sorted(size for size in seats if size))
        yield replace(candidate, k=len(sizes), sizes=sizes)


def _scaled(candidate: Candidate, span: int) -> Candidate:
    """Nearly the same game, rounded so that its values end at `span`."""
    factor = span / candidate.values[-1]
    threshold = candidate.threshold and max(1, round(candidate.threshold * factor))
    return replace(candidate, threshold=threshold).with_values([round(v * factor) for v in candidate.values])
