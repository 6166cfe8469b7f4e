import json
import math
import subprocess
import sys
from fractions import Fraction

import pytest
from click.testing import CliRunner
from games import games
from hypothesis import given, settings
from naive import Naive

from hedoline import HedolineError
from hedoline.cli import program
from hedoline.model.costs.average import Average
from hedoline.research import catalogue, paper
from hedoline.research.paper import alpha_lemmas, cycle, introduction, overview, sampling
from hedoline.research.paper.answers import cooperation
from hedoline.research.paper.answers.cooperation import cooperation_examples
from hedoline.research.paper.claims import figure, search
from hedoline.research.paper.study import Study, shape


def run(*arguments):
    return CliRunner().invoke(program, ["paper", *arguments], catch_exceptions=False)


@pytest.fixture(scope="module")
def result():
    """The whole paper with smaller searches. The docs' example runs them at full size."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sampling, "SAMPLE_SIZE", 16)
        patch.setattr(alpha_lemmas, "MOST_AGENTS", 8)
        return paper.reproduce(seed=1)


@pytest.fixture
def only_the_cycle(monkeypatch):
    monkeypatch.setattr(sampling, "SAMPLE_SIZE", 2)
    monkeypatch.setattr(paper, "ROWS", overview.ROWS[:1])
    monkeypatch.setattr(paper, "_parts", lambda samples: {"Table 2": cycle.cycle_table()})
    monkeypatch.setattr(paper, "answer_parts", lambda samples: {"Cooperation": cooperation_examples()})


def test_nothing_mismatches(result):
    assert result.mismatches == []
    assert len(result.answered) > 25
    assert len(result.having("agrees")) > 170


def test_each_cell_says_what_its_evidence_is(result):
    cells = [cell for row in result.overview.values() for cell in row.values()]
    assert len(cells) == 7 * 9 + 2
    for cell in cells:
        if cell.computed in ("yes", "1"):
            assert (cell.kind, cell.cases) == ("search", 16)
        else:
            assert cell.kind == "witness"
            assert cell.evidence.partition(":")[0] in catalogue.names()


def test_the_corrections_have_both_figures(result):
    pairs = [(found.printed, found.computed) for _, found in result.having("corrected")]
    expected = [("10", "11"), ("about 2.67", "7/3"), ("about 2.67", "5/2"), ("HIS", "UIS"), ("4", "8")]
    expected += [
        ("28/7, 13/5", "4, 11/4"),
        ("33/4, 40/7", "8, 51/7"),
        ("4.0", "16/3"),
        ("1", "0"),
        ("1", "3"),
    ]
    assert set(expected) <= set(pairs)
    assert (pairs.count(("C2", "C3")), pairs.count(("1", ">1")), len(pairs)) == (2, 2, 29)


def test_the_command_prints_text_and_json(monkeypatch, result):
    monkeypatch.setattr(paper, "reproduce", lambda seed, answers_only: result)
    text, record = run(), json.loads(run("--json").stdout)
    assert text.exit_code == 0
    assert all(found.claim in text.stdout for _, found in result.findings + result.answered)
    assert "price 57/56" in text.stdout.partition("Corrections")[2]
    assert max(map(len, text.stdout.splitlines())) <= 120
    assert (record["format"], record["ok"], record["counts"]["mismatch"]) == (1, True, 0)
    assert len(record["findings"]) == sum(record["counts"].values())
    assert record["overview"]["PoS"]["Max-Swap"]["status"] == "corrected"


@pytest.mark.usefixtures("only_the_cycle")
def test_a_figure_that_differs_fails_the_command(monkeypatch):
    assert run().exit_code == 0
    monkeypatch.setattr(cycle, "PRINTED", (cycle.Row("5", "2/5, 2/7", "21/5, 22/6"), *cycle.PRINTED[1:]))
    text, record = run(), run("--json", "--seed", "7")
    assert (text.exit_code, record.exit_code) == (1, 1)
    assert "paper: 2/5, 2/7    computed: 2/5, 1/3" in text.stdout.partition("MISMATCHES")[2]
    assert json.loads(record.stdout).items() >= {"ok": False, "seed": 7}.items()


@pytest.mark.usefixtures("only_the_cycle")
def test_the_answers_run_alone_and_a_wrong_one_fails_the_command(monkeypatch):
    text, record = run("--open-questions"), json.loads(run("--open-questions", "--json").stdout)
    assert (text.exit_code, record["findings"], len(record["answers"])) == (0, [], 7)
    assert text.stdout.endswith("7 answers to open questions: 7 agree, 0 mismatches.\n")
    assert run("--open-questions", "--list").exit_code == 2

    monkeypatch.setattr(cooperation, "_strong", lambda study: study.equilibria)
    wrong = run()
    assert wrong.exit_code == 1
    assert "docs: 2, 0    computed: 2, 2" in wrong.stdout.partition("MISMATCHES")[2]
    assert not json.loads(run("--json").stdout)["ok"]


def test_a_fault_in_the_product_is_a_mismatch(monkeypatch):
    monkeypatch.setattr(Average, "__call__", lambda self, x, others: sum(abs(x - y) for y in others))
    assert any(found.status == "mismatch" for found in introduction.example())


def test_a_search_reports_a_counterexample_and_never_passes_on_nothing():
    games_drawn = sampling.Samples(0).of("HIS", "max")
    false_claim = search(
        "All are sorted", games_drawn, lambda s: all(e.is_sorted for e in s.equilibria), "games"
    )
    assert (false_claim.status, false_claim.computed) == ("mismatch", "not always")
    assert str(games_drawn[false_claim.cases - 1]) in false_claim.evidence
    assert search("Anything", [], bool, "games").status == "mismatch"


@pytest.mark.parametrize(
    ("printed", "computed", "right", "status"),
    [
        ("5+1/3", Fraction(16, 3), "", "agrees"),
        ("about 1.67", Fraction(5, 3), "", "agrees"),
        ("1.67", Fraction(5, 3), "", "mismatch"),
        ("inf", math.inf, "", "agrees"),
        ("inf", Fraction(1), "", "mismatch"),
        ("1, 2", (Fraction(1),), "", "mismatch"),
        ("4.0", Fraction(16, 3), "16/3", "corrected"),
        ("4.0", Fraction(5), "16/3", "mismatch"),
        ("4.0", Fraction(4), "4", "mismatch"),
    ],
)
def test_figures_are_compared_exactly(printed, computed, right, status):
    assert figure("claim", printed, computed, right).status == status


@settings(max_examples=40)
@given(games(most=6, kinds=("jump", "swap")))
def test_a_study_agrees_with_the_definitions(naive):
    study, structures = Study(naive.game()), naive.structures()
    assert sorted(map(shape, study.structures)) == sorted(set(map(naive.shape, structures)))
    assert set(map(shape, study.sorted_structures)) == set(map(naive.shape, naive.sorted_structures()))
    assert study.optimum == min(map(naive.social_cost, structures))
    assert study.worst == max(naive.social_cost(labels) for labels in structures if naive.stable(labels))


def test_max_swap_has_a_price_of_stability_above_one_by_the_definitions():
    naive = Naive((0, 9, 9, 9, 9, 9, 13, 16), 2, "max", sizes=(2, 6))
    assert min(map(naive.social_cost, naive.structures())) == 56
    assert min(map(naive.social_cost, filter(naive.stable, naive.structures()))) == 57


def test_the_seed_alone_decides_the_games(monkeypatch):
    monkeypatch.setattr(sampling, "SAMPLE_SIZE", 5)
    first, again, other = (list(map(str, sampling.Samples(seed).of("Swap"))) for seed in (0, 0, 1))
    assert first == again != other
    with pytest.raises(HedolineError, match="seed"):
        paper.reproduce(-1)


def test_the_catalogue_is_listed():
    assert [line.split()[0] for line in run("--list").stdout.splitlines()[2:]] == list(catalogue.names())
    listed = {entry["name"]: entry for entry in json.loads(run("--list", "--json").stdout)["catalogue"]}
    assert listed["anarchy-cutoff"]["parameters"] == ["k", "n", "threshold"]


def test_other_commands_do_not_import_the_paper():
    code = "import sys, hedoline.cli; print('hedoline.research.paper' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
