from fractions import Fraction

import pytest
from naive import Naive

import hedoline as hl
from hedoline.research.price_records import RECORDS

PAPER = {"avg": Fraction(15, 14), "max": Fraction(9, 7), "cutoff": Fraction(9, 8)}


def test_every_cost_has_a_record_above_the_papers():
    assert {r.cost for r in RECORDS.values() if r.price_of_stability > PAPER[r.cost]} == set(PAPER)


@pytest.mark.parametrize("record", RECORDS.values(), ids=RECORDS)
def test_a_record_holds_by_brute_force_and_in_the_product(record):
    naive = Naive(record.values, record.k, record.cost, record.threshold)
    structures = sorted((naive.social_cost(labels), labels) for labels in naive.structures())
    best = next(cost for cost, labels in structures if naive.stable(labels))
    analysis = hl.analyze(naive.game())
    assert analysis.exact
    assert best / structures[0][0] == analysis.price_of_stability == record.price_of_stability
    assert str(record.price_of_stability) in record.description


@pytest.mark.parametrize("zeros", [2, 5, 60])
@pytest.mark.parametrize("a", [10, 1000])
def test_the_max_record_grows_with_its_zeros(zeros, a):
    analysis = hl.analyze(hl.Game([0] * zeros + [a, 2 * a + 1], k=2, cost="max"))
    assert analysis.count == 1
    assert analysis.price_of_stability == Fraction((zeros + 1) * a, 2 * (a + 1))
