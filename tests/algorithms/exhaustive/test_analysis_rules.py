import math

import pytest
from games import games
from hypothesis import given, settings
from hypothesis import strategies as st

import hedoline as hl
from hedoline.model.results import structure_of

fewer_examples = settings(max_examples=settings().max_examples // 2)


def ratio(top, bottom):
    return 1 if top == bottom else math.inf if bottom == 0 or top == math.inf else top / bottom


def assert_agrees(naive, stable, analysis, found):
    identities = [naive.identity(structure_of(e).people_codes.tolist()) for e in found]
    assert len(identities) == len(set(identities))
    assert set(identities) == set(map(naive.identity, stable))
    assert analysis.count in (None, len(identities))
    if not stable:
        assert (analysis.count, analysis.best, analysis.price_of_anarchy) == (0, None, None)
        return
    costs = list(map(naive.social_cost, stable))
    assert (analysis.best.social_cost, analysis.worst.social_cost) == (min(costs), max(costs))
    assert analysis.best.stable
    assert analysis.worst.stable


@given(games(most=6, k=3, kinds=("bounds", "people", "people", "utility")))
def test_equilibria_and_prices_under_every_rule(naive):
    allowed = naive.structures()
    stable = list(filter(naive.stable, allowed))
    analysis = hl.analyze(naive.game())
    assert_agrees(naive, stable, analysis, hl.equilibria(naive.game()))
    least = min(map(naive.social_cost, allowed))
    assert (analysis.optimum.social_cost, analysis.exact) == (least, True)
    if naive.utility:
        most = max(map(naive.welfare, allowed))
        assert analysis.price_of_anarchy == ratio(most, min(map(naive.welfare, stable)))
    elif stable:
        assert analysis.price_of_stability == ratio(min(map(naive.social_cost, stable)), least)


@fewer_examples
@given(games(most=6, k=3, kinds=("lists", "people")))
def test_sorted_equilibria_under_lists_of_bounds_and_rules_on_people(naive):
    allowed = naive.structures()
    candidates = (
        naive.sorted_structures() if naive.game().rules.per_group else filter(naive.is_sorted, allowed)
    )
    stable = list(filter(naive.stable, candidates))
    analysis = hl.analyze(naive.game(), sorted_only=True)
    assert_agrees(naive, stable, analysis, hl.equilibria(naive.game(), sorted_only=True))
    least = min(map(naive.social_cost, allowed))
    assert analysis.optimum.lower_bound <= least <= analysis.optimum.social_cost
    assert not analysis.optimum.proven or analysis.optimum.social_cost == least


@fewer_examples
@given(
    games(most=6, k=3, kinds=("jump", "utility")),
    st.sampled_from(["core", "strong", ["jump", "core"]]),
    st.sampled_from([None, None, 2]),
    st.booleans(),
)
def test_a_search_keeps_what_check_accepts(naive, stability, max_coalition, sorted_only):
    game, notion = naive.game(), {"stability": stability, "max_coalition": max_coalition}
    candidates = naive.sorted_structures() if sorted_only else naive.structures()
    stable = [labels for labels in candidates if hl.check(game, labels, **notion)]
    notion["sorted_only"] = sorted_only
    assert_agrees(naive, stable, hl.analyze(game, **notion), hl.equilibria(game, **notion))


@given(games(most=6, k=3, kinds=("jump", "utility")), st.sampled_from(["core", "strong"]), st.data())
def test_a_witness_has_each_movers_true_costs(naive, stability, data):
    labels = [data.draw(st.integers(0, naive.k - 1)) for _ in naive.values]
    verdict = hl.check(naive.game(), labels, stability=stability)
    assert verdict.failed == (None if verdict.stable else stability)
    assert bool(verdict.witness) != verdict.stable
    after = list(labels)
    for move in verdict.witness:
        assert move.source == labels[move.agent]
        after[move.agent] = move.target
    assert len(set(after)) <= naive.k
    for move in verdict.witness:
        costs = [
            naive.pays(
                move.agent, [x for x in range(len(now)) if now[x] == now[move.agent] and x != move.agent]
            )
            for now in (labels, after)
        ]
        assert costs == [move.before, move.after]
        assert move.after < move.before


@pytest.mark.parametrize(
    ("rules", "notion", "message"),
    [
        ({"sizes": [2, 2]}, {"stability": "core"}, "only swap stability"),
        ({"k": 2}, {"stability": "swap"}, "fixed sizes"),
        ({"k": 2, "min_size": 2}, {"stability": "strong"}, "not defined with size bounds"),
        ({"k": 2, "apart": [[0, 3]]}, {"stability": ["jump", "core"]}, "rules on people"),
        ({"k": 2}, {"stability": "nash"}, "Choose one of: jump"),
        ({"k": 2}, {"stability": []}, "at least one"),
        ({"k": 2}, {"max_coalition": 2}, "core or strong"),
        ({"k": 2}, {"stability": "core", "max_coalition": 0}, "at least 1"),
    ],
)
@pytest.mark.parametrize(
    "ask", [hl.analyze, hl.equilibria, lambda game, **notion: hl.check(game, "aabb", **notion)]
)
def test_an_undefined_combination_is_refused(ask, rules, notion, message):
    with pytest.raises(hl.HedolineError, match=message):
        ask(hl.Game(range(4), **rules), **notion)
