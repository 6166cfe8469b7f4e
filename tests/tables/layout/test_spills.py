import pytest

from hedoline.tables import ReadOptions, read_bytes


@pytest.mark.parametrize(
    "content",
    [
        "Name,Score,Comment\na,12,5\nb,11,\nc,13,25\n",
        "Name,Score,Verein\na,12,5\nb,11\nc,13,25\n",
        "Name,Score,\na,12,5\nb,11,\nc,13,25\n",
        "Name,Score\na,12,5\nb,11\nc,13,25\n",
        "Name,Age,Score,Club\na,30,12,5,North\nb,31,11,South\nc,32,13,25,North\n",
    ],
)
def test_decimals_in_the_next_column(first_answer, content):
    assert first_answer(content, column="Score") == ('--decimal ","', [12.5, 11, 13.25])


def test_later_cells_return_to_their_columns():
    table = read_bytes(b"Name,Score,Club\na,12,5,North\nb,11,South\n", options=ReadOptions(decimal=","))
    assert (table.header, list(table.cells(2))) == (("Name", "Score", "Club"), ["North", "South"])


@pytest.mark.parametrize("heading", ["Quiz 2", "Level", "Team"])
def test_a_column_of_small_numbers_is_no_spill(attempt, heading):
    assert attempt(f"Name,Score,{heading}\na,12,5\nb,11,\nc,13,2\n", column="Score") == ([12, 11, 13], ())


def test_spilled_decimals_are_no_column_to_choose(first_answer):
    assert first_answer("Name,Score,Notes\na,12,5\nb,14\nc,9\n") == ('--decimal ","', [12.5, 14, 9])
