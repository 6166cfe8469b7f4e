"""No column stands in for one that cannot be read."""

import pytest


def table(headings, others, cells):
    pairs = zip(others.split("|"), cells.split("|"), strict=True)
    return f"Name,{headings}\n" + "".join(f"Runner {n:03},{a},{b}\n" for n, (a, b) in enumerate(pairs))


@pytest.mark.parametrize("other", ["Age", "Ikä", "Weight"])
@pytest.mark.parametrize(
    ("heading", "cells"),
    [("Tulos", "1.32.10|1.41.05|1.55.30"), ("10k", "about 50|sub 45|55ish"), ("PB", "41-20|42-10|50-01")],
)
def test_strange_times_are_asked_about_and_come_first(attempt, other, heading, cells):
    values, (doubt,) = attempt(table(f"{other},{heading}", "34|51|23", cells))
    assert (values, [answer.label for answer in doubt.answers]) == (None, [heading, other])


def test_bibs_give_way(attempt):
    assert attempt(table("Dorsal,Marca", "34|51|23", "31'10''|42'00''|50'01''")) == ([1870, 2520, 3001], ())


def test_a_named_measure_is_kept_with_a_warning(attempt):
    values, (doubt,) = attempt(table("Score,Erg", "34|51|23", "6.45.3|7.01.2|7.10.0"))
    assert (values, doubt.answers[0].flag) == ([34, 51, 23], "--column Erg")


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Joined", "12.05.21|01.11.19|30.01.22"),
        ("Start", "9:00 AM|9:30 AM|1:00 PM"),
        ("Class", "4-1|4-2|4-1"),
    ],
)
@pytest.mark.parametrize("other", ["Age", "Quiz"])
def test_dates_and_times_of_day_are_no_rivals(attempt, other, heading, cells):
    assert attempt(table(f"{other},{heading}", "34|51|23", cells)) == ([34, 51, 23], ())


def test_school_classes_and_dotted_places_are_no_values(attempt):
    assert attempt("Wer,Klasse,Punkte\na,7a,41\nb,7a,58\nc,8b,66\n") == ([41, 58, 66], ())
    assert attempt("1.;a;41:05\n2.;b;43:30\n3.;c;52:10\n") == ([2465, 2610, 3130], ())
