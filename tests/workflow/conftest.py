import pytest

from hedoline import tables, workflow


@pytest.fixture
def roster_of():
    """A roster from rows that are separated by spaces, under the header `Name,Score` and the given roles."""

    def read(rows, *roles):
        lines = [",".join(["Name", "Score", *roles])]
        lines += [f"Runner {number:03},{row}" for number, row in enumerate(rows.split(), 1)]
        table = tables.read_bytes("\n".join(lines).encode(), "club.csv")
        columns = workflow.Columns(**{role: role for role in roles})
        return workflow.read_roster(table, tables.ReadOptions(column="Score"), columns)

    return read
