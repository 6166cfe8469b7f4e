from itertools import accumulate

import numpy as np
import pytest

from hedoline.model.fixed_point.long_sums import BlockMoments, running_sums, total_moments


def plain_moments(terms):
    terms = terms.tolist()
    return [0, *accumulate(terms)], [0, *accumulate(i * term for i, term in enumerate(terms))]


@pytest.mark.parametrize("bits", [5, 52, 53, 60])
@pytest.mark.parametrize("n", [1, 64, 1500, 70_001])
def test_long_sums_match_python_integers(bits, n):
    rng = np.random.default_rng(0)
    terms = np.sort(2**bits - 1 - rng.integers(0, 2 ** (bits - 4), n))
    sums, weighted = plain_moments(terms)
    positions = np.append(rng.integers(0, n, 200), [0, n])
    assert running_sums(terms)[positions].tolist() == [sums[i] for i in positions]
    assert running_sums(terms)[n] == sums[n]
    assert total_moments(terms) == (sums[n], weighted[n])
    for sign in (1, -1):
        found = BlockMoments(sign * terms, bits).at(positions)
        assert found.sums.tolist() == [sign * sums[i] for i in positions]
        assert found.weighted.tolist() == [sign * weighted[i] for i in positions]
