from fractions import Fraction
from itertools import combinations_with_replacement

import pytest
from games import games, many_examples
from hypothesis import given

import hedoline as hl
from hedoline.algorithms.optimum.cutoff import coverage_bounds
from hedoline.algorithms.optimum.cutoff.coverage_bounds import coverage_bound, fewest_uncovered
from hedoline.algorithms.optimum.subset_programme import subset_optimum


@given(games(most=9, costs=("cutoff",), kinds=("jump",), k=3))
def test_the_programme_covers_as_many_as_any_k_intervals(naive):
    values, reach = naive.values, naive.threshold
    ends = naive.game().exact_evaluator.ends
    for below, ending in ((0, ends), (reach, ends[ends - 1])):
        uncovered = (
            sum(not any(at - below <= value <= at + reach for at in chosen) for value in values)
            for chosen in combinations_with_replacement(set(values), naive.k)
        )
        assert fewest_uncovered(ending, naive.k) == min(uncovered)


@many_examples
@given(games(most=10, costs=("cutoff",), kinds=("jump", "limit", "swap", "bounds", "utility")))
def test_no_structure_is_cheaper_than_the_bound(naive):
    game = naive.game()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(coverage_bounds, "COVER_STEPS", 0)
        without_programme = coverage_bound(game)
    assert without_programme <= coverage_bound(game) <= subset_optimum(game).total_cost


@pytest.mark.parametrize(
    ("values", "rules", "bound"),
    [
        ([0, 1, 1, 1, 2], {"k": 1}, Fraction(1, 2)),  # one outside the clique, and that is the optimum
        ([0] * 20 + [5, 10, 15], {"k": 2}, 2),  # two outside every circle
        ([0, 1, 2, 3, 4, 5], {"k": 2, "max_size": 3}, 2),  # small groups feel each enemy more
    ],
)
def test_each_bound_is_the_best_somewhere(values, rules, bound):
    assert coverage_bound(hl.Game(values, cost="cutoff", threshold=1, **rules)) == bound
