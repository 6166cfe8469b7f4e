import random
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from naive import Naive

from hedoline import HedolineError
from hedoline.research.alpha import alpha_coefficients, sorting_certificate


def by_definition(pattern):
    """A gap's coefficient is the social cost when that gap is 1 and all others are 0."""
    n = len(pattern)
    return tuple(Naive((0,) * gap + (1,) * (n - gap), n).social_cost(pattern) for gap in range(1, n))


def two_coalitions(n):
    return [(0, *rest) for rest in product((0, 1), repeat=n - 1) if any(rest)]


@given(st.lists(st.integers(0, 3), min_size=1, max_size=9))
def test_the_coefficients_match_the_definition(pattern):
    assert alpha_coefficients(pattern) == by_definition(pattern)


def test_any_sequence_of_labels_is_a_pattern():
    expected = by_definition("BBBABAA")
    for pattern in ("BBBABAA", np.array([1, 1, 1, 0, 1, 0, 0]), iter([None, None, None, 2, None, 2, 2])):
        found = alpha_coefficients(pattern)
        assert found == expected
        assert all(type(alpha) is Fraction for alpha in found)


def test_every_pattern_of_up_to_eleven_has_a_certificate():
    for n in range(2, 12):
        for pattern in two_coalitions(n):
            assert sorting_certificate(pattern).verify(), pattern


def test_long_random_patterns_have_a_certificate():
    generator = random.Random(0)
    for _ in range(80):
        bias = generator.random()
        pattern = [0, 1, *(generator.random() < bias for _ in range(generator.randint(13, 118)))]
        generator.shuffle(pattern)
        assert sorting_certificate(pattern).verify()


@pytest.mark.parametrize("n", range(2, 8))
def test_a_certificate_holds_by_the_definition_of_the_cost(n):
    of_cut = {cut: by_definition([0] * cut + [1] * (n - cut)) for cut in range(1, n)}
    for pattern in two_coalitions(n):
        certificate = sorting_certificate(pattern)
        mixed = tuple(sum(w * of_cut[cut][gap] for cut, w in certificate.weights) for gap in range(n - 1))
        own = by_definition(pattern)
        assert mixed == certificate.coefficients
        assert all(low <= high for low, high in zip(mixed, own, strict=True))
        assert (mixed == own) == (list(pattern) == sorted(pattern))


@pytest.mark.parametrize(
    ("pattern", "weights"),
    [
        ("AABABBBB", [(6, 1)]),  # dearer at some gap
        ("AABABBBB", [(3, Fraction(1, 2))]),  # not a whole mixture
        ("AAABBB", [(3, 1), (2, 0)]),
        ("ABAB", [(1, 1)]),  # cheaper, but it leaves someone alone
        ("ABA", [(0, 1)]),
    ],
)
def test_a_forged_certificate_is_rejected(pattern, weights):
    assert not replace(sorting_certificate(pattern), weights=tuple(weights)).verify()


@pytest.mark.parametrize(
    ("tool", "pattern", "words"),
    [
        (sorting_certificate, "AAA", "has 1"),
        (sorting_certificate, "ABC", "has 3"),
        (alpha_coefficients, "", "empty"),
        (alpha_coefficients, 5, "not a sequence"),
        (alpha_coefficients, [[0], [1]], "not a sequence"),
        (alpha_coefficients, {0, 1}, "no pattern"),
        (alpha_coefficients, [0, float("nan")], "missing"),
    ],
)
def test_a_bad_pattern_is_refused(tool, pattern, words):
    with pytest.raises(HedolineError, match=words):
        tool(pattern)
