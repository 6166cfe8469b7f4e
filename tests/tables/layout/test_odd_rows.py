"""Rows that are not people, in any language."""

import pytest

from hedoline.model.errors import HedolineError

SCORES = [38, 44, 51, 63, 71, 75]  # their mean is 57
NAMES = {
    "numbered": [f"Pupil {n:03}" for n in range(6)],
    "without a pattern": ["Aaa", "Bbbb", "Cc", "Ddddd", "Eee", "Ffff"],
}


def rows(names=NAMES["numbered"]):
    return "".join(f"{name},{score}\n" for name, score in zip(names, SCORES, strict=True))


@pytest.mark.parametrize("names", NAMES.values(), ids=NAMES)
@pytest.mark.parametrize(
    ("above", "below", "skip"),
    [
        ("", "Átlag,57\n", "8"),
        ("", "Итого,342\n", "8"),
        ("", "平均分,57\n最高分,75\n最低分,38\n", "8,9,10"),
        ("", "Paras tulos,75\n", "8"),
        ("", ",60\n", "8"),
        ("", "\nLast year,60\n", "9"),
        ("Elérhető pontszám,80\n", "", "2"),
        ("", '"Student, Test",0\n', "8"),
    ],
)
def test_a_row_at_either_end_is_doubted(first_answer, names, above, below, skip):
    assert first_answer("Name,Score\n" + above + rows(names) + below) == (f"--skip-rows {skip}", SCORES)


def test_a_sum_below_bare_values(first_answer):
    assert first_answer("\n".join(map(str, [*SCORES, 342]))) == ("--skip-rows 7", SCORES)


@pytest.mark.parametrize("names", NAMES.values(), ids=NAMES)
def test_a_tie_for_the_best_is_no_maximum(attempt, names):
    last = "Pupil 007" if "Pupil 001" in names else "Gggg"
    assert attempt(f"Name,Score\n{rows(names)}{last},75\n")[1] == ()


@pytest.mark.parametrize(
    "top",
    [
        "Max marks,80",
        " Points Possible,80.00",
        "Out of,80",
        "Date,Sep 1\nPoints,80",
        "Barème,80",
        ",Muted\nPoints Possible,(read only)",
    ],
)
def test_maximum_marks_are_left_out(attempt, top):
    assert attempt(f"Name,Quiz\n{top}\n{rows()}") == (SCORES, ())


def test_a_category_called_points(attempt):
    assert attempt("Race,Name,Score\nPoints,Rider 001,5\nSprint,Rider 002,7\n") == ([5, 7], ())


@pytest.mark.parametrize("name", ["Max", "Due"])
def test_a_name_that_is_a_gradebooks_word(attempt, name):
    assert attempt(f"Name,Quiz\n{name},70\n" + rows(NAMES["without a pattern"])) == ([70, *SCORES], ())


def test_skipped_rows_have_no_say_in_the_header(attempt):
    content = "Name,Score\nWho,Points\n" + rows()
    assert attempt(content, skip_rows=(1, 3), column="Points") == (SCORES[1:], ())
    with pytest.raises(HedolineError, match="the last is 8"):
        attempt(content, skip_rows=(9,))
    with pytest.raises(HedolineError, match="Every row"):
        attempt(content, skip_rows=range(1, 9))


FULL_NAMES = [f"{name} {name}x" for name in NAMES["without a pattern"]]


@pytest.mark.parametrize(
    ("above", "below", "skip"),
    [
        ("Beste,75\n", "", "2"),  # and not the last pupil, who has that mark
        ("Erreichbare Punkte,83\n", "", "2"),
        ("", "Anzahl,6\n", "8"),
        ("", "Moy. de la classe,58.4\n", "8"),
        ("", "Pienin,38\nSuurin,75\nKeskiarvo,57\nKeskihajonta,14.9\n", "8,9,10,11"),
    ],
)
def test_among_full_names(first_answer, above, below, skip):
    assert first_answer("Name,Score\n" + above + rows(FULL_NAMES) + below) == (f"--skip-rows {skip}", SCORES)


def test_a_pupil_at_the_mean_is_not_blamed_with_it(attempt):
    assert attempt(f"Name,Score\n{rows(FULL_NAMES)}Gg Hh,57\nSnitt,57\n")[1][0].rows == (9,)


@pytest.mark.parametrize("last", ["Gg Hh,75", "Gg van Hh,75", "McGg Hh,75"])
def test_a_full_name_that_ties_for_the_best(attempt, last):
    assert attempt(f"Name,Score\n{rows(FULL_NAMES[::-1])}Ii Jj,40\n{last}\n")[1] == ()


@pytest.mark.parametrize(
    "top", ["Weight,10\nMax points,80", "Points,80\nClass average,57%\nPass mark,40", ",/80\nCoef.,2"]
)
def test_a_gradebooks_other_rows_are_left_out(attempt, top):
    assert attempt(f"Name,Quiz\n{top}\n{rows()}") == (SCORES, ())
