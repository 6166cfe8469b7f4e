from fractions import Fraction

import pytest

from hedoline.tables import DoubtError, ReadOptions, read_bytes, read_column, read_table


@pytest.fixture
def save(tmp_path):
    def save(content, name="club.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def numbers():
    """The exact values of a column, or of a file's only plausible column."""

    def numbers(source, *arguments, **options):
        column = (
            source if hasattr(source, "values") else read_column(read_table(source), *arguments, **options)
        )
        return [Fraction(top, column.values.denominator) for top in column.values.numerators.tolist()]

    return numbers


@pytest.fixture
def column_of(save):
    """Read these cells as the second column of a file."""

    def column_of(cells, separator="\t", **options):
        rows = [f"Runner {number:03}{separator}{cell}\n" for number, cell in enumerate(cells, 1)]
        return read_column(read_table(save(f"Name{separator}Time\n" + "".join(rows))), "Time", **options)

    return column_of


@pytest.fixture
def attempt(numbers):
    """Read a file in memory: its values as floats (None if a doubt stops it), and all doubts."""

    def attempt(content, options=None, **changes):
        options = (options or ReadOptions()).updated(changes)
        try:
            table = read_bytes(content if isinstance(content, bytes) else content.encode(), options=options)
            column = read_column(table, options=options)
        except DoubtError as error:
            return None, (error.doubt,)
        return [float(value) for value in numbers(column)], table.doubts + column.doubts

    return attempt


@pytest.fixture
def first_answer(attempt):
    """The flag of the first answer to a file's one doubt, and the values with it, which must settle it."""

    def first_answer(content, **changes):
        _, (doubt,) = attempt(content, **changes)
        answer = doubt.answers[0]
        values, doubts = attempt(content, ReadOptions(**changes).updated(answer.options))
        assert doubts == ()
        return answer.flag, values

    return first_answer
