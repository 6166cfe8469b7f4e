"""Seeded random values. Sweep files depend on every draw here, so none may change within a file format."""

import hashlib
from collections.abc import Callable

import numpy as np
from numpy.random import PCG64, RandomState

from hedoline.model.integers import Array
from hedoline.model.line import Line
from hedoline.model.values import Scaled, from_fractions

SAMPLE = "sample"
_DENOMINATOR = 10**6  # short decimals keep every cost a fraction


def _mixture(random: RandomState, n: int) -> Array:
    return 4 * random.randint(3, size=n, dtype=np.int64) + random.standard_normal(n)


DISTRIBUTIONS: dict[str, Callable[[RandomState, int], Array]] = {
    "uniform": lambda random, n: random.random_sample(n),
    "normal": lambda random, n: random.standard_normal(n),
    "lognormal": lambda random, n: random.lognormal(size=n),
    "mixture": _mixture,
    "integers": lambda random, n: random.randint(10, size=n, dtype=np.int64),
}


def seed_of(*key: int | str) -> int:
    """A seed that depends on the key alone."""
    return int.from_bytes(hashlib.sha256(" ".join(map(str, key)).encode()).digest()[:16])


def draw(distribution: str, n: int, seed: int, sample: Line | None = None) -> Scaled:
    """n values from one of `DISTRIBUTIONS`, or for `SAMPLE` n different agents of the sample."""
    # NumPy promises that these two keep their streams from release to release, and Generator does not.
    random = RandomState(PCG64(seed))
    if sample is not None and distribution == SAMPLE:
        return from_fractions(sample.values(_positions(random, n, sample.n)), sample.unit)
    values = DISTRIBUTIONS[distribution](random, n)
    return Scaled(np.rint(values * _DENOMINATOR).astype(np.int64), _DENOMINATOR)


def draw_sizes(n: int, k: int, seed: int) -> tuple[int, ...]:
    """k ascending sizes that sum to n, from random cuts. Each is at least 2 where n allows that."""
    extra = 1 if n >= 2 * k else 0
    rest = n - extra * k
    cuts = 1 + _positions(RandomState(PCG64(seed)), k - 1, rest - 1)
    return tuple(sorted(size + extra for size in np.diff([0, *cuts.tolist(), rest]).tolist()))


def fingerprint(sample: Line) -> str:
    """Names a sample by its exact values, whatever their order and however they were written."""
    exact = sample.exact
    numbers = [*sample.value(0).as_integer_ratio(), *exact.step.as_integer_ratio(), *exact.ticks.tolist()]
    return hashlib.sha256(" ".join(map(hex, numbers)).encode()).hexdigest()[:16]


def _positions(random: RandomState, n: int, total: int) -> Array:
    """Floyd's algorithm, because `RandomState.choice` shuffles the whole sample for every draw."""
    chosen: set[int] = set()
    for last in range(total - n, total):
        position = int(random.randint(last + 1, dtype=np.int64))
        chosen.add(last if position in chosen else position)
    return np.array(sorted(chosen), dtype=np.int64)
