import math
from fractions import Fraction

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from hedoline.model.integers import exceeds, lowest_terms

TOTALS, DIVISORS = (
    st.integers(-(2**61), 2**61) | st.integers(-9, 9),
    st.integers(1, 2**30) | st.integers(1, 4),
)


@given(TOTALS, DIVISORS, TOTALS, DIVISORS, st.integers(-3, 3))
def test_quotients_compare_exactly_within_int64(a, b, c, d, margin):
    arrays = (np.array([number]) for number in (a, b, c, d))
    assert exceeds(*arrays, margin)[0] == (Fraction(a, b) > Fraction(c, d) + margin)


@given(st.sampled_from([1, 6, 10**25]), st.integers(0, 999), st.integers(0, 12))
def test_one_item_outside_the_sample_decides_the_common_divisor(scale, place, extra):
    integers = [12 * scale * i for i in range(1001)]
    integers[place + 1] -= extra * scale
    quotients, common = lowest_terms(np.array(integers))
    assert common == math.gcd(*integers)
    assert [quotient * common for quotient in quotients.tolist()] == integers
