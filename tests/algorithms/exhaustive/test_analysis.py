import math
from fractions import Fraction

import numpy as np
import pytest
from games import games, many_examples
from hypothesis import given

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.exhaustive import enumeration, sorted_enumeration
from hedoline.algorithms.exhaustive.search_space import structure_count


@pytest.mark.parametrize("compile_it", [True, False])
@many_examples
@given(naive=games())
def test_every_equilibrium_comes_once_and_the_prices_follow(compile_it, naive):
    stable = {
        naive.shape(labels): naive.social_cost(labels)
        for labels in naive.structures()
        if naive.stable(labels)
    }
    with compiler.forced(compiled=compile_it), pytest.MonkeyPatch.context() as patch:
        patch.setattr(enumeration, "_BATCH", 3)
        found = list(hl.equilibria(naive.game()))
        analysis = hl.analyze(naive.game())
    assert sorted((naive.shape(e.labels), e.social_cost) for e in found) == sorted(stable.items())
    assert all(e.is_sorted == naive.is_sorted(e.labels) for e in found)
    assert analysis.count == len(stable)
    assert analysis.exact
    least = min(map(naive.social_cost, naive.structures()))
    for result, cost, price in [
        (analysis.best, min(stable.values()), analysis.price_of_stability),
        (analysis.worst, max(stable.values()), analysis.price_of_anarchy),
    ]:
        assert result.stable
        assert result.social_cost == cost
        assert price == (1 if cost == least else math.inf if least == 0 or cost == math.inf else cost / least)


@many_examples
@given(games(most=10, k=5))
def test_sorted_only_finds_every_sorted_equilibrium_and_both_ends(naive):
    stable = {naive.shape(s): naive.social_cost(s) for s in naive.sorted_structures() if naive.stable(s)}
    assert sorted(naive.shape(e.labels) for e in hl.equilibria(naive.game(), sorted_only=True)) == sorted(
        stable
    )
    analysis = hl.analyze(naive.game(), sorted_only=True)
    assert (analysis.best.social_cost, analysis.worst.social_cost) == (
        min(stable.values()),
        max(stable.values()),
    )
    assert analysis.best.stable
    assert analysis.worst.stable
    assert not analysis.exact


@given(games(kinds=("jump",)))
def test_the_search_space_is_counted_exactly(naive):
    assert structure_count(naive.game()) == len(set(map(naive.shape, naive.structures())))


@pytest.mark.parametrize("values", [range(16), [1, 2, 3, 5] * 9], ids=["16 different", "36 with repeats"])
def test_the_promised_sizes(values):
    game = hl.Game(values, k=3)
    analysis, among_sorted = hl.analyze(game), hl.analyze(game, sorted_only=True)
    assert analysis.best.social_cost <= among_sorted.best.social_cost
    assert analysis.worst.social_cost >= among_sorted.worst.social_cost


def test_sorted_only_reaches_thousands():
    game = hl.Game(np.random.default_rng(0).integers(0, 10**6, 2000), k=4)
    analysis = hl.analyze(game, sorted_only=True)
    assert analysis.optimum.social_cost <= analysis.best.social_cost <= hl.solve(game).social_cost
    assert analysis.worst.social_cost >= hl.solve(game, "left-moves").social_cost
    assert hl.check(game, analysis.worst.labels).stable


@pytest.mark.parametrize("search", [hl.equilibria, hl.analyze])
@pytest.mark.parametrize(("n", "size"), [(40, r"2\.0e\+18 structures"), (5000, "1e1505 different groups")])
def test_a_large_search_is_refused_at_once_with_its_size(search, n, size):
    with pytest.raises(hl.TooLargeError, match=f"{size}.*sorted_only"):
        search(hl.Game(range(n), k=3))


def test_long_work_reports_progress_and_can_be_interrupted():
    def interrupt(task, share):
        if task == "Searching all structures":
            raise KeyboardInterrupt

    with hl.progress(interrupt), pytest.raises(KeyboardInterrupt):
        hl.analyze(hl.Game(range(10), k=3))
    assert hl.analyze(hl.Game([1, 1, 1, 4, 6, 8, 8], k=2)).price_of_stability == Fraction(15, 14)


@given(games(kinds=("limit", "swap")))
def test_sizes_and_limits_narrow_the_count_but_never_below_the_truth(naive):
    truth = len(set(map(naive.shape, naive.structures())))
    assert structure_count(naive.game()) >= truth
    assert structure_count(naive.game()) == truth or len(set(naive.values)) < len(naive.values)


def test_the_walk_stops_at_its_limit_of_effort_and_solve_goes_on_without_it(monkeypatch):
    monkeypatch.setattr(sorted_enumeration, "WALK_EFFORT", 1000)
    with pytest.raises(hl.TooLargeError, match="limit of effort"):
        list(hl.equilibria(hl.Game(range(30), k=6, max_size=7), sorted_only=True))
    assert "passed the exact check" in hl.solve(hl.Game(range(30), k=6, cost=hl.nearest_neighbours(1))).method
    with pytest.raises(hl.TooLargeError, match="up to 6,000 values"):
        hl.equilibria(hl.Game(range(7000), k=4), sorted_only=True)


def test_extreme_arguments():
    assert hl.analyze(hl.Game(range(11), k=10**20)).count == 1
    game = hl.Game([0.0, 1e-200 / 3, 1e200 / 3, 1e200 / 3], k=2, isolation="unhappy")
    assert 10**399 < hl.analyze(game).price_of_anarchy < 10**401
