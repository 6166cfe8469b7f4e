import math
from itertools import product
from statistics import mean

import pytest
from naive import Naive, groups_of
from research.sweeping.sweeps import rows_of

import hedoline as hl
from hedoline.model.results import price
from hedoline.research.distributions import draw_sizes

GRID = {"n": 5, "k": 2, "isolation": ("happy", "unhappy"), "distribution": "integers", "jobs": 1}
VARIANTS = [
    {"swap": True},
    {"equal_sizes": True, "utility": True},
    {"min_size": 2},
    {"max_size": 4},
    {"utility": True},
]


def twin(game):
    rules = {name: getattr(game, name) for name in ("min_size", "max_size", "sizes", "utility")}
    return Naive(game.values, game.k, game.cost.name, game.threshold, game.isolation, **rules)


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
def test_rows_and_summary_agree_with_brute_force(variant, tmp_path):
    result = hl.sweep(tmp_path / "rows.csv", instances=3, **GRID, **variant)
    of_solve = {}
    for row in rows_of(result.path):
        naive = twin(game := result.game(row))
        assert (game.min_size, game.max_size) == (variant.get("min_size"), variant.get("max_size"))
        assert row["sizes"] in (("2 3", "3 2") if result.variant.swap else ("",))
        optimum = min(naive.structures(), key=naive.social_cost)
        stable = sorted(filter(naive.stable, naive.structures()), key=naive.social_cost)
        prices = [
            price(naive.welfare(optimum), naive.welfare(labels))
            if "utility" in variant
            else price(naive.social_cost(labels), naive.social_cost(optimum))
            for labels in (stable[0], stable[-1], hl.solve(game).labels.tolist())
        ]
        assert float(row["optimum"]) == float(naive.social_cost(optimum))
        assert [float(row["price_of_stability"]), float(row["price_of_anarchy"])] == list(
            map(float, prices[:2])
        )
        assert bool(row["left_moves_cost"]) == (variant == {"utility": True})
        of_solve.setdefault((row["cost"], row["isolation"]), []).append(prices[2])
    for cell in result.cells:
        finite = [ratio for ratio in of_solve[cell.cost, cell.isolation] if ratio < math.inf]
        assert cell.solve.mean == pytest.approx(float(mean(finite)))
    assert ("paper" in repr(result)) == (variant == {"utility": True})
    assert ("welfare" in repr(result)) == ("utility" in variant)


def is_strong(naive, labels):
    def costs(labels):
        groups = groups_of(labels)
        return [naive.pays(x, groups[label] - {x}) for x, label in enumerate(labels)]

    now = costs(labels)
    for other in product(range(naive.k), repeat=len(labels)):
        movers, after = [x for x, label in enumerate(labels) if other[x] != label], costs(other)
        if movers and all(after[x] < now[x] for x in movers):
            return False
    return True


def test_games_with_a_strong_equilibrium_are_counted(tmp_path):
    result = hl.sweep(tmp_path / "rows.csv", strong=True, instances=5, **GRID)
    rows = rows_of(result.path)
    for row in rows:
        naive = twin(result.game(row))
        assert row["strong_exists"] == str(any(is_strong(naive, labels) for labels in naive.structures()))
    answers = [row["strong_exists"] for row in rows]
    assert sum(cell.with_strong for cell in result.cells) == answers.count("True") > 0
    assert sum(cell.without_strong for cell in result.cells) == answers.count("False") > 0
    assert result.plot().axes[-1].lines[0].get_ydata() == [result.cells[-1].with_strong / 5]


def test_a_game_past_the_search_for_strong_equilibria_is_left_undecided(tmp_path):
    grid = {"n": 60, "cost": ("avg", "max"), "distribution": "normal", "instances": 1, "jobs": 1}
    result = hl.sweep(tmp_path / "rows.csv", strong=True, **grid)
    assert [row["strong_exists"] for row in rows_of(result.path)] == ["", "True"]
    assert "1 strong undecided" in repr(result)


def test_random_sizes_take_every_shape_and_never_change():
    assert {draw_sizes(9, 3, seed) for seed in range(60)} == {(2, 2, 5), (2, 3, 4), (3, 3, 3)}
    assert {draw_sizes(5, 3, seed) for seed in range(60)} == {(1, 1, 3), (1, 2, 2)}
    assert (draw_sizes(1, 1, 0), draw_sizes(3, 3, 0)) == ((1,), (1, 1, 1))
    assert draw_sizes(100, 4, 7) == (11, 13, 21, 55)
