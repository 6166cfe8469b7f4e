import random
from itertools import combinations, product

import pytest
from naive import Naive

import hedoline as hl
from hedoline import workflow
from hedoline.workflow import GameOptions, k_comparison, tasks

THREE_CLUMPS = "1 2 3 4 50 51 52 53 100 101 102 103"
RING_OF_FIVE = "1,a;b 2,b;c 3,c;d 4,d;e 5,e;a"  # takes 3 groups, which only a search can tell


@pytest.mark.parametrize(
    ("options", "k", "reason"),
    [
        ({"k": 2}, 2, ""),
        ({}, 3, "elbow"),
        ({"max_size": 5}, 3, "as few as will fit"),
        ({"min_size": 5}, 2, "as many as can"),
        ({"min_size": 2, "max_size": 4}, 4, "2 to 4"),
        ({"max_size": (3, 3, 3, 9)}, 4, ""),
        ({"sizes": (5, 7)}, 2, ""),
    ],
)
def test_the_number_of_groups_and_its_reason(roster_of, options, k, reason):
    outcome = workflow.make_groups(roster_of(THREE_CLUMPS), GameOptions(**options))
    (part,) = outcome.parts
    assert part.k == k
    assert reason in part.k_reason
    assert (part.k_reason in outcome.notes) == bool(reason)


@pytest.mark.parametrize(("values", "k"), [("7", 1), ("7 7 7", 1), ("7 9", 1), ("7 7 9 9", 2)])
def test_too_few_values_for_an_elbow_still_get_groups(roster_of, values, k):
    assert workflow.make_groups(roster_of(values), GameOptions()).parts[0].k == k


def test_rules_on_people_raise_a_number_of_groups_that_nobody_chose(roster_of):
    def k(rows, role, **options):
        return workflow.make_groups(roster_of(rows, role), GameOptions(**options)).parts[0].k

    assert k("1,A 2,B 3,C 4, 5, 6,", "pin", max_size=6) == 3
    assert k("1,a;c 2,a;b 3,b;c 4,", "apart", max_size=4) == 3  # a triangle, which takes a search
    assert k("1,a 2,a 3,b 4,b 5,c 6,c", "together", max_size=3) == 3
    assert k("1,A 2, 3, 4, 5,B 6, 7, 8,", "pin", min_size=1, max_size=4) == 2
    with pytest.raises(hl.HedolineError, match=r"Runner 001 \(row 2\)"):
        k("1,a;c 2,a;b 3,b;c 4,", "apart", k=2)


def test_the_elbow_gives_way_to_the_rules_however_far(roster_of):
    pairs = list(combinations(range(8), 2))
    cells = (";".join(f"p{a}{b}" for a, b in pairs if person in (a, b)) for person in range(8))
    rows = " ".join(
        f"{value},{cell}" for value, cell in zip([1, 1, 2, 2, 90, 90, 91, 91], cells, strict=True)
    )
    (part,) = workflow.make_groups(roster_of(rows, "apart"), GameOptions()).parts
    assert part.k_reason == "Chose 8 groups, as the rules do not allow 2 (the elbow among 1 to 4)."


def test_a_number_of_groups_is_found_whenever_one_works(roster_of):
    generator, outcomes = random.Random(3), set()
    for _ in range(60):
        party_of = [generator.choice(["a", "a", "b", "b", ""]) for _ in range(6)]
        rivals = generator.sample(range(6), 2)
        bounds = generator.choice([{"min_size": 2}, {"max_size": 3}, {"min_size": 1, "max_size": 4}])
        together = tuple(
            tuple(p for p in range(6) if party_of[p] == name) for name in "ab" if name in party_of
        )
        possible = any(
            Naive(tuple(range(6)), k, together=together, apart=(tuple(rivals),), **bounds).allows(labels)
            for k in range(1, 5)
            for labels in product([0], *[range(k)] * 5)
        )
        rows = " ".join(f"{p},{party_of[p]},{'r' if p in rivals else ''}" for p in range(6))
        roster = roster_of(rows, "together", "apart")
        if possible:
            (part,) = workflow.make_groups(roster, GameOptions(**bounds)).parts
            (cheapest,) = workflow.apply(
                roster, GameOptions(**bounds), lambda game, _: hl.optimum(game)
            ).parts
            assert cheapest.k == part.k
            outcomes.add("do not allow" in part.k_reason)
        else:
            with pytest.raises(hl.HedolineError, match="Runner"):
                workflow.make_groups(roster, GameOptions(**bounds))
            outcomes.add(None)
    assert outcomes == {True, False, None}


def test_a_search_that_gives_up_is_never_called_impossible(roster_of, monkeypatch):
    def solve(game, *arguments, **keywords):
        if game.k == 3:
            raise hl.TooLargeError("The search gave up.")
        return hl.solve(game, *arguments, **keywords)

    monkeypatch.setattr(tasks, "solve", solve)
    monkeypatch.setattr(k_comparison, "solve", solve)
    roster = roster_of(RING_OF_FIVE, "apart")
    (part,) = workflow.make_groups(roster, GameOptions(max_size=3)).parts
    assert part.k_reason == "Chose 4 groups, as no way to keep the rules was found with 2."
    assert workflow.compare_counts(roster, GameOptions(), [2, 3, 4]).notes == (
        "Left out k = 2, which the rules do not allow.",
        "Left out k = 3, where the search gave up.",
    )


def test_a_range_with_no_possible_k_names_the_conflict(roster_of):
    with pytest.raises(hl.HedolineError, match=r"Runner 001 \(row 2\)"):
        workflow.compare_counts(roster_of(RING_OF_FIVE, "apart"), GameOptions(), [1, 2])


def test_a_range_stands_for_a_stable_k_if_it_has_one(roster_of):
    roster = roster_of("0,a 1, 2,a", "together")
    outcome = workflow.compare_counts(roster, GameOptions(), [1, 2, 3])
    assert (outcome.stable, outcome.parts[0].k) == (True, 1)
    assert "No row is stable." in workflow.summary_text(
        workflow.compare_counts(roster, GameOptions(), [2, 3])
    )


def test_the_curve_has_the_k_that_the_bounds_allow(roster_of):
    (curve,) = workflow.curves(roster_of(THREE_CLUMPS), GameOptions(min_size=2, max_size=6))
    assert [point.k for point in curve.points] == [2, 3, 4, 5, 6]
    assert curve.elbow == 3
    assert curve.points[1][1:] == (pytest.approx(5 / 3), "1.67", 4, 4)


def test_an_error_says_why_there_cannot_be_more_groups(roster_of):
    with pytest.raises(hl.HedolineError, match="With --min-size 2 there can be at most 2 groups"):
        workflow.make_groups(roster_of("1,A 2,B 3,C 4,", "pin"), GameOptions(min_size=2))
