"""The results on equilibria in docs/theory.md, held against the definitions."""

import csv
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
from games import games
from hypothesis import given, settings
from hypothesis import strategies as st
from naive import Naive

import hedoline as hl
from hedoline.algorithms.solve.repair import repair, settle
from hedoline.algorithms.solve.starts import cheap_cuts
from hedoline.model.structures.structure import Structure

few = settings(max_examples=60)


def in_order(naive):
    """The same game with agents numbered by position."""
    return replace(naive, given=tuple(sorted(naive.values)))


def happy_games(*kinds):
    return games(most=8, kinds=kinds, isolations=("happy",)).map(in_order)


def all_cuts(naive, runs=None):
    n = len(naive.values)
    every = ((0, *inner, n) for inner in combinations(range(1, n), (runs or min(naive.k, n)) - 1))
    return [cuts for cuts in every if naive.allows(naive.labels_of(cuts))]


def shifts(naive, cuts, rightwards):
    """The cuts after each move of an end agent to the nearest run on that side that has room."""
    runs = [range(*ends) for ends in pairwise(cuts)]
    for own, run in enumerate(runs):
        x = run[-1] if rightwards else run[0]
        beyond = range(own + 1, len(runs)) if rightwards else reversed(range(own))
        target = next((r for r in beyond if len(runs[r]) < (naive.max_size or cuts[-1])), None)
        if target is not None and naive.pays(x, runs[target]) < naive.pays(x, set(run) - {x}):
            between = range(min(own, target) + 1, max(own, target) + 1)
            yield tuple(
                cut + (place in between) * (-1 if rightwards else 1) for place, cut in enumerate(cuts)
            )


def settled(naive, cuts, *directions):
    moves = 0
    for rightwards in directions:
        while following := next(shifts(naive, cuts, rightwards), None):
            cuts, moves = following, moves + 1
    return cuts, moves


def is_stable(naive, cuts):
    return naive.stable(naive.labels_of(cuts))


def equilibria(naive):
    return {
        naive.shape(labels): naive.social_cost(labels)
        for labels in naive.structures()
        if naive.stable(labels)
    }


@few
@given(happy_games("jump", "limit"))
def test_any_sorted_structure_is_repaired_in_two_phases_of_either_order(naive):
    for cuts in all_cuts(naive):
        for first in (False, True):
            end, moves = settled(naive, cuts, first, not first)
            assert is_stable(naive, end)
            assert moves <= 2 * naive.k * len(naive.values)


@few
@given(happy_games("jump", "limit"))
def test_a_move_one_way_creates_none_the_other_way_and_only_end_agents_matter(naive):
    for cuts in all_cuts(naive):
        moves = {side: list(shifts(naive, cuts, side)) for side in (False, True)}
        assert is_stable(naive, cuts) == (not moves[False] and not moves[True])
        for side in (side for side in moves if not moves[not side]):
            assert not any(any(shifts(naive, after, not side)) for after in moves[side])


def test_the_two_orders_can_end_apart():
    naive = Naive((0, 2, 3, 4, 5, 6, 7, 9), 3)
    ends = (
        {settled(naive, cuts, first, not first)[0] for first in (False, True)} for cuts in all_cuts(naive)
    )
    assert any(len(pair) == 2 for pair in ends)


@few
@given(happy_games("jump"))
def test_every_sorted_equilibrium_lies_between_the_papers_and_its_mirror_image(naive):
    every = all_cuts(naive)
    lowest, highest = settled(naive, every[0], False)[0], settled(naive, every[-1], True)[0]
    stable = [cuts for cuts in every if is_stable(naive, cuts)]
    assert lowest == tuple(map(min, zip(*stable, strict=True))) == tuple(naive.left_moves()[0])
    assert highest == tuple(map(max, zip(*stable, strict=True)))


@few
@given(happy_games("jump"))
def test_galloping_ends_where_single_moves_do(naive):
    game = naive.game()
    for cuts in all_cuts(naive):
        for side in (False, True):
            assert tuple(settle(game, list(cuts), side)) == settled(naive, cuts, side)[0]


@few
@given(happy_games("jump"))
def test_the_galloping_bounds_hold_whatever_lies_between(naive):
    evaluator, n = naive.game().exact_evaluator, len(naive.values)

    def cost_in_segment(x, start, end, rightwards):
        total, divisor = evaluator.cost_in_segment(evaluator.tables, x, start, end, rightwards)
        return Fraction(int(total), int(divisor)) * evaluator.step

    for edge, first, end in ((e, f, j) for f, j in combinations(range(n + 1), 2) for e in range(1, f + 1)):
        for gone, x in enumerate(range(first, end - 1)):
            assert cost_in_segment(x, first + 1, end, True) <= naive.pays(x, range(x + 1, end))
            assert cost_in_segment(x, 0, edge, False) >= naive.pays(x, range(edge + gone))


@few
@given(happy_games("jump"))
def test_given_two_cuts_the_stable_ones_before_them_form_an_interval(naive):
    pair = replace(naive, k=2)
    for middle, end in combinations(range(1, len(naive.values) + 1), 2):
        moving = [
            any(any(shifts(pair, (i, middle, end), side)) for side in (False, True)) for i in range(middle)
        ]
        stable = [i for i, moves in enumerate(moving) if not moves]
        assert all(b - a == 1 for a, b in pairwise(stable))


@few
@given(games(kinds=("jump", "limit"), isolations=("happy",)).map(in_order))
def test_his_equilibria_serve_under_uis_without_a_singleton_or_with_the_fewest_runs(naive):
    unhappy, n = replace(naive, isolation="unhappy"), len(naive.values)
    for cuts in all_cuts(naive):
        if is_stable(naive, cuts) and all(j - i > 1 for i, j in pairwise(cuts)):
            assert is_stable(unhappy, cuts)
    for cuts in all_cuts(naive, runs=-(-n // (naive.max_size or n))):
        assert is_stable(unhappy, settled(naive, cuts, False, True)[0])


def test_under_uis_the_grand_coalition_can_be_all_there_is_and_merging_can_be_poor():
    assert list(equilibria(Naive((0, 5, 5, 5, 5, 10), 2, isolation="unhappy"))) == [((0, 5, 5, 5, 5, 10),)]
    naive = Naive((0, 1, 1, 2), 2, "max", isolation="unhappy")
    assert naive.social_cost(naive.labels_of(repair(naive.game(), [0, 1, 4], False))) == 6
    assert min(equilibria(naive).values()) == 4


def test_the_cheapest_cutoff_equilibrium_can_be_unsorted():
    naive = Naive((-9, 1, 7, 8, 16), 2, "cutoff", 2)
    in_runs = min(naive.social_cost(labels) for labels in naive.sorted_structures() if naive.stable(labels))
    assert min(equilibria(naive).values()) < in_runs


@pytest.mark.parametrize(
    ("values", "cuts", "limit"),
    [((0, 0, 0, 0, 1), (0, 1, 3, 5), 2), ((0, 0, 0, 0, 3, 5, 8), (0, 1, 4, 7), 3)],
)
def test_under_a_limit_someone_may_only_want_to_jump_past_a_full_run(values, cuts, limit):
    naive = Naive(values, 3, max_size=limit)
    assert [move[:2] for move in naive.moves(naive.labels_of(cuts))] == [(cuts[2], 0)]


def test_under_uis_a_limit_can_leave_someone_alone_in_every_equilibrium():
    assert list(equilibria(Naive((0, 0, 0, 1), 2, isolation="unhappy", max_size=3))) == [((0, 0, 0), (1,))]


@few
@given(st.lists(st.integers(0, 9), min_size=4, max_size=8), st.integers(2, 6))
def test_whether_a_swap_gains_follows_from_a_few_figures(values, size):
    size = min(size, len(values) - 2)
    own, other = set(range(size)), set(range(size, len(values)))
    by_value = sorted(other, key=values.__getitem__)
    for x, y in product(own, other):
        for naive in (Naive(tuple(values), 2), Naive(tuple(values), 2, "cutoff", 2)):
            now = naive.pays(x, own - {x})
            bar = len(other) * naive.pays(x, other) - (len(other) - 1) * now
            assert (naive.pays(x, other - {y}) < now) == (naive.pays(x, {y}) > bar)
        naive = Naive(tuple(values), 2, "max")
        assert naive.pays(x, other - {y}) == naive.pays(x, {*by_value[:2], *by_value[-2:]} - {y})


@pytest.mark.parametrize(
    ("file", "cost", "ratios"),
    [
        ("hill_race_2025.csv", "avg", (1.348, 1.014, 1.014)),
        ("hill_race_2025.csv", "cutoff", (1.750, 1.055, 1.054)),
        ("senate_117.csv", "avg", (2.080, 1.003, 1.003)),
        ("senate_117.csv", "max", (1.287, 1.050, 1.050)),
        ("senate_117.csv", "cutoff", (3.074, 1.079, 1.079)),
    ],
)
def test_repairing_the_cheapest_sorted_structure_beats_the_papers_start(real_data, file, cost, ratios):
    column, threshold = ("FinishTime", 180) if "race" in file else ("nominate_dim1", Fraction(1, 10))
    with (real_data / file).open() as rows:
        cells = [row[column].split(":") for row in csv.DictReader(rows)]
    values = [sum(Fraction(part) * 60**place for place, part in enumerate(cell[::-1])) for cell in cells]
    game = hl.Game(values, 8, cost=cost, threshold=threshold if cost == "cutoff" else None)
    start = cheap_cuts(game)
    repaired = min(Structure.of_cuts(game, repair(game, start, side)).total_cost for side in (False, True))
    costs = hl.solve(game, "left-moves").social_cost, repaired, hl.solve(game).social_cost
    cheapest = Structure.of_cuts(game, start).total_cost
    assert tuple(round(float(found / cheapest), 3) for found in costs) == ratios
