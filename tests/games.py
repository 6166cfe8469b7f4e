"""Hypothesis strategies for small games with many ties, near-ties and awkward magnitudes."""

from fractions import Fraction
from itertools import pairwise

from hypothesis import settings
from hypothesis import strategies as st
from naive import Naive

COSTS = ("avg", "max", "cutoff")
many_examples = settings(max_examples=3 * settings().max_examples)

# Each turns (a small integer, a nudge) into a value. Wide ones overflow int64, or hide the nudge.
WRITINGS = (
    lambda whole, nudge: whole,
    lambda whole, nudge: whole,
    lambda whole, nudge: whole / 10,
    lambda whole, nudge: Fraction(whole - 5, 3),
    lambda whole, nudge: whole * 2**54 + nudge,
    lambda whole, nudge: whole * 10**30 + nudge,
)


@st.composite
def games(draw, most=7, costs=COSTS, kinds=("jump", "limit", "swap"), isolations=("happy", "unhappy"), k=4):
    n = draw(st.integers(1, most) | st.just(most))
    span, write = draw(st.sampled_from([2, 4, 9, 40])), draw(st.sampled_from(WRITINGS))
    pairs = st.tuples(st.integers(0, span), st.integers(0, 2))
    values = tuple(write(*pair) for pair in draw(st.lists(pairs, min_size=n, max_size=n)))
    cost, kind, k = draw(st.sampled_from(costs)), draw(st.sampled_from(kinds)), draw(st.integers(1, k))
    threshold = None
    if cost == "cutoff":
        threshold = Fraction(str(write(draw(st.integers(1, span // 2)), 1))) - Fraction(str(write(0, 0)))
    sizes = max_size = None
    if kind == "swap":
        cuts = sorted({0, n, *draw(st.lists(st.integers(0, n), min_size=k - 1, max_size=k - 1))})
        sizes = tuple(b - a for a, b in pairwise(cuts))
        k = len(sizes)
    elif kind == "limit":
        max_size = -(-n // k) + draw(st.integers(0, 2))
    return Naive(values, k, cost, threshold, draw(st.sampled_from(isolations)), max_size, sizes)


@st.composite
def labelled_games(draw, **options):
    naive = draw(games(**options))
    n = len(naive.values)
    seats = [g for g in range(naive.k) for _ in range(naive.sizes[g] if naive.sizes else naive.max_size or n)]
    return naive, draw(st.permutations(seats))[:n]
