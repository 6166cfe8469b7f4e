import math
from itertools import product

import numpy as np
import pytest
from games import games
from hypothesis import given
from hypothesis import strategies as st

import hedoline as hl
from hedoline import tables
from hedoline.algorithms.optimum.cutoff import leftovers
from hedoline.algorithms.optimum.cutoff.leftovers import with_leftovers
from hedoline.algorithms.optimum.subset_programme import subset_optimum


@given(games(most=6, costs=("cutoff",), kinds=("jump", "utility"), k=3), st.data())
def test_the_programme_places_the_segments_best_at_the_given_charges(naive, data):
    game = naive.game()
    charges = np.array(data.draw(st.lists(st.integers(0, 8), min_size=game.n, max_size=game.n))) / 4

    def cost(segments):
        left_over = set(range(game.n)).difference(*segments)
        return float(game.total_cost(segments)) + sum(charges[position] for position in left_over)

    choices = (
        [range(a, b) for a, b in zip(cuts[::2], cuts[1::2], strict=True) if a < b]
        for cuts in product(range(game.n + 1), repeat=2 * game.rules.most_groups - 2)
        if list(cuts) == sorted(cuts)
    )
    placement = next(leftovers._Programme(game, np.arange(game.n + 1)).placements(charges))
    assert len(placement.segments) < game.k
    assert math.isclose(cost(placement.segments), min(map(cost, choices)))


def test_it_is_nearly_always_optimal_on_small_games():
    rng, ratios = np.random.default_rng(0), []
    for _ in range(40):
        game = hl.Game(rng.integers(0, 30, 11), k=3, cost="cutoff", threshold=2)
        ratios.append(with_leftovers(game).total_cost / subset_optimum(game).total_cost)
    assert ratios.count(1) >= 36
    assert 1 <= min(ratios) <= max(ratios) < 1.2


def test_candidate_cuts_lose_next_to_nothing(monkeypatch):
    game = hl.Game(np.random.default_rng(1).normal(size=400), k=4, cost="cutoff", threshold=0.2)
    on_every_cut = with_leftovers(game).total_cost
    monkeypatch.setattr(leftovers, "CANDIDATE_CUTS", 40)
    assert with_leftovers(game).total_cost < 1.003 * on_every_cut


def test_strays_between_crowds_are_gathered():
    crowds, strays = [0, 1000, 2000] * 3000, [*range(10, 990, 10), *range(1010, 1990, 10)]
    result = hl.optimum(hl.Game(crowds + strays, k=4, cost="cutoff", threshold=1))
    assert len(set(result.labels[len(crowds) :])) == 1
    assert (result.social_cost, result.lower_bound, result.proven) == (len(strays), len(strays) - 1, False)


@pytest.mark.parametrize(
    ("file", "column", "threshold", "optimum"),
    [("hill_race_2025.csv", "FinishTime", 180, 11.7871), ("senate_117.csv", "nominate_dim1", 0.05, 31.4134)],
)
def test_real_games_come_within_a_hundredth_of_their_optima(real_data, file, column, threshold, optimum):
    values = tables.read_column(tables.read_table(real_data / file), column).values
    result = hl.optimum(hl.Game(values, k=8, cost="cutoff", threshold=threshold))
    assert optimum / 10 < result.lower_bound < optimum - 0.0001 < result.social_cost < 1.01 * optimum
