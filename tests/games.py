"""Hypothesis strategies for small games with many ties, near-ties and awkward magnitudes."""

from fractions import Fraction
from itertools import pairwise

from hypothesis import settings
from hypothesis import strategies as st
from naive import Naive

COSTS = ("avg", "max", "cutoff")
many_examples = settings(max_examples=2 * settings().max_examples)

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
    """Further kinds: "bounds" (with min_size), "lists" (of bounds), "people" (rules on them), "utility"."""
    n = draw(st.integers(1, most) | st.just(most))
    span, write = draw(st.sampled_from([2, 4, 9, 40])), draw(st.sampled_from(WRITINGS))
    pairs = st.tuples(st.integers(0, span), st.integers(0, 2))
    values = tuple(write(*pair) for pair in draw(st.lists(pairs, min_size=n, max_size=n)))
    cost, kind, k = draw(st.sampled_from(costs)), draw(st.sampled_from(kinds)), draw(st.integers(1, k))
    threshold = None
    if cost == "cutoff":
        threshold = Fraction(str(write(draw(st.integers(1, span // 2)), 1))) - Fraction(str(write(0, 0)))
    sizes = max_size = None
    rules = {}
    if kind == "swap":
        cuts = sorted({0, n, *draw(st.lists(st.integers(0, n), min_size=k - 1, max_size=k - 1))})
        sizes = tuple(b - a for a, b in pairwise(cuts))
        k = len(sizes)
    elif kind == "limit":
        max_size = -(-n // k) + draw(st.integers(0, 2))
    elif kind in ("bounds", "lists"):
        k = min(k, n)
        rules["min_size"], max_size = draw(_bounds(n, k) if kind == "bounds" else _lists_of_bounds(n, k))
    elif kind == "people":
        rules, k, max_size = draw(_people_rules(n, k))
    elif kind == "utility":
        rules["utility"] = True
    return Naive(values, k, cost, threshold, draw(st.sampled_from(isolations)), max_size, sizes, **rules)


@st.composite
def _bounds(draw, n, k):
    return draw(st.integers(1, n // k)), draw(st.none() | st.integers(-(-n // k), -(-n // k) + 2))


@st.composite
def _lists_of_bounds(draw, n, k):
    cuts = [0, *sorted(draw(st.permutations(range(1, n)))[: k - 1]), n]
    sizes = [b - a for a, b in pairwise(cuts)]
    lower = tuple(max(1, size - draw(st.integers(0, 2))) for size in sizes)
    upper = tuple(size + draw(st.integers(0, 2)) for size in sizes)
    return draw(st.sampled_from([(lower, upper), (None, upper), (lower, None), (min(lower), upper)]))


@st.composite
def _people_rules(draw, n, k):
    """Rules that a hidden grouping obeys, so that they can all hold. There is at least one."""
    guests = draw(st.sampled_from([0, 0, 1, 2]))
    hidden = draw(st.lists(st.integers(0, k - 1), min_size=n + guests, max_size=n + guests))
    people = st.integers(0, n + guests - 1)
    sets = draw(st.lists(st.lists(people, min_size=2, max_size=3, unique=True), max_size=4)) if n > 1 else []
    together = [tuple(s) for s in sets if len({hidden[x] for x in s}) == 1]
    apart = [tuple(s) for s in sets if len({hidden[x] for x in s}) == len(s)]
    pins = draw(st.lists(people, min_size=0 if together or apart else 1, max_size=2))
    pins += [g for g in range(n, n + guests) if not any(g in s and min(s) < n for s in together)]
    rules = {"together": tuple(together), "apart": tuple(apart), "guests": guests}
    rules["pinned"] = {person: "RGBYWK"[hidden[person]] for person in pins}
    sizes = [hidden.count(group) for group in range(k)]
    if min(sizes) and draw(st.booleans()):
        rules["min_size"] = draw(st.integers(1, min(sizes)))
    return rules, k, draw(st.none() | st.integers(max(sizes), max(sizes) + 1))


@st.composite
def labelled_games(draw, **options):
    naive = draw(games(**options))
    n = len(naive.values)
    if naive.min_size or isinstance(naive.max_size, tuple) or naive.pinned or naive.together or naive.apart:
        return naive, draw(st.sampled_from(naive.structures()))
    seats = [g for g in range(naive.k) for _ in range(naive.sizes[g] if naive.sizes else naive.max_size or n)]
    return naive, draw(st.permutations(seats))[:n]
