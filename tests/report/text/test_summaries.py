from dataclasses import replace
from datetime import timedelta
from fractions import Fraction

import hedoline as hl
from hedoline.algorithms.optimum import methods
from hedoline.report.layout import Summary, TextTable
from hedoline.report.phrases import distance_from_optimum, price_text

GAME = hl.Game([1, 1, 1, 4, 6, 8, 8], k=2)


def test_durations_print_as_durations():
    text = repr(hl.solve(hl.Game([timedelta(seconds=s) for s in (312, 320, 3700)], k=2)))
    assert "5:12 to 5:20" in text
    assert "1:01:40" in text


def test_proven_best_found_and_stopped_never_look_alike(monkeypatch):
    assert "Proven optimum" in repr(hl.optimum(GAME))
    assert "Stopped at the limit" in repr(hl.dynamics(GAME, [0, 1] * 3 + [0], max_steps=1))
    monkeypatch.setattr(methods, "_EXACT_METHODS", ())
    for result in (hl.optimum(GAME), hl.analyze(GAME)):
        assert "NOT proven" in repr(result)
        assert "Proven" not in repr(result)


def test_a_small_excess_never_reads_as_none():
    assert distance_from_optimum(Fraction(10**9 + 1), Fraction(10**9)) == "less than 0.01% from the optimum"
    assert distance_from_optimum(Fraction(10), Fraction(28, 3)) == "7.14% above the optimum"
    assert price_text(1 + Fraction(1, 10**9)) == "just over 1"
    assert price_text(Fraction(15, 14)) == "15/14 (1.0714)"


def test_users_text_stays_text():
    verdict = hl.check(GAME, ["<b>"] * 3 + ["\x1b[31m"] * 4)
    assert "&lt;b&gt;" in verdict._repr_html_()
    assert "<b>" not in verdict._repr_html_()
    assert "\x1b" not in repr(verdict)


def test_wide_letters_keep_columns_aligned():
    table = TextTable(("a", "b"), [("走者", "1"), ("xyz", "2")], left=(0,))
    assert Summary([table]).as_text().splitlines()[2:] == ["走者  1", "xyz   2"]


def test_a_small_gain_never_reads_as_none():
    def last_row(values):
        return repr(hl.check(hl.Game(values, k=2), list("aab"))).splitlines()[-1]

    assert last_row([0, 10**20, 2 * 10**20 - 1]).endswith("slightly less")
    paces = hl.Game([timedelta(seconds=s) for s in (0, 1, 23, 45)], k=2)
    assert repr(hl.check(paces, list("aaab"))).split()[-2:] == ["0:22.5", "0:22.0"]


def test_a_solution_names_who_has_moved_and_who_would():
    assert "Would rather move: agent 1." in repr(hl.solve(hl.Game([0, 1, 2], k=2, together=[[0, 2]])))
    game = hl.Game([1, 2, 3, 50, 51], k=2)
    assert "Changed group: agent 2." in repr(hl.solve(game, start=list("aabbb")))
    assert "Changed group: nobody." in repr(hl.solve(game, start=list("aaabb")))


def test_a_member_of_the_core_is_not_called_jump_stable():
    for solution in hl.equilibria(hl.Game([0, 1, 9, 10], k=2, cost="max"), stability="core"):
        assert "k-core" in repr(solution)
        assert "nobody would rather" not in repr(solution)
        assert "friends" not in repr(solution)


def test_an_unproven_optimum_gives_its_bound_and_a_failed_search_proves_nothing():
    bounded = replace(hl.optimum(hl.Game([0, 5, 20, 25], k=2)), proven=False, lower_bound=Fraction(16))
    assert "at least 16.0, so at worst this is 25.00% above the optimum" in repr(bounded)
    gave_up = replace(hl.solve(hl.Game([0, 1, 2], k=2, together=[[0, 2]])), none_exists=False, notes=())
    assert "though one may exist" in repr(gave_up)
