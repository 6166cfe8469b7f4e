from fractions import Fraction
from itertools import accumulate, combinations

import numpy as np
import pytest

import hedoline as hl
from hedoline.model.costs.cutoff import friends_end
from hedoline.model.fixed_point.decimals import printed_decimals
from hedoline.model.fixed_point.forms import WideDecimals, approximate_floats

N = 5100  # past the size up to which floats are converted at once
FLOATS = {
    "around zero": lambda rng: np.append(rng.normal(size=N - 3), [0, 0, 0.5]),
    "evenly spaced": lambda rng: np.linspace(0, 51, N + 1)[1:],
    "far from zero": lambda rng: 1.7e9 + rng.random(N),
    "all sizes": lambda rng: rng.normal(size=N) * 10 ** rng.uniform(-300, 300, N),
    "whole and huge": lambda rng: rng.uniform(1e15, 1e19, N),
}


def ascending(shape):
    floats = np.sort(FLOATS[shape](np.random.default_rng(0)))
    return floats, [Fraction(repr(value)) for value in floats.tolist()]


@pytest.mark.parametrize("shape", FLOATS)
def test_no_distance_is_further_off_than_its_form_admits(shape):
    floats, exact = ascending(shape)
    fine = approximate_floats(floats)
    halved = fine.within(int(fine.ticks[-1]).bit_length() - 1)
    for form in (fine, halved, fine.within(20), WideDecimals(printed_decimals(floats)).within(20)):
        errors = [value / form.step - tick for value, tick in zip(exact, form.ticks.tolist(), strict=True)]
        assert max(errors) - min(errors) <= form.max_error


@pytest.mark.parametrize("shape", FLOATS)
def test_wide_decimals_read_like_their_ticks(shape):
    floats, exact = ascending(shape)
    form = WideDecimals(printed_decimals(floats))
    items = [int(value / form.step) for value in exact]
    sums, weighted = [0, *accumulate(items)], [0, *accumulate(i * item for i, item in enumerate(items))]
    assert form.ticks.tolist() == [item - items[0] for item in items]
    assert form.items[np.arange(N)].tolist() == items
    assert form.sums[np.arange(N + 1)].tolist() == sums
    assert [(form.items[i], form.sums[i]) for i in range(0, N, 7)] == list(zip(items, sums, strict=False))[
        ::7
    ]
    assert [part.tolist() for part in form.moments_at(np.arange(N + 1))] == [sums, weighted]


@pytest.mark.parametrize("cost", ["avg", "max", "cutoff"])
@pytest.mark.parametrize("shape", ["around zero", "far from zero"])
def test_a_few_segments_cost_the_same_as_their_members_one_by_one(cost, shape):
    game = hl.Game(ascending(shape)[0], 2, cost=cost, threshold=0.25 if cost == "cutoff" else None)
    starts, ends = np.array(list(combinations([0, 1, 64, 2000, N - 1, N], 2))).T
    for evaluator in game.evaluators():
        groups = map(np.arange, starts, ends)
        expected = [sum(evaluator.totals(members, members).tolist()) for members in groups]
        assert evaluator.segment_totals(starts, ends).tolist() == expected
        assert evaluator.group_totals(list(map(np.arange, starts, ends))) == expected


@pytest.mark.parametrize("threshold", [Fraction(1, 10**20), Fraction(1, 100), Fraction(7, 10), Fraction(99)])
def test_friends_end_exactly_at_the_threshold(threshold):
    floats, exact = ascending("evenly spaced")  # many distances are the threshold, give or take a rounding
    expected = np.searchsorted(exact, [value + threshold for value in exact], "right")
    assert friends_end(hl.Game(floats, 1).line, threshold).tolist() == expected.tolist()
