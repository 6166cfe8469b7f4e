"""Swaps and `gains` where the fast evaluators round."""

import random
from bisect import bisect_left
from collections import Counter
from fractions import Fraction

import pytest
from naive import Naive, as_tuples

import hedoline as hl
from hedoline.algorithms.stability import swaps
from hedoline.model import line


@pytest.mark.parametrize("cost", ["avg", "max"])
@pytest.mark.parametrize("kind", ["jump", "swap"])
def test_ticks_of_a_few_bits_change_no_move(monkeypatch, cost, kind):
    monkeypatch.setattr(line, "TICK_BITS", 7)
    monkeypatch.setattr(line, "SUM_BITS", 9)
    monkeypatch.setattr(swaps, "_PAIRS_AT_ONCE", 1)
    for seed in range(60):
        draw = random.Random(seed)
        values, labels = tuple(draw.randrange(1000) for _ in range(9)), draw.sample([0] * 4 + [1] * 5, 9)
        naive = Naive(values, 2, cost, sizes=(4, 5) if kind == "swap" else None)
        assert Counter(as_tuples(hl.check(naive.game(), labels).moves)) == Counter(naive.moves(labels))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("scale", "outlier"), [(2**30, 2**59), (2**30, 10**30), (2**55, 2**58)])
def test_a_swap_improves_exactly_from_where_it_should(scale, outlier, seed):
    """Bisect one value to where an agent in the middle stops wanting the seat of a misplaced one."""
    draw, size = random.Random(seed), 1100
    low = [draw.randrange(scale // 8) for _ in range(size)]
    high = [2 * scale - value for value in low]
    agent, misplaced = scale + draw.randrange(scale // 10**6), 0

    def stays(last):
        return Fraction(sum(high) + last, size + 1) - agent >= agent - Fraction(sum(low), size)

    flip = agent + bisect_left(range(agent, 4 * scale), True, key=stays)
    labels = "a" * (size + 1) + "b" * (size + 2) + "cc"
    for last, expected in [(flip - 1, [{0, size + 1}]), (flip, [])]:
        values = [agent, *low, misplaced, *high, last, outlier, outlier]
        verdict = hl.check(hl.Game(values, sizes=[size + 1, size + 2, 2]), labels)
        assert [{move.agent, move.partner} for move in verdict.moves] == expected


@pytest.mark.parametrize("size", [9, 17, 40])
def test_a_wide_pair_beside_a_large_group_overflows_nothing(monkeypatch, size):
    monkeypatch.setattr(line, "SUM_BITS", 100)  # so that the fast evaluator has ticks of 60 bits
    top = 2**60 - 1
    naive = Naive((0, top, *(top // 3 + 5 * i for i in range(size - 1)), top - 1), 2, sizes=(2, size))
    labels = [0, 0] + [1] * size
    assert Counter(as_tuples(hl.check(naive.game(), labels).moves)) == Counter(naive.moves(labels))
