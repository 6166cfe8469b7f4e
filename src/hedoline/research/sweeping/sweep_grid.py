"""A sweep's settings, and the game that each of its instances is."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, NamedTuple, TypeVar

from hedoline.algorithms.exhaustive.sorted_enumeration import SORTED_AGENTS, require_sorted_search
from hedoline.model.arguments import one_of, whole_number
from hedoline.model.costs.cutoff import Cutoff
from hedoline.model.errors import HedolineError
from hedoline.model.game import COST_NAMES, ISOLATIONS, Game
from hedoline.model.line import Line
from hedoline.model.values import read_values
from hedoline.research.distributions import DISTRIBUTIONS, SAMPLE, draw, fingerprint, seed_of
from hedoline.research.sweeping.variants import Variant

MOST_CELLS = 10_000  # the summary holds them all in memory
_DEFAULT_DISTRIBUTIONS = ("uniform", "lognormal")

Choice = TypeVar("Choice", int, str)


class Cell(NamedTuple):
    """One combination of settings."""

    cost: str
    isolation: str
    distribution: str
    k: int
    n: int


@dataclass(frozen=True, eq=False)
class Grid:
    """Everything that the rows depend on. `axes` has the choices for each field of `Cell`, in order."""

    axes: dict[str, tuple[Any, ...]]
    sample: Line | None
    threshold: Fraction | None
    instances: int
    seed: int
    sorted_only: bool
    variant: Variant

    @cached_property
    def cells(self) -> dict[Cell, int]:
        """Each cell and its place."""
        return {Cell(*choices): place for place, choices in enumerate(product(*self.axes.values()))}

    @property
    def total(self) -> int:
        """How many rows the finished sweep has."""
        return len(self.cells) * self.instances

    @cached_property
    def settings(self) -> str:
        """One text for all ways of asking for this sweep, which its file keeps in every row."""
        named = {
            **{name: ",".join(map(str, choices)) for name, choices in self.axes.items()},
            "sample": self.sample and fingerprint(self.sample),
            "threshold": self.threshold,
            "instances": self.instances,
            "seed": self.seed,
            "sorted_only": self.sorted_only or None,
            **self.variant.chosen,
        }
        return " ".join(f"{name}={value}" for name, value in named.items() if value is not None)

    def __iter__(self) -> Iterator[tuple[Cell, int]]:
        """One instance of every cell, then the next, so that an unfinished sweep is an even sample."""
        return ((cell, instance) for instance in range(self.instances) for cell in self.cells)

    def turn(self, cell: Cell, instance: int) -> int | None:
        """An instance's place in the order of work, or None if it is not of this grid."""
        known = cell in self.cells and 0 <= instance < self.instances
        return instance * len(self.cells) + self.cells[cell] if known else None

    def game(self, cell: Cell, instance: int) -> Game:
        """Cells that differ only in their rules share their values, so they compare in pairs."""
        seed = seed_of(self.seed, cell.distribution, cell.n, instance)
        line = Line(draw(cell.distribution, cell.n, seed, self.sample))
        threshold = None
        if cell.cost == "cutoff":
            # At twice this the game is always nice, and nobody need pay anything.
            threshold = self.threshold or (line.value(cell.n - 1) - line.value(0)) / (2 * cell.k) or 1
        rules = self.variant.game_arguments(
            cell.n, cell.k, seed_of(self.seed, "sizes", cell.n, cell.k, instance)
        )
        return Game(line, cell.k, cost=cell.cost, threshold=threshold, isolation=cell.isolation, **rules)

    def require_playable(self) -> None:
        """Refuse sizes that some combination cannot have, before any row is saved."""
        if not (self.variant.swap or self.variant.bounded):
            return
        for k, n in product(self.axes["k"], self.axes["n"]):
            try:
                require_sorted_search(Game(range(n), k, **self.variant.game_arguments(n, k, self.seed)))
            except HedolineError as error:
                raise HedolineError(f"The sweep has games with n = {n:,} and k = {k:,}. {error}") from None


def read_axes(n: Any, k: Any, cost: Any, isolation: Any, distribution: Any, sampled: bool) -> dict[str, Any]:
    """Each setting's choices in a fixed order, without repeats."""
    if distribution is None:
        distribution = SAMPLE if sampled else _DEFAULT_DISTRIBUTIONS
    axes: dict[str, Any] = {
        "cost": _names(cost, COST_NAMES, "cost"),
        "isolation": _names(isolation, ISOLATIONS, "isolation"),
        "distribution": _names(distribution, (*DISTRIBUTIONS, SAMPLE), "distribution"),
        "k": _choices(k, "k", lambda one: whole_number(one, "The number of groups, k,")),
        "n": _choices(n, "n", lambda one: whole_number(one, "The number of agents, n,")),
    }
    if axes["n"][-1] > SORTED_AGENTS:
        raise HedolineError(
            f"n is {axes['n'][-1]:,}, and a sweep takes up to {SORTED_AGENTS:,} agents. Lower n."
        )
    if (cells := prod(map(len, axes.values()))) > MOST_CELLS:
        raise HedolineError(
            f"The grid has {cells:,} cells, and the limit is {MOST_CELLS:,}. Split it into several sweeps."
        )
    return axes


def read_sample(sample: Any, axes: dict[str, Any]) -> Line | None:
    """The values to draw from, if the grid has a use for them."""
    if sample is None:
        if SAMPLE in axes["distribution"]:
            raise HedolineError(
                "The distribution 'sample' needs values to draw from. Give a FILE or sample=."
            )
        return None
    if SAMPLE not in axes["distribution"]:
        raise HedolineError(
            "Your values would go unused. Add 'sample' to the distributions, or leave them out."
        )
    line = sample if isinstance(sample, Line) else Line(read_values(sample))
    if axes["n"][-1] > line.n:
        raise HedolineError(
            f"n is {axes['n'][-1]:,}, but there are only {line.n:,} values to draw from, each at most once. "
            f"Keep n to {line.n:,} or less."
        )
    return line


def read_threshold(threshold: Any, axes: dict[str, Any]) -> Fraction | None:
    """The exact threshold, if the grid has a use for one."""
    if threshold is not None and "cutoff" not in axes["cost"]:
        raise HedolineError("Only the cutoff cost has a threshold. Add that cost, or give no threshold.")
    return None if threshold is None else Cutoff(threshold).threshold


def _names(given: Any, known: tuple[str, ...], what: str) -> tuple[str, ...]:
    chosen = _choices(given, what, lambda one: one_of(one, known, what))
    return tuple(name for name in known if name in chosen)


def _choices(given: Any, what: str, read: Callable[[Any], Choice]) -> tuple[Choice, ...]:
    several = isinstance(given, Iterable) and not isinstance(given, str)
    if not (chosen := {read(one) for one in (given if several else [given])}):
        raise HedolineError(f"{what} is empty. Give at least one choice.")
    return tuple(sorted(chosen))
