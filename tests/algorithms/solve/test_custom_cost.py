from fractions import Fraction

import pytest
from games import games, labelled_games
from hypothesis import given
from naive import as_tuple

import hedoline as hl
from hedoline.algorithms.exhaustive import sorted_enumeration


def squared(value, others):
    return sum((value - other) ** 2 for other in others) / len(others)


def nearest(value, others):
    return min(abs(value - other) for other in others)


def lopsided(value, others):
    return sum(other > value for other in others) % 3


OWN = (squared, nearest, lopsided)


@given(labelled_games(most=8, costs=OWN))
def test_check(case):
    naive, labels = case
    verdict = hl.check(naive.game(), labels)
    assert set(map(as_tuple, verdict.moves)) == set(naive.moves(labels))
    assert verdict.social_cost == naive.social_cost(labels)


@given(games(most=6, costs=OWN))
def test_solve_optimum_and_analyze(naive):
    game = naive.game()
    assert hl.optimum(game).social_cost == min(map(naive.social_cost, naive.structures()))
    stable = [naive.social_cost(labels) for labels in naive.structures() if naive.stable(labels)]
    if not stable:
        with pytest.raises(hl.NoEquilibriumError):
            hl.solve(game)
        return
    analysis, solution = hl.analyze(game), hl.solve(game)
    assert (analysis.best.social_cost, analysis.worst.social_cost) == (min(stable), max(stable))
    assert naive.stable(solution.labels.tolist())
    among_sorted = [naive.social_cost(labels) for labels in naive.sorted_structures() if naive.stable(labels)]
    assert solution.social_cost == min(among_sorted or stable)


@given(games(most=14, costs=(squared,), kinds=("jump",), isolations=("happy",)))
def test_the_papers_algorithm_runs_on_a_monotone_cost(naive):
    assert hl.solve(naive.game(), "left-moves").labels.tolist() == naive.labels_of(naive.left_moves()[0])


def test_a_game_too_large_to_search_still_gets_a_checked_answer():
    game = hl.Game([i * i % 97 for i in range(70)], k=3, cost=hl.mean_squared_distance())
    assert hl.check(game, hl.solve(game).labels).stable
    assert not hl.optimum(game).proven


@given(games(most=7, costs=(squared,), kinds=("bounds", "lists")))
def test_solve_within_size_bounds(naive):
    stable = filter(naive.stable, naive.sorted_structures())
    assert hl.solve(naive.game()).social_cost == min(map(naive.social_cost, stable))


@given(games(most=14, costs=(squared,), kinds=("limit", "bounds", "lists"), k=6))
def test_past_the_search_a_monotone_cost_is_repaired_within_the_bounds(naive):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sorted_enumeration, "CUSTOM_COST_AGENTS", 0)
        result = hl.solve(naive.game())
    assert "passed the exact check" in result.method
    assert naive.allows(result.labels.tolist())
    assert naive.stable(result.labels.tolist())


def test_a_cost_without_equilibria_says_so():
    @hl.CustomCost
    def chase(value, others):
        return sum((other - value) % 3 != 1 for other in others)

    game = hl.Game([0, 1, 2], k=2, cost=chase, isolation="unhappy", max_size=2)
    for search in (hl.solve, hl.analyze):
        with pytest.raises(hl.NoEquilibriumError, match="Found no equilibrium"):
            search(game)


def test_the_shipped_costs():
    others = [Fraction(value) for value in (0, 3, 10)]
    assert hl.mean_squared_distance()(Fraction(2), others) == Fraction(4 + 1 + 64, 3)
    assert hl.nearest_neighbours(2)(Fraction(2), others) == Fraction(3, 2)
    assert hl.nearest_neighbours(5)(Fraction(2), others) == Fraction(11, 3)
    assert hl.pair_average(lambda a, b: a * b)(Fraction(2), others) == Fraction(26, 3)


@pytest.mark.parametrize("name", ["avg", "max", "cutoff"])
def test_the_papers_costs_show_no_violation(name):
    cost = hl.Game([0], k=1, cost=name, threshold=2 if name == "cutoff" else None).cost
    assert hl.find_violation(cost, trials=600) is None


def test_each_witness_breaks_its_condition():
    cost = hl.CustomCost(lambda value, others: 1 / (1 + nearest(value, others)))
    witness = hl.find_violation(cost)
    (far, near), (group,) = witness.agents, witness.groups
    assert witness.condition == "i"
    assert nearest(near, group) < nearest(far, group)
    assert cost(near, group) > cost(far, group)

    cost = hl.CustomCost(lambda value, others: sum(abs(value - other) for other in others))
    witness = hl.find_violation(cost)
    (agent,), (c, d) = witness.agents, witness.groups
    assert witness.condition == "ii"
    assert not cost(agent, c) <= cost(agent, c + d) <= cost(agent, d)

    cost = hl.CustomCost(lambda value, others: nearest(value, others) + 99 * (others[0] < value < others[-1]))
    witness = hl.find_violation(cost)
    (agent, edge), (c, d) = witness.agents, witness.groups
    assert witness.condition == "iii"

    def leaves(value):
        return cost(value, c[: c.index(value)] + c[c.index(value) + 1 :]) > cost(value, d)

    assert leaves(agent)
    assert not leaves(edge)


@pytest.mark.parametrize(
    ("cost", "words"),
    [
        (hl.CustomCost(lambda value, others: -1), "Add a constant"),
        (hl.CustomCost(lambda value, others: "dear"), "not a number"),
        (hl.pair_average(lambda a, b: a), "Make it symmetric"),
    ],
)
def test_a_faulty_cost_is_named(cost, words):
    with pytest.raises(hl.HedolineError, match=words):
        hl.check(hl.Game([1, 2], k=1, cost=cost), [0, 0]).social_cost  # noqa: B018
