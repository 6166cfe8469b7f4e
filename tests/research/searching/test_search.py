import json
import math
import re
from fractions import Fraction
from random import Random

import pytest
from naive import Naive
from research.sweeping.sweeps import run

import hedoline as hl
from hedoline.model.results import price
from hedoline.research.searching.candidates import SPAN, Candidate, neighbour, random_candidate, simpler
from hedoline.research.searching.climbing import search, shrunk

SEARCHES = {
    "avg stability": ("stability", {"n": 4, "tries": 200}),
    "max stability": ("stability", {"n": 5, "cost": "max", "tries": 200}),
    "swap anarchy": ("anarchy", {"n": 5, "swap": True, "tries": 100}),
    "infinite anarchy": ("anarchy", {"n": 6, "cost": "cutoff", "isolation": "unhappy"}),
    "avg cycle": ("cycle", {}),
    "cutoff cycle": ("cycle", {"cost": "cutoff"}),
    "max unsorted": ("unsorted", {"cost": "max"}),
    "swap unsorted": ("unsorted", {"cost": "cutoff", "swap": True}),
}


@pytest.fixture(scope="module", params=SEARCHES.values(), ids=SEARCHES)
def find(request):
    return search(request.param[0], **request.param[1])


def twin(game):
    return Naive(game.values, game.k, game.cost.name, game.threshold, game.isolation, sizes=game.sizes)


def naive_score(goal, game):
    naive = twin(game)
    if goal == "cycle":
        return math.inf if naive.has_cycle() else 1
    optimum = min(map(naive.social_cost, naive.structures()))
    if goal == "unsorted":
        return math.inf if optimum < min(map(naive.social_cost, naive.sorted_structures())) else 1
    stable = [naive.social_cost(labels) for labels in naive.structures() if naive.stable(labels)]
    return price(min(stable) if goal == "stability" else max(stable), optimum)


def test_a_find_is_real_and_no_step_shrinks_it_further(find):
    game, score = find.game, naive_score(find.goal, find.game)
    assert score > 1
    assert find.price == (score if find.goal in ("stability", "anarchy") else None)
    threshold = game.threshold and int(game.threshold)
    found = Candidate(
        tuple(map(int, game.values)), game.k, game.sizes, game.cost.name, threshold, game.isolation
    )
    assert max(naive_score(find.goal, other.game()) for other in simpler(found)) < score


def test_the_code_rebuilds_the_game_and_prints_the_evidence(find, capsys):
    exec(find.code, names := {})
    assert twin(names["game"]) == twin(find.game)
    assert capsys.readouterr().out == f"{find.price or find.evidence}\n"


def test_the_latex_is_balanced_and_its_structures_are_the_games(find):
    assert find.latex.count("$") % 2 == 0
    assert find.latex.count("{") == find.latex.count("}")
    naive = twin(find.game)
    by_shape = {naive.shape(labels): labels for labels in naive.structures()}
    written = re.findall(r"\$\\\{(.*?)\\\}\$(?:, at cost \$(.*?)\$)?", find.latex)
    shapes = [
        tuple(sorted(tuple(map(int, g.split(","))) for g in re.findall(r"\{(.*?)\\", w))) for w, _ in written
    ]
    assert len(shapes) >= 2
    for shape, following, (_, cost) in zip(shapes, shapes[1:] + shapes[:1], written, strict=True):
        labels = by_shape[shape]
        if find.goal == "cycle":
            assert following in {naive.shape(naive.after(labels, move)) for move in naive.moves(labels)}
        else:
            assert Fraction(*map(int, re.findall(r"\d+", cost))) == naive.social_cost(labels)


@pytest.mark.parametrize(("cost", "papers"), [("avg", Fraction(15, 14)), ("max", Fraction(9, 7))])
def test_a_short_search_beats_the_paper(cost, papers):
    assert search("stability", n=5, cost=cost, tries=300).price > papers


def test_the_seed_decides_the_find():
    first, again, other = (
        search("stability", n=6, cost="max", tries=20, seed=seed).code for seed in (0, 0, 1)
    )
    assert first == again != other


@pytest.mark.parametrize(
    ("goal", "options"),
    [("cycle", {"cost": "max"}), ("stability", {"swap": True}), ("unsorted", {}), ("anarchy", {"k": 1})],
)
def test_what_is_proven_not_to_exist_is_not_found(goal, options):
    assert search(goal, n=5, tries=60, **options) is None


def test_shrinking_reaches_the_core_of_a_property():
    def has_three_values(candidate):
        return len(set(candidate.values)) >= 3

    large = Candidate((0, 0, 17, 40, 41, 99), 3, None, "cutoff", 30, "happy")
    assert shrunk(large, has_three_values) == Candidate((0, 1, 2), 1, None, "cutoff", 1, "happy")


def test_a_walk_keeps_the_rules_and_the_span():
    random = Random(0)
    start = candidate = random_candidate(random, 7, 3, "cutoff", "happy", swap=True)
    for _ in range(2000):
        candidate = neighbour(random, candidate)
        assert 0 == candidate.values[0] <= candidate.values[-1] <= SPAN
        assert (len(candidate.values), sum(candidate.sizes), candidate.threshold) == (7, 7, start.threshold)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"goal": "best"}, "Choose one of: stability"),
        ({"n": 10**12}, "up to 16 agents"),
        ({"n": 16, "k": 8}, "lower n or k"),
        ({"n": 3, "k": 4}, "cannot fill"),
        ({"cost": "mean"}, "Choose one of: avg"),
        ({"tries": 0}, "at least 1"),
        ({"seed": -1}, "at least 0"),
    ],
)
def test_bad_input_is_explained(given, message):
    with pytest.raises(hl.HedolineError, match=message):
        search(**{"goal": "cycle"} | given)


def test_the_command_prints_the_find_or_says_that_there_is_none(tmp_path):
    find = search("stability", n=4, cost="max", tries=50)
    arguments = ["search", "stability", "-n", "4", "--cost", "max", "--tries", "50"]
    assert run(*arguments, folder=tmp_path).stdout == f"{find}\n"
    record = json.loads(run(*arguments, "--json", folder=tmp_path).stdout)
    assert (record["format"], record["found"], record["values"]) == (1, True, list(find.game.values))
    assert (record["price_of_stability_exact"], record["code"]) == (str(find.price), find.code)
    assert "does not rule one out" in run(*arguments, "--swap", folder=tmp_path).stdout
    assert json.loads(run(*arguments, "--swap", "--json", folder=tmp_path).stdout)["found"] is False
