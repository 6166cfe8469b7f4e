import pytest
from naive import Naive

from hedoline.algorithms.optimum.lattice_path import lattice_optimum


@pytest.mark.parametrize("scale", [1, 2**56, 10**30])
def test_it_is_exact_however_wide_the_values(scale):
    values = tuple(i * scale + i * i % 5 for i in (0, 3, 7, 8, 8, 9, 15))
    naive = Naive(values, 2, sizes=(3, 4))
    assert lattice_optimum(naive.game()).total_cost == min(map(naive.social_cost, naive.structures()))
