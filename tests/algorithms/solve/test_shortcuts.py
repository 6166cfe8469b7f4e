"""Each shortcut gives what the general programme gives."""

import numpy as np
import pytest
from games import COSTS

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.optimum.average.sorted_optimum import cheapest_average_cuts
from hedoline.algorithms.solve.cheap.segment_table import clear_optimum
from hedoline.algorithms.solve.exact import by_cost, few_states


def drawn(seed, cost, outliers=(), **rules):
    """Whole numbers with many or few ties, or long floats with near-ties."""
    rng = np.random.default_rng(seed)
    values = rng.integers(rng.choice([8, 30, 1000]), size=rng.integers(6, 40)) * rng.choice([1, np.pi])
    isolation = str(rng.choice(["happy", "unhappy"]))
    threshold = 3 if cost == "cutoff" else None
    k = int(rng.integers(2, 7))
    return hl.Game([*values, *outliers], k, cost=cost, threshold=threshold, isolation=isolation, **rules)


def without(shortcut, game):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(by_cost, shortcut, lambda *_: None)
        return by_cost.cheapest_sorted_equilibrium(game)


@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("cost", COSTS)
def test_one_state_at_a_time(monkeypatch, cost, compiled):
    answers = []

    def recorded(*arguments):
        answers.append(few_states.clearly_cheapest(*arguments))
        return answers[-1]

    monkeypatch.setattr(by_cost, "clearly_cheapest", recorded)
    with compiler.forced(compiled=compiled):
        for seed in range(60):
            game = drawn(seed, cost, utility=seed % 4 == 0)
            assert by_cost.cheapest_sorted_equilibrium(game) == without("clearly_cheapest", game)
    assert any(answers)
    assert not all(answers)


@pytest.mark.parametrize("outliers", [[1e20], [-1e20, 1e12], [10**7, 10**7 + 3]])
@pytest.mark.parametrize("bounds", [{}, {"max_size": 30}, {"min_size": 1}])
def test_narrowing_far_gaps(outliers, bounds):
    for seed in range(12):
        game = drawn(seed, "avg" if seed % 2 else "max", outliers, **bounds)
        assert by_cost.with_narrower_gaps(game) or game.k <= 2
        assert by_cost.cheapest_sorted_equilibrium(game) == without("with_narrower_gaps", game)


def test_a_clear_optimum_is_the_optimum():
    games = [drawn(seed, "avg") for seed in range(100)]
    clear = {game: cuts for game in games if (cuts := clear_optimum(game))}
    assert 50 < len(clear) < len(games)
    assert all(cuts == cheapest_average_cuts(game) for game, cuts in clear.items())


def test_too_many_states_hand_over_to_the_lagrangian_bound(monkeypatch):
    game = hl.Game(np.random.default_rng(0).lognormal(size=60), 12, isolation="unhappy")
    expected = by_cost.cheapest_sorted_equilibrium(game)
    monkeypatch.setattr(by_cost, "clearly_cheapest", lambda *_: None)
    monkeypatch.setattr(by_cost, "_CLUB", 0)
    monkeypatch.setattr(by_cost, "_MANY_STATES", 0)
    with compiler.forced(compiled=False):
        assert by_cost.cheapest_sorted_equilibrium(game) == expected
