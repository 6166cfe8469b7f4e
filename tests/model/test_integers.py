from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hedoline.model.integers import exceeds, ramp_sum, running_sums

TOTALS, DIVISORS = (
    st.integers(-(2**61), 2**61) | st.integers(-9, 9),
    st.integers(1, 2**30) | st.integers(1, 4),
)


@given(TOTALS, DIVISORS, TOTALS, DIVISORS, st.integers(-3, 3))
def test_quotients_compare_exactly_within_int64(a, b, c, d, margin):
    arrays = (np.array([number]) for number in (a, b, c, d))
    assert exceeds(*arrays, margin)[0] == (Fraction(a, b) > Fraction(c, d) + margin)


@pytest.mark.parametrize("bits", [5, 52, 53, 54, 60])
@pytest.mark.parametrize("n", [1, 1500, 300_001])
def test_long_sums_match_python_integers(bits, n):
    terms = np.sort(np.random.default_rng(0).integers(2 ** (bits - 1), 2**bits, n))
    assert ramp_sum(terms, 1 - n, 2) == sum(term * (1 - n + 2 * i) for i, term in enumerate(terms.tolist()))
    sums, expected = running_sums(terms), [0, *accumulate(terms.tolist())]
    assert sums[np.arange(n + 1)].tolist() == expected
    assert sums[n] == expected[n]
