import json
import shutil
import tracemalloc
from dataclasses import asdict
from pathlib import Path

import pytest
from research.sweeping.sweeps import SMALL, lines_of, rows_of

import hedoline as hl
from hedoline.research.sweeping import cores
from hedoline.research.sweeping.measurement import measure
from hedoline.research.sweeping.running import sweep

# An unfinished file of format 1. Never make it anew: every later release must resume this one.
VERSION_1 = Path(__file__).parents[1] / "sweep_version_1.csv"
VERSION_1_SETTINGS = {
    "n": 5,
    "k": 2,
    "distribution": ("uniform", "normal", "lognormal", "mixture", "integers", "sample"),
    "sample": [1, 1.5, 2, 4, 8, 8, 9, 13],
    "instances": 2,
    "seed": 7,
}

# A finished one, and its summary as release 1.0.0 printed it. Never make these anew either.
FINISHED = Path(__file__).with_name("finished_version_1.csv")
FINISHED_SETTINGS = {
    "n": (4, 24),
    "k": 2,
    "cost": ("max", "cutoff"),
    "isolation": ("happy", "unhappy"),
    "distribution": "integers",
    "threshold": 1,
    "instances": 2,
    "sorted_only": True,
}


def resume(path, **changes):
    return sweep(path, jobs=1, **SMALL | changes)


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    return resume(tmp_path_factory.mktemp("finished") / "rows.csv")


@pytest.fixture
def whole(finished):
    return finished.path.read_bytes()


@pytest.fixture
def path(tmp_path):
    return tmp_path / "rows.csv"


def test_a_file_of_format_1_resumes_with_the_same_games(path):
    shutil.copy(VERSION_1, path)
    result = sweep(path, jobs=1, **VERSION_1_SETTINGS)
    assert (result.resumed, result.rows, len(rows_of(path))) == (18, 36, 36)
    assert path.read_bytes().startswith(VERSION_1.read_bytes())
    for row in rows_of(VERSION_1):
        analysis = hl.analyze(result.game(row))
        assert float(analysis.optimum.social_cost) == float(row["optimum"])
        assert float(analysis.worst.social_cost) == float(row["worst_equilibrium"])


def test_a_finished_file_of_format_1_gives_its_old_summary(path):
    shutil.copy(FINISHED, path)
    result = sweep(path, jobs=1, **FINISHED_SETTINGS)
    assert path.read_bytes() == FINISHED.read_bytes()
    old_cells = json.loads(FINISHED.with_suffix(".json").read_text())["cells"]
    assert all(old.items() <= asdict(new).items() for old, new in zip(old_cells, result.cells, strict=True))


def test_half_of_that_file_is_completed_with_the_same_rows(path):
    path.write_bytes(FINISHED.read_bytes()[:2300])
    assert 0 < sweep(path, jobs=1, **FINISHED_SETTINGS).resumed < 16
    assert lines_of(path) == lines_of(FINISHED)


def test_a_variant_has_format_2_and_resumes_like_any_other(path):
    finished = resume(path, swap=True, utility=True)
    whole = path.read_bytes()
    assert {row["format"] for row in rows_of(path)} == {"2"}
    path.write_bytes(whole[: len(whole) // 2])
    assert resume(path, swap=True, utility=True).cells == finished.cells
    for other in ({}, {"swap": True}):
        with pytest.raises(hl.HedolineError, match=r"other settings: only it has .*utility=True"):
            resume(path, **other)
    assert path.read_bytes() == whole


@pytest.mark.parametrize("zeros", [b"", b"\0" * 9], ids=["killed", "power cut"])
@pytest.mark.parametrize(("lines", "more"), [(1, 0), (1, 1), (1, 2), (16, 0), (16, 40), (17, -2), (19, -1)])
def test_a_torn_last_line_is_made_again(lines, more, zeros, whole, finished, path):
    torn = whole[: len(b"".join(whole.splitlines(keepends=True)[:lines])) + more]
    path.write_bytes(torn + zeros)
    result = resume(path)
    assert path.read_bytes() == whole
    assert (result.resumed, result.cells) == (torn.count(b"\n") - 1, finished.cells)


@pytest.mark.parametrize("length", [0, 30])
def test_a_torn_header_is_made_again(length, whole, path):
    path.write_bytes(whole[:length])
    resume(path)
    assert path.read_bytes() == whole


def test_rows_in_any_order_and_with_gaps_resume(whole, finished, path):
    header, *rows = whole.splitlines(keepends=True)
    path.write_bytes(header + b"".join(rows[::-2]))
    result = resume(path)
    assert (result.resumed, result.cells) == (9, finished.cells)
    assert lines_of(path) == lines_of(finished.path)


def test_the_same_settings_may_be_written_otherwise(whole, path):
    path.write_bytes(whole)
    assert resume(path, n=[5, 4, 4], k=[2], cost=["cutoff", "max", "avg"]).resumed == 18


@pytest.mark.parametrize(
    "changes",
    [
        {"n": 4},
        {"k": (2, 3)},
        {"cost": "avg"},
        {"isolation": "unhappy"},
        {"distribution": "normal"},
        {"threshold": 0.5},
        {"instances": 4},
        {"seed": 1},
        {"sorted_only": True},
        {"swap": True},
        {"min_size": 2},
        {"strong": True},
    ],
    ids=str,
)
def test_other_settings_are_refused_by_name(changes, whole, path):
    path.write_bytes(whole[:-20])
    with pytest.raises(hl.HedolineError, match=f"other settings: .*only this run has {next(iter(changes))}="):
        resume(path, **changes)
    assert path.read_bytes() == whole[:-20]


def test_another_sample_is_refused(path):
    resume(path, distribution=None, sample=range(9))
    assert resume(path, distribution=None, sample=range(8, -1, -1)).resumed == 18
    with pytest.raises(hl.HedolineError, match="only this run has sample="):
        resume(path, distribution=None, sample=range(1, 10))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda _: b"Name,Pace\nAda,5:00", "not a sweep file"),
        (lambda _: b"my notes", "not a sweep file"),
        (lambda _: bytes(range(256)), "not a sweep file"),
        (lambda whole: whole.replace(b"\n", b"\r\n"), "another program has saved it"),
        (lambda whole: whole.replace(b"\n1,", b"\n2,"), "upgrade Hedoline"),
        (lambda whole: whole.replace(b"True", b"TRUE", 1), "Line 2 .* cannot be read"),
        (lambda whole: whole.replace(b"uniform,2,4,0", b"uniform,2,4,3", 1), "Line 2 .* not of this sweep"),
        (lambda whole: whole + whole.splitlines(keepends=True)[5], "Line 20 .* repeats"),
        (lambda whole: whole + b"my notes", "Line 20 .* cannot be read"),
        (lambda whole: whole + b"\n", "Line 20 .* cannot be read"),
        (lambda whole: whole + b"1," * 100_000, "Line 20 .* cannot be read"),
    ],
)
def test_a_foreign_or_damaged_file_is_left_as_it_is(spoil, message, whole, path):
    path.write_bytes(spoil(whole))
    with pytest.raises(hl.HedolineError, match=message):
        resume(path)
    assert path.read_bytes() == spoil(whole)


def test_a_place_that_cannot_be_written_is_explained(tmp_path):
    with pytest.raises(hl.HedolineError, match="not an ordinary file"):
        resume(tmp_path)
    with pytest.raises(hl.HedolineError, match="Check the folder"):
        resume(tmp_path / "absent" / "rows.csv")


def test_each_row_is_saved_before_the_next_is_counted(path):
    saved = []
    with hl.progress(lambda *_: saved.append(len(rows_of(path)))):
        resume(path)
    assert saved == list(range(1, 19))


def test_memory_does_not_grow_with_the_rows(monkeypatch, tmp_path):
    first = []

    def cheaply(task):
        first.extend([] if first else [measure(task)])
        return first[0]._replace(instance=task.instance)

    def peak(instances):
        tracemalloc.start()
        try:
            resume(tmp_path / f"{instances}.csv", n=4, cost="avg", instances=instances)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    monkeypatch.setattr(cores, "measure", cheaply)
    monkeypatch.setattr(cores, "_WINDOW", 16)
    peak(1)
    writing, resuming = zip((peak(200), peak(200)), (peak(20_200), peak(20_200)), strict=True)
    # Keeping so much as each row's number would take about 60 bytes a row. Python's own free lists
    # add up to 300 KB, whatever the number of rows.
    assert writing[1] - writing[0] < 30 * 20_000
    assert resuming[1] - resuming[0] < 30 * 20_000
