"""The relaxation and the restricted programme, against every laminar family of a few points."""

from itertools import combinations, combinations_with_replacement, pairwise

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from hedoline.algorithms import compiler
from hedoline.algorithms.optimum.maximum.restricted_programme import cheapest_nesting, in_order
from hedoline.algorithms.optimum.maximum.span_relaxation import Points, Relaxation, Span


@st.composite
def instances(draw):
    count = draw(st.integers(1, 6))

    def column(low, high):
        return np.array(draw(st.lists(st.integers(low, high), min_size=count, max_size=count)), np.int64)

    ticks = np.cumsum(column(0, draw(st.sampled_from([2, 12]))))
    weights = column(1, draw(st.sampled_from([1, 6])))
    points = Points(ticks - ticks[0], weights, np.where(weights == 1, draw(st.sampled_from([0, 9])), 0))
    return points, draw(st.integers(1, min(3, count))), column(0, 25)


def all_spans(points):
    return [Span(*ends) for ends in combinations_with_replacement(range(len(points.ticks)), 2)]


def pays(points, span, point):
    if span.first == span.last:
        return points.alone[point]
    ticks = points.ticks
    return points.weights[point] * max(ticks[point] - ticks[span.first], ticks[span.last] - ticks[point])


def laminar_costs(points, k, spans):
    """The cost of each family that covers the points, with any two spans disjoint or strictly nested."""
    costs = {}
    for family in (family for size in range(k + 1) for family in combinations(spans, size)):
        around = [[s for s in family if s.first <= p <= s.last] for p in range(len(points.ticks))]
        pairs = combinations(sorted(family), 2)
        if all(around) and all(a.last < b.first or a.first < b.first <= b.last < a.last for a, b in pairs):
            costs[frozenset(family)] = sum(pays(points, max(spans), p) for p, spans in enumerate(around))
    return costs


def gain(points, multipliers, span):
    terms = {
        p: points.weights[p] * multipliers[p] - pays(points, span, p)
        for p in range(span.first, span.last + 1)
    }
    return sum(term for point, term in terms.items() if term > 0 or point in span)


@given(instances(), st.booleans())
def test_the_bound_is_its_definition_and_never_above_the_optimum(instance, compiled):
    points, k, multipliers = instance
    with compiler.forced(compiled=compiled):
        relaxation = Relaxation(points, k, multipliers)
    count, gains = len(multipliers), {span: gain(points, multipliers, span) for span in all_spans(points)}
    most = max(
        sum(gains[a, b - 1] for a, b in pairwise([0, *cuts, count]))
        + (k - 1 - size) * max(0, *gains.values())
        for size in range(k)
        for cuts in combinations(range(1, count), size)
    )
    assert relaxation.bound == points.weights @ multipliers - most
    assert sum(gains[span] for span in relaxation.spans) == most
    assert relaxation.bound <= min(laminar_costs(points, k, all_spans(points)).values())


@given(instances(), st.integers(0, 10), st.booleans())
def test_no_span_of_a_cheap_enough_structure_is_ruled_out(instance, excess, compiled):
    points, k, multipliers = instance
    costs = laminar_costs(points, k, all_spans(points))
    ceiling = int(min(costs.values())) + excess
    with compiler.forced(compiled=compiled):
        relaxation = Relaxation(points, k, multipliers)
        survivors = relaxation.survivors(ceiling, 21)
        assert relaxation.survivors(ceiling, len(survivors) - 1) is None
        assert not len(relaxation.survivors(relaxation.bound - 1, 21))
    listed = set(map(Span._make, survivors.tolist()))
    assert survivors.tolist() == in_order(listed).tolist()
    assert all(family <= listed for family, cost in costs.items() if cost <= ceiling)


@given(instances(), st.data(), st.booleans())
def test_the_restricted_programme_is_the_best_family_of_listed_spans(instance, data, compiled):
    points, k, _ = instance
    listed = set(all_spans(points)) - data.draw(st.sets(st.sampled_from(all_spans(points))))
    costs = laminar_costs(points, k, listed)
    least = int(min(costs.values(), default=10**6))
    with compiler.forced(compiled=compiled):
        found = cheapest_nesting(points, k, in_order(listed), least + 1)
        assert cheapest_nesting(points, k, in_order(listed), least) is None
    assert (found is None) if not costs else found.cost == costs[frozenset(found.spans)] == least
