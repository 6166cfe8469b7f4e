from dataclasses import replace

import pytest
from games import games
from hypothesis import given
from hypothesis import strategies as st
from naive import Naive

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.optimum import subset_programme


def assert_optimal(naive):
    labels = subset_programme.subset_optimum(naive.game()).labels.tolist()
    assert naive.allows(labels)
    assert naive.social_cost(labels) == min(map(naive.social_cost, naive.structures()))


@given(games(most=7, kinds=("jump", "limit", "swap", "bounds")), st.booleans(), st.booleans())
def test_it_finds_the_cheapest_allowed_structure(naive, utility, compiled):
    with compiler.forced(compiled=compiled):
        assert_optimal(replace(naive, utility=utility))


@pytest.mark.parametrize("values", [(0, 3, 7, 13, 17, 22), (0, 7, 14, 22, 29, 35), (0, 5, 12, 15, 22, 27)])
def test_rounding_that_favours_the_wrong_structure_is_overruled(monkeypatch, values):
    for bits in range(2, 7):
        monkeypatch.setattr(subset_programme, "_COST_BITS", bits)
        assert_optimal(Naive(values, 3))


@pytest.mark.parametrize("scale", [1, 10**30 + 1])
def test_hundreds_of_groups_of_repeated_values(scale):
    result = hl.optimum(hl.Game([0] * 696 + [1] + [2 * scale] * 3, k=350, max_size=2))
    assert (result.proven, result.social_cost) == (True, 2 * (2 * scale - 1))
