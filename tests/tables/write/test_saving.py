import csv
import os
import subprocess
import sys
from datetime import datetime, time, timedelta

import numpy as np
import openpyxl
import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import (
    atomic_path,
    check_output,
    find_column,
    parse_values,
    read_column,
    read_table,
    values_table,
    write_table,
)

SUFFIXES = [".csv", ".tsv", ".xlsx"]
FORMULAS = [
    "=1+1",
    "+1+1",
    "-1+1",
    "@SUM(A1)",
    " =1+1",
    "{=1+1}",
    "-2+cmd|x!A0",
    "<r><t>&</r>",
    "http://a.example",
]


def write(path, table, column=None, summary=(("Stable", "yes"),)):
    column = column or read_column(table)
    groups = np.arange(len(column.rows)) % 2 + 1
    unit = column.values.unit
    cost = unit.format_cost(1.5).removeprefix(unit.prefix).removesuffix(unit.suffix)
    write_table(path, table, column, groups, [cost] * len(groups), summary)
    return path


def test_csv_keeps_everything(save, tmp_path):
    source = "sep=;\r\nSpring trial\r\n\r\nName;Time;\r\n Runner 001;-1,5;\r\n"
    source += "Runner 002;DNF;\r\nRunner 003;2;\r\nTotal;0,5\r\n"
    assert write(tmp_path / "out.csv", read_table(save(source))).read_bytes() == (
        b"sep=;\r\nSpring trial\r\n\r\nName;Time;group;cost\r\n Runner 001;-1,5;1;1,50\r\n"
        b"Runner 002;DNF;;\r\nRunner 003;2;2;1,50\r\nTotal;0,5\r\n"
    )


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("Title\n\nPos,Name,Time\n1,é,5:12.25\n2,b,DNF\n3,c,25:00:00\n\nTimed by hand\n", {}),
        ("Name,Time\na,41-20\nb,0\nc,5:12\nd,5:30\ne,5,5\n", {"skip_invalid": True, "missing": ["0"]}),
        ("Name,Pace\na,-5:12 /km\nb,5:30 /km\n", {}),
        ("Name,Lead\na,-0:12\nb,0:30.1234\n", {}),
        ("Name;Rating\na;1,234\nb;2,345\n", {"decimal": ","}),
        ("Name;Rating\na;1,234\nb;2,345\n", {"decimal": "."}),
        ("Rating\n12,5\n-3\n", {}),
        ("a,-5%\nb,6%\n", {}),
        ("Name,Group,Cost\na,North,12\nb,South,13\n", {}),
        (f"x\n{2**70 + 1}\n1e-300\n0.12345678901234567\n", {}),
        (f'[{{"name": "a", "x": {2**70 + 1}, "tags": [1.5]}}, {{"x": 1.234, "ok": true}}]', {}),
    ],
)
def test_what_is_written_reads_back(save, numbers, tmp_path, source, options, suffix):
    table = read_table(save(source))
    column = read_column(table, **options)
    again = read_table(write(tmp_path / f"out{suffix}", table, column))
    group = find_column(again, "group 2" if "Group" in source else "GROUP")
    back = read_column(again, exclude=[group])
    assert (numbers(back), back.rows.tolist()) == (numbers(column), column.rows.tolist())
    assert [again.cells(group)[row] for row in back.rows[:2]] == ["1", "2"]
    assert (len(again), again.header[:-2]) == (len(table), table.header)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("text", ["1,1,4,6", "5:12,5:30", "1/3,-1/7,1/2", "1,5;2,5"])
def test_typed_values_read_back(numbers, tmp_path, text, suffix):
    table, column = values_table(parse_values(text))
    assert numbers(write(tmp_path / f"out{suffix}", table, column)) == numbers(column)


def test_text_stays_text(save, tmp_path):
    table = read_table(save("=Name,Time\n" + "".join(f"{name},-5\n" for name in FORMULAS)))
    rows = list(csv.reader(write(tmp_path / "out.csv", table).read_text().splitlines()))
    assert not any(row[0].lstrip()[0] in "=+-@" for row in rows)
    assert [(row[0].lstrip("'"), row[1]) for row in rows[1:]] == [(name.strip(), "-5") for name in FORMULAS]
    assert find_column(read_table(tmp_path / "out.csv"), "=name") == 0
    book = openpyxl.load_workbook(write(tmp_path / "out.xlsx", table, summary=[["=1+1", 2, float("inf")]]))
    names = [(cell.value, cell.data_type, cell.hyperlink) for cell in book["Groups"]["A"]]
    assert names == [(name, "s", None) for name in ["=Name", *FORMULAS]]
    assert [(cell.value, cell.data_type) for cell in book["Summary"][1]] == [
        ("=1+1", "s"),
        (2, "n"),
        ("inf", "s"),
    ]


def test_a_workbook_from_text_has_real_cells(save, tmp_path):
    path = write(tmp_path / "out.xlsx", read_table(save("Bib,Pos,Time\n007,1,5:12\n")))
    row = [cell.value for cell in openpyxl.load_workbook(path)["Groups"][2]]
    assert row == ["007", 1, timedelta(seconds=312), 1, timedelta(seconds=1.5)]


def test_typed_cells_stay_typed(numbers, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Bib", "Born", "Paid", "Start", "Rating"])
    book.active.append(["12", datetime(1990, 1, 2), True, time(9, 30), 1.234])
    book.active.append(["13", None, False, None, "2,5"])
    book.save(tmp_path / "club.xlsx")
    table = read_table(tmp_path / "club.xlsx")
    column = read_column(table, "Rating")
    row = [
        cell.value
        for cell in openpyxl.load_workbook(write(tmp_path / "out.xlsx", table, column))["Groups"][2]
    ]
    assert row == ["12", datetime(1990, 1, 2), True, timedelta(hours=9.5), 1.234, 1, 1.5]
    assert numbers(write(tmp_path / "out.csv", table, column), "Rating") == numbers(column)


def test_a_cell_too_long_for_a_workbook_leaves_no_file(save, tmp_path):
    with pytest.raises(HedolineError, match=r"row 2.*\.csv"):
        write(tmp_path / "out.xlsx", read_table(save(f"Name,Time\n{'x' * 40_000},1\n")))
    assert os.listdir(tmp_path) == ["club.csv"]


def test_the_input_is_never_overwritten(save, tmp_path):
    source = save("Time\n1\n2\n")
    (tmp_path / "soft.csv").symlink_to(source)
    (tmp_path / "hard.csv").hardlink_to(source)
    for name in "club.csv", "soft.csv", "hard.csv", f"../{tmp_path.name}/club.csv":
        with pytest.raises(HedolineError, match="input file"):
            write(tmp_path / name, read_table(source))
    assert source.read_text() == "Time\n1\n2\n"


@pytest.mark.parametrize(
    ("name", "cause"), [(".", "a folder"), ("absent/out.csv", "does not exist"), ("x" * 300, "Cannot write")]
)
def test_places_that_cannot_be_written(tmp_path, name, cause):
    with pytest.raises(HedolineError, match=cause):
        check_output(tmp_path / name, None)
    with pytest.raises(HedolineError, match=cause), atomic_path(tmp_path / name):
        pass


def test_a_failed_write_keeps_the_old_file(save, tmp_path):
    path = save("old")

    def fail():
        with atomic_path(path) as temporary:
            temporary.write_text("half")
            raise OSError(28, "No space left on device")

    with pytest.raises(HedolineError, match="No space"):
        fail()
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", ["club.csv"])


def test_permissions_are_ordinary_or_kept(save, tmp_path):
    ordinary, private = save("", "ordinary.png"), save("", "private.png")
    private.chmod(0o600)
    for path, mode in (tmp_path / "new.png", ordinary.stat().st_mode), (private, private.stat().st_mode):
        with atomic_path(path) as temporary:
            temporary.write_text(temporary.suffix)
        assert (path.read_text(), path.stat().st_mode) == (".png", mode)


FULL_DISK = """
import pathlib, resource
from hedoline import HedolineError, tables
from hedoline.tables.write import xlsx
table = tables.read_bytes("".join(f"Runner {n},{n}\\n" for n in range(1500)).encode())
column = tables.read_column(table)
for xlsx._CELLS_IN_MEMORY, size in (10**6, 9000), (0, 9000), (0, 0), (0, 100_000):
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))
    for name in "out.xlsx", "out.csv":
        try:
            tables.write_table(pathlib.Path(name), table, column, column.rows, ["1"] * 1500)
            pathlib.Path(name).unlink()
        except HedolineError as error:
            print(name, "space" in str(error))
"""


def test_a_full_disk_gives_a_plain_error_and_leaves_nothing(tmp_path):
    pytest.importorskip("resource")
    done = subprocess.run(
        [sys.executable, "-X", "dev", "-c", FULL_DISK],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert (done.stderr, os.listdir(tmp_path)) == ("", [])
    assert done.stdout.splitlines() == 3 * ["out.xlsx True", "out.csv True"] + ["out.xlsx True"]
