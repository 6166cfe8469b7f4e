import math
from dataclasses import replace

from games import games
from hypothesis import assume, given
from hypothesis import strategies as st
from naive import groups_of

import hedoline as hl
from hedoline.algorithms.optimum.size_lists import optimum_over_size_lists, size_lists


@given(games(most=6, costs=("avg",), kinds=("limit", "bounds")), st.booleans())
def test_all_lists_of_sizes_are_tried_and_the_best_is_the_optimum(naive, utility):
    naive = replace(naive, utility=utility)
    game = naive.game()
    assume(not game.rules.must_isolate)
    costs = {tuple(labels): naive.social_cost(labels) for labels in naive.structures()}
    finite = (groups_of(labels).values() for labels, cost in costs.items() if cost < math.inf)
    assert sorted(size_lists(game.rules)) == sorted({tuple(sorted(map(len, groups))) for groups in finite})
    labels = optimum_over_size_lists(game).labels.tolist()
    assert naive.allows(labels)
    assert naive.social_cost(labels) == min(costs.values())


def test_too_many_lists_are_given_up_before_any_is_tried():
    assert optimum_over_size_lists(hl.Game(range(1000), k=20, min_size=2)) is None
