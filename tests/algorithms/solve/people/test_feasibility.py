from itertools import combinations, product
from random import Random

import pytest

import hedoline as hl
from hedoline.algorithms.solve.people import allowed_structure
from hedoline.algorithms.solve.people.feasibility import decision
from hedoline.algorithms.solve.people.feasibility.backtracking import Budget, decide
from hedoline.algorithms.solve.people.feasibility.packing import Packing
from hedoline.algorithms.solve.people.feasibility.tabu_search import mend
from hedoline.model.errors import RuleError
from hedoline.model.structures.breaches import is_allowed


def obeys(packing, placement):
    groups = [
        [p for p, g in zip(packing.parties, placement, strict=True) if g == group]
        for group in range(packing.k)
    ]
    loads = [sum(len(party.members) for party in group) for group in groups]
    return (
        not any(a.cliques & b.cliques for group in groups for a, b in combinations(group, 2))
        and max(loads) <= packing.largest
        and sum(max(packing.smallest - load, 0) for load in loads) <= packing.count - sum(loads)
    )


def tight_game(random):
    """Up to six ruled parties of one to four people, which may or may not fit."""
    k, parties, n = random.randint(2, 3), [], 0
    for _ in range(random.randint(2, 6)):
        size = random.randint(1, 4)
        parties.append(list(range(n, n + size)))
        n += size
    n = max(n + random.randint(0, 3), k)
    apart = [[party[0] for party in random.sample(parties, 2)] for _ in range(random.randint(1, 5))]
    pinned = {party[-1]: name for name, party in enumerate(random.sample(parties, random.randint(0, 2)))}
    least = random.choice([None, max(n // k - random.randint(0, 1), 1)])
    most = random.choice([None, max(-(-n // k) + random.randint(0, 1), 4)])
    return hl.Game(range(n), k, min_size=least, max_size=most, together=parties, apart=apart, pinned=pinned)


def test_both_searches_agree_with_trying_every_placement():
    random, impossible = Random(0), 0
    for _ in range(300):
        game = tight_game(random)
        packing = Packing.of_rules(game.rules)
        possible = any(obeys(packing, each) for each in product(range(game.k), repeat=len(packing.parties)))
        found = decide(packing, Budget(10**6))
        if possible:
            assert obeys(packing, found)
            assert obeys(packing, mend(packing, [0] * len(packing.parties), 2000, random))
            assert is_allowed(allowed_structure(game, 0))
        else:
            impossible += 1
            assert found is None
            with pytest.raises(RuleError, match="cannot all hold"):
                hl.solve(game)
    assert 30 < impossible < 270


def pairs(first, end):
    return [[person, person + 1] for person in range(first, end, 2)]


@pytest.mark.parametrize(
    ("n", "rules", "people", "words"),
    [
        (
            60,
            {
                "k": 2,
                "max_size": 40,
                "apart": [*pairs(10, 30), [0, 1], [1, 2], [0, 2]],
                "together": pairs(30, 40),
            },
            {0, 1, 2},
            "in 2 groups: agent 0 and agent 1 apart; agent 1 and agent 2 apart; agent 0 and agent 2 apart. "
            "Allow more groups, or drop one of these rules.",
        ),
        (
            40,
            {"k": 2, "pinned": {0: "R", 1: "B", 9: "B"}, "together": [[2, 3, 4]], "apart": [[0, 2], [1, 3]]},
            {0, 1, 2, 3},
            'agent 1 pinned to "B"',
        ),
        (100, {"k": 20, "max_size": 5, "together": pairs(0, 100)}, 82, "raise the size limit"),
        (
            30,
            {"k": 5, "min_size": 5, "together": [range(9), range(10, 17), [20, 21]]},
            {*range(9), *range(10, 17)},
            "for 30 people in 5 groups of at least 5",
        ),
        (
            50,
            {"k": 10, "max_size": 5, "together": [range(5)], "apart": [range(10, 20)]},
            {*range(5), *range(10, 20)},
            "in 10 groups of at most 5",
        ),
        (80, {"k": 8, "apart": [*pairs(10, 80), *combinations(range(9), 2)]}, set(range(9)), "and 26 more"),
    ],
    ids=["triangle", "pins", "odd places", "minimum", "a full group", "clique"],
)
def test_a_conflict_names_just_the_people_in_it(n, rules, people, words):
    with pytest.raises(RuleError) as caught:
        hl.solve(hl.Game(range(n), **rules))
    assert people in (set(caught.value.people), len(caught.value.people))
    assert words in str(caught.value)


def planted(n, k, rivals, party_sizes):
    """Rules that a hidden grouping into equal sizes obeys."""
    random = Random(n)
    hidden = random.sample([person % k for person in range(n)], n)
    together = []
    for group in range(k):
        left = [person for person in range(n) if hidden[person] == group]
        while left:
            size = random.choice(party_sizes)
            together.append(left[:size])
            left = left[size:]
    apart = random.sample([(a, b) for a, b in combinations(range(n), 2) if hidden[a] != hidden[b]], rivals)
    return hl.Game(range(n), k, min_size=n // k, max_size=n // k, together=together, apart=apart)


@pytest.mark.parametrize("shape", [(60, 3, 140, [1]), (120, 10, 60, [3, 4, 5, 7]), (96, 24, 150, [2, 3])])
def test_tight_rules_that_can_hold_are_met(shape):
    assert is_allowed(allowed_structure(planted(*shape), 0))


def test_giving_up_is_not_called_impossible(monkeypatch):
    monkeypatch.setattr(decision, "TABU_STEPS", (0,))
    monkeypatch.setattr(decision, "BACKTRACKING_STEPS", (100,))
    with pytest.raises(hl.TooLargeError, match=r"gave up.*may exist"):
        hl.solve(hl.Game(range(40), 2, apart=[[0, 1], [1, 2], [0, 2]]))
