"""Each fast path against the general one, and arbitrary input against the promise of plain errors."""

import csv
import io
import random
import re
from unittest import mock

import numpy as np
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hedoline.model.errors import HedolineError
from hedoline.tables import read_column, read_table
from hedoline.tables.grid import grid_of
from hedoline.tables.read.text.splitting import split_any, split_regular
from hedoline.tables.values import scanning

seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck)
)
TEMPLATES = [
    "d:dd",
    "dd:dd",
    "d:dd:dd",
    "0:dd:dd",
    "d:d:d",
    "d:dd.dd",
    "-d:dd,d",
    "d:dd_h",
    "d:dd_/d00m",
    "d_days_dd:dd:dd",
    "ddd",
    "d.ddd",
    "0.ddd",
    "d,ddd",
    "-dd,ddd.d",
    "d,dd,ddd",
    "d_ddd",
    "_dd%",
    "$d.dd",
    "\u2212d.d",
    "d.de-d",
    "dmdds",
    "d.dddddddddddddddddd",
    "dd-dd",
    "DNF",
    "_",
    "d\uff11",
]


def outcomes(found):
    read = {
        row: (batch.style, digits)
        for batch in found.batches
        for row, digits in zip(batch.rows.tolist(), batch.digits.tolist(), strict=True)
    }
    pairs = [*read.items(), *((row, text) for text, rows in found.unread for row in rows.tolist())]
    assert len(pairs) == sum(len(b.rows) for b in found.batches) + sum(len(rows) for _, rows in found.unread)
    return sorted(pairs, key=lambda pair: pair[0])


def cells_like(templates, count, seed):
    chance = random.Random(seed)
    texts = [
        re.sub("d(?!ays|s$)", lambda _: chance.choice("0012345699"), chance.choice(templates)).replace(
            "_", " "
        )
        for _ in range(count)
    ]
    rows = np.arange(count)
    return grid_of(enumerate([text] for text in texts)).column(rows, 0), rows


@settings(seeded, max_examples=100)
@given(st.lists(st.sampled_from(TEMPLATES), min_size=1, max_size=3), st.integers(0, 1000))
def test_patterns_read_what_the_grammar_reads(templates, seed):
    cells, rows = cells_like(templates, 200, seed)
    with mock.patch.object(scanning, "_FEWEST_CELLS", 10):
        assert outcomes(scanning.scan(cells, rows)) == outcomes(scanning.scan_each(cells, rows))


def test_patterns_spare_the_grammar():
    cells, rows = cells_like(["d:3d:1d.dd", "dd:2d.dd", "DNF"], 20_000, seed=0)
    with mock.patch.object(scanning, "read_cell", wraps=scanning.read_cell) as grammar:
        found = scanning.scan(cells, rows)
    assert grammar.call_count < 1000
    assert outcomes(found) == outcomes(scanning.scan_each(cells, rows))


def contents(grid):
    return list(grid), grid.lines.tolist()


@seeded
@given(
    st.lists(st.lists(st.text('a1,;"\né', max_size=4), min_size=1, max_size=4), min_size=1, max_size=5),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_regular_text_splits_into_what_was_written(rows, separator, quoting):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting, lineterminator="\n").writerows(rows)
    data = text.getvalue().encode()
    assert list(split_regular(data, separator)) == rows
    assert contents(split_regular(data, separator)) == contents(split_any(data, separator))


@settings(seeded, max_examples=400)
@given(st.text('a,""\n', max_size=12), st.sampled_from([",", ""]))
def test_any_text_splits_alike_or_is_left_to_the_general_path(text, separator):
    data = text.encode() + b"\n"
    general, fast = split_any(data, separator), split_regular(data, separator)
    assert "".join(map("".join, general)).count("a") == text.count("a")
    assert fast is None or contents(fast) == contents(general)


@seeded
@given(
    st.lists(
        st.lists(st.sampled_from(["", " ", "\u00a0", "\ufeff", ",", "a", "\u2212", "é"]), max_size=3),
        min_size=1,
    )
)
def test_filled_rows(rows):
    expected = [index for index, row in enumerate(rows) if "".join(row).strip(" \u00a0\ufeff")]
    assert grid_of(enumerate(rows)).filled_rows().tolist() == expected


PIECES = [*'\n\n\n,,;\t"115.:-% []{}\0é', "Time", "Name", "Total", "DNF", "5:12", "1,234", "e300", "sep=;\n"]


@settings(seeded, max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join).map(str.encode) | st.binary(max_size=30))
def test_every_row_is_accounted_for_or_the_error_is_plain(save, content):
    try:
        table = read_table(save(content))
        column = read_column(table, skip_invalid=True)
    except HedolineError:
        return
    assert sorted([*column.rows.tolist(), *(each.row for each in column.skipped)]) == list(range(len(table)))
    assert len(column.values) == len(column.rows) > 0
