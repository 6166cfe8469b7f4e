import pickle
from dataclasses import FrozenInstanceError
from fractions import Fraction

import pytest
from naive import Naive, groups_of

import hedoline as hl
from hedoline.research import catalogue
from hedoline.research.catalogue.entries import ENTRIES
from hedoline.research.paper.study import variants
from hedoline.research.price_records import RECORDS


def naive_twin(game):
    return Naive(game.values, game.k, game.cost.name, game.threshold, game.isolation, None, game.sizes)


def by_value(instance, structure):
    groups = groups_of(instance.structures[structure])
    return [sorted(instance.game.values[x] for x in groups[label]) for label in sorted(groups)]


@pytest.mark.parametrize("name", catalogue.names())
def test_each_named_structure_is_what_its_name_says(name):
    for study in variants(name):
        naive = naive_twin(study.game)
        for title, labels in study.named.items():
            assert naive.allows(labels)
            if title.endswith("equilibrium"):
                assert naive.stable(labels)
            if title.endswith("optimum"):
                assert naive.social_cost(labels) == hl.optimum(study.game).social_cost


def test_the_cycle_has_the_rows_of_the_papers_table():
    cycle = catalogue.load("cycle", cost="cutoff")
    assert cycle.game.threshold == 4
    assert by_value(cycle, "row-1") == [[5, 6, 7, 9, 11, 14], [1, 5, 5, 8, 10, 14]]
    assert by_value(cycle, "row-4") == [[1, 5, 5, 6, 7, 11, 14], [5, 8, 9, 10, 14]]
    assert by_value(cycle, "row-7") == [[5, 6, 11, 14], [1, 5, 5, 7, 8, 9, 10, 14]]


@pytest.mark.parametrize("name", RECORDS)
def test_a_record_loads_with_the_structures_that_give_its_price(name):
    instance = catalogue.load(name)
    cost = {key: naive_twin(instance.game).social_cost(labels) for key, labels in instance.structures.items()}
    assert cost["equilibrium"] / cost["optimum"] == RECORDS[name].price_of_stability


def test_a_family_follows_its_parameters_and_choices():
    instance = catalogue.load(
        "anarchy-avg-max", k=4, n=12, low=0.5, high=7.5, cost="max", isolation="unhappy"
    )
    game = instance.game
    assert (game.n, game.k, game.sizes, game.cost.name, game.isolation) == (12, 4, None, "max", "unhappy")
    assert by_value(instance, "equilibrium") == [[0.5, 0.5]] * 3 + [[5, 5, 5, 7.5, 7.5, 7.5]]
    assert "Section 4.1" in instance.source
    assert Fraction(9, 10) in catalogue.load("anarchy-cutoff-two", epsilon=0.1).game.values


def test_a_swap_game_keeps_the_structures_that_fit_its_sizes():
    smallest, larger = (catalogue.load("anarchy-avg-max", stability="swap", n=n) for n in (8, 10))
    assert (smallest.game.sizes, list(smallest.structures)) == ((2, 2, 4), ["equilibrium", "optimum"])
    assert (larger.game.sizes, list(larger.structures)) == ((2, 2, 6), ["equilibrium"])


def test_an_instance_cannot_be_changed_and_can_be_sent_to_a_worker():
    instance = catalogue.load("example")
    with pytest.raises(FrozenInstanceError):
        instance.name = "other"
    with pytest.raises(TypeError):
        instance.structures["figure"] = ()
    assert pickle.loads(pickle.dumps(instance)).structures == instance.structures


@pytest.mark.parametrize(
    ("name", "choices", "words"),
    [
        ("cycel", {}, "Did you mean 'cycle'"),
        ("?", {}, "Choose among: example, "),
        (["cycle"], {}, "has no"),
        ("cycle", {"cost": "max"}, "Choose avg or cutoff"),
        ("cycle", {"stability": "swap"}, "Choose jump"),
        ("cycle", {"k": 3}, "no parameter 'k'"),
        ("anarchy-unhappy", {"isolation": "happy"}, "Choose unhappy"),
        ("anarchy-unhappy", {"cost": "cutoff", "threshold": 1}, "below high - low"),
        ("anarchy-cutoff-two", {"epsilom": 1}, "Did you mean 'epsilon'"),
        ("anarchy-cutoff-two", {"epsilon": "small"}, "not a number"),
        ("anarchy-cutoff-two", {"epsilon": 0.6}, "epsilon <= 1/2"),
        ("anarchy-cutoff", {"n": 9}, "even n"),
        ("anarchy-cutoff", {"k": 3.5}, "whole number"),
        ("anarchy-cutoff", {"k": 10**30}, "too large"),
        ("anarchy-avg-max", {"high": 2}, "high - low > 2"),
        ("stability-cutoff", {"epsilon": 0}, "epsilon > 0"),
        ("unsorted-avg-equilibrium", {"parts": 5}, "2, 3 or 4"),
        ("stability-avg-family", {"high": 20}, "a larger high"),
        ("stability-avg-family", {"n": 13}, r"n >= levels \+ 2"),
        ("stability-cutoff-family", {"levels": 5000}, "levels < 1000"),
        ("stability-max-family", {"gap": 1}, "gap >= 2"),
        ("example", {"threshold": 2}, "Add cost='cutoff'"),
    ],
)
def test_bad_choices_name_the_remedy(name, choices, words):
    with pytest.raises(hl.HedolineError, match=words):
        catalogue.load(name, **choices)


@pytest.mark.parametrize("name", [name for name, entry in ENTRIES.items() if entry.parameters])
def test_no_odd_parameter_gets_past_as_another_kind_of_error(name):
    refused = 0
    for key in ENTRIES[name].parameters:
        for value in (-1, 0, 1, 2, 0.5, 40, None, float("nan")):
            try:
                catalogue.load(name, cost=ENTRIES[name].costs[-1], **{key: value})
            except hl.HedolineError:
                refused += 1
    assert refused >= 2
