from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import hedoline as hl
from hedoline.research.distributions import DISTRIBUTIONS, SAMPLE, draw, fingerprint, seed_of

MEAN_AND_VARIANCE = {
    "uniform": (1 / 2, 1 / 12),
    "normal": (0, 1),
    "lognormal": (np.exp(0.5), (np.e - 1) * np.e),
    "mixture": (4, 1 + 32 / 3),
    "integers": (4.5, 8.25),
}


def line(values):
    return hl.Game(values, k=1).line


def drawn(name, n, seed, sample=None):
    return hl.Game(draw(name, n, seed, sample), k=1).values


@pytest.mark.parametrize("name", [*DISTRIBUTIONS, SAMPLE])
def test_a_draw_depends_on_its_seed_alone(name):
    sample = line(range(100))
    first = drawn(name, 12, 1, sample)
    assert len(first) == 12
    assert drawn(name, 12, 2, sample) != first
    assert drawn(name, 12, 1, sample) == first


@pytest.mark.parametrize("name", DISTRIBUTIONS)
def test_a_distribution_has_its_moments(name):
    values = np.array(drawn(name, 200_000, 0), dtype=float)
    assert (values.mean(), values.var()) == pytest.approx(MEAN_AND_VARIANCE[name], rel=0.05, abs=0.01)


def test_every_subset_of_a_sample_is_equally_likely():
    sample = line([Fraction(1, 3), 5, 7, 9])
    counts = Counter(drawn(SAMPLE, 2, seed, sample) for seed in range(1200))
    assert all(low < high and {low, high} <= {Fraction(1, 3), 5, 7, 9} for low, high in counts)
    assert len(counts) == 6
    assert 160 < min(counts.values()) <= max(counts.values()) < 240


def test_a_fingerprint_sees_the_values_and_not_their_order_or_writing():
    assert fingerprint(line([0.5, 2, 1])) == fingerprint(line([1, Fraction(1, 2), 2.0]))
    others = [[0.5, 1, 2], [1.5, 2, 3], [0.5, 1.5, 3.5], [0.5, 1, 1, 2], [0.5, 1.5, 2]]
    assert len({fingerprint(line(values)) for values in others}) == len(others)


def test_keys_that_run_together_have_different_seeds():
    assert seed_of(1, 23) != seed_of(12, 3)
