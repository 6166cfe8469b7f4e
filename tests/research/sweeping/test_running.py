import json
import math
import subprocess
import sys
from dataclasses import asdict
from datetime import timedelta

import pandas as pd
import pytest
from naive import Naive
from research.sweeping.sweeps import SMALL, lines_of, rows_of, run

import hedoline as hl
from hedoline.model.results import price
from hedoline.research.sweeping.measurement import Row
from hedoline.research.sweeping.running import sweep

AXES = ["cost", "isolation", "distribution", "k", "n"]


@pytest.fixture(scope="module")
def broad(tmp_path_factory):
    path = tmp_path_factory.mktemp("broad") / "rows.csv"
    grid = {"isolation": ("happy", "unhappy"), "distribution": ("normal", "integers")}
    return sweep(path, n=(1, 6), k=(2, 3), instances=4, jobs=1, **grid)


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    path = tmp_path_factory.mktemp("large") / "rows.csv"
    return sweep(path, n=(5, 30), k=2, cost=("avg", "cutoff"), distribution="normal", instances=2, jobs=1)


def frame(result):
    # The float parser of older pandas releases can be off in the last digit.
    floats = [name for name, kind in Row.__annotations__.items() if kind is float] + ["left_moves_cost"]
    return pd.read_csv(result.path, converters=dict.fromkeys(floats, float))


def test_rows_agree_with_brute_force(broad):
    rows = frame(broad)
    assert len(rows) == broad.rows == 3 * 2 * 2 * 2 * 2 * 4
    for _, row in rows.iterrows():
        game = broad.game(row)
        naive = Naive(game.values, row.k, row.cost, game.threshold, row.isolation)
        costs = [(naive.social_cost(labels), naive.stable(labels)) for labels in naive.structures()]
        optimum, stable = min(costs)[0], [cost for cost, is_stable in costs if is_stable]
        expected = [
            optimum,
            min(stable),
            max(stable),
            price(min(stable), optimum),
            price(max(stable), optimum),
        ]
        columns = [
            "optimum",
            "best_equilibrium",
            "worst_equilibrium",
            "price_of_stability",
            "price_of_anarchy",
        ]
        assert row[columns].tolist() == list(map(float, expected))
        assert (row.optimum_proven, row.prices_exact, row.sorted_only) == (True, True, False)
        assert row.solve_cost == float(hl.solve(game).social_cost)
        assert row.left_moves_cost == float(hl.solve(game, "left-moves").social_cost)
        assert row.dynamics_outcome != "stable" or row.dynamics_cost in map(float, stable)


def test_the_summary_agrees_with_pandas(broad):
    groups = frame(broad).groupby(AXES)
    assert len(broad.cells) == len(groups)
    for cell in broad.cells:
        rows = groups.get_group(tuple(getattr(cell, axis) for axis in AXES))
        finite = rows.price_of_anarchy[rows.price_of_anarchy < math.inf]
        assert cell.anarchy.infinite == len(rows) - len(finite)
        assert cell.anarchy.mean == (pytest.approx(finite.mean()) if len(finite) else None)
        assert cell.anarchy.highest == max(finite, default=None)
        assert cell.stability.ones == (rows.price_of_stability == 1).sum()
        assert cell.left_moves.ones == (rows.left_moves_cost == rows.optimum).sum()
        assert cell.solve.ones == (rows.solve_cost == rows.optimum).sum()
        assert cell.mean_steps == rows.dynamics_steps.mean()
    assert any(cell.anarchy.infinite for cell in broad.cells)


def test_a_row_depends_on_its_seed_and_cell_alone(broad, tmp_path):
    def measured(path):
        return [row | {"settings": ""} for row in rows_of(path)]

    one_cell = {"n": 6, "k": 3, "cost": "cutoff", "distribution": "normal", "instances": 2, "jobs": 1}
    same = measured(sweep(tmp_path / "same.csv", **one_cell).path)
    other = measured(sweep(tmp_path / "other.csv", seed=1, **one_cell).path)
    assert [row in measured(broad.path) for row in same + other] == [True, True, False, False]


def test_workers_change_no_row_and_no_summary(tmp_path):
    alone, shared = (sweep(tmp_path / f"{jobs}.csv", jobs=jobs, **SMALL) for jobs in (1, 2))
    assert lines_of(alone.path) == lines_of(shared.path)
    assert alone.cells == shared.cells


def test_rows_say_what_is_not_exact(large, tmp_path):
    flags = {
        (r.cost, r.n, r.sorted_only, r.optimum_proven, r.prices_exact) for r in frame(large).itertuples()
    }
    assert flags == {
        ("avg", 5, False, True, True),
        ("cutoff", 5, False, True, True),
        ("avg", 30, True, True, False),
        ("cutoff", 30, True, False, False),
    }
    assert "2 sorted-only, 2 unproven" in repr(large)
    assert "All prices are exact" not in repr(large)
    assert frame(sweep(tmp_path / "rows.csv", sorted_only=True, jobs=1, **SMALL)).sorted_only.all()


def test_a_sample_keeps_its_unit(tmp_path):
    paces = [timedelta(seconds=seconds) for seconds in (250, 260, 300, 300, 340, 400)]
    grid = {"n": 4, "k": 2, "cost": "cutoff", "instances": 5, "jobs": 1}
    result = sweep(tmp_path / "rows.csv", sample=paces, threshold=timedelta(seconds=30), **grid)
    games = [result.game(row) for row in rows_of(result.path)]
    assert {game.threshold for game in games} == {30}
    assert {value for game in games for value in game.values} == {250, 260, 300, 340, 400}
    with pytest.raises(hl.HedolineError, match="no row of this sweep"):
        result.game(rows_of(result.path)[0] | {"n": "5"})


def test_equal_values_still_get_a_threshold(tmp_path):
    result = sweep(tmp_path / "rows.csv", sample=[7] * 4, n=3, cost="cutoff", instances=1, jobs=1)
    assert rows_of(result.path)[0]["threshold"] == "1.0"


def test_progress_is_of_the_sweep_alone(tmp_path):
    heard = []
    with hl.progress(lambda *news: heard.append(news)):
        sweep(tmp_path / "rows.csv", jobs=1, **SMALL)
    assert heard == [("Sweeping", done / 18) for done in range(1, 19)]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"n": []}, "n is empty"),
        ({"n": 0}, "at least 1"),
        ({"n": 7000}, "Lower n"),
        ({"k": 2.5}, "whole number"),
        ({"n": range(1, 200), "k": range(1, 200)}, "Split it"),
        ({"cost": "mean"}, "Choose one of: avg"),
        ({"distribution": "zipf"}, "Choose one of: uniform"),
        ({"distribution": "sample"}, "needs values"),
        ({"sample": range(20), "distribution": "normal"}, "unused"),
        ({"sample": range(5)}, "only 5 values"),
        ({"threshold": 1, "cost": "avg"}, "Only the cutoff"),
        ({"threshold": 0}, "not positive"),
        ({"min_size": 3}, "n = 6 and k = 3. 3 groups of at least 3"),
        ({"max_size": 3}, "n = 12 and k = 3. 3 groups with a size limit"),
        ({"max_size": [4, 5]}, "whole number"),
        ({"n": 6000, "min_size": 2}, "searched for up to"),
        ({"swap": True, "k": 7}, "cannot fill 7 groups"),
        ({"swap": True, "max_size": 5}, "no size bounds"),
        ({"equal_sizes": True, "strong": True}, "defined for Jump games"),
        ({"instances": 0}, "at least 1"),
        ({"seed": -1}, "at least 0"),
        ({"jobs": 0}, "at least 1"),
        ({"scheduler": ""}, "host and port"),
    ],
)
def test_bad_settings_are_refused_before_a_file_is_made(given, message, tmp_path):
    with pytest.raises(hl.HedolineError, match=message):
        sweep(tmp_path / "rows.csv", **given)
    assert not list(tmp_path.iterdir())


def test_jobs_and_a_scheduler_do_not_go_together(silent_address, tmp_path):
    with pytest.raises(hl.HedolineError, match="Leave out jobs"):
        sweep(tmp_path / "rows.csv", jobs=2, scheduler=silent_address)
    assert not list(tmp_path.iterdir())


def test_the_plot_draws_the_means_and_marks_what_is_not_exact(large):
    figure = large.plot()
    line, hollow = figure.axes[-1].lines
    assert line.get_xydata().tolist() == [[cell.n, cell.anarchy.mean] for cell in large.cells[2:]]
    assert (hollow.get_xdata().tolist(), hollow.get_markerfacecolor()) == ([30], "white")
    assert [text.get_text() for text in figure.legends[0].texts] == ["normal", "sorted-only or unproven"]


def test_the_command_is_the_function(tmp_path):
    (tmp_path / "club.csv").write_text("Name,Pace\n=a,4:10\nb,4:20\nc,5:00\nd,5:40\ne,6:40\n")
    arguments = ["sweep", "club.csv", "-n", "3,4", "-k", "2", "--threshold", "0:30", "--instances", "2"]
    first = run(*arguments, "--jobs", "1", folder=tmp_path)
    assert (first.returncode, first.stdout.split(",")[0]) == (0, "12 random games")
    assert (tmp_path / "sweep.png").read_bytes().startswith(b"\x89PNG")
    grid = {"n": (3, 4), "k": 2, "threshold": 30, "instances": 2, "jobs": 1}
    result = sweep(tmp_path / "python.csv", sample=[250, 260, 300, 340, 400], **grid)
    assert lines_of(result.path) == lines_of(tmp_path / "sweep.csv")
    again = json.loads(run(*arguments, "-o", "sweep.csv", "--json", folder=tmp_path).stdout)
    assert (again["resumed"], again["cells"]) == (12, [asdict(cell) for cell in result.cells])


def test_the_default_picture_replaces_nothing_but_itself(tmp_path):
    arguments = ["sweep", "-n", "4", "--cost", "avg", "--min-size", "1", "--instances", "1", "--jobs", "1"]
    (tmp_path / "sweep.png").write_bytes(b"a holiday")
    for _ in range(2):
        done = run(*arguments, folder=tmp_path)
        assert (done.returncode, "so it is kept" in done.stderr) == (0, True)
        assert sorted(path.name for path in tmp_path.iterdir()) == ["sweep-2.png", "sweep.csv", "sweep.png"]
    assert (tmp_path / "sweep.png").read_bytes() == b"a holiday"
    run(*arguments, "-o", "sweep.png", folder=tmp_path)
    assert (tmp_path / "sweep.png").read_bytes() == (tmp_path / "sweep-2.png").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o rows.xlsx", "End its name with"),
        ("-o a.csv -o b.csv", "only one .csv"),
        ("--column Pace", "Give a FILE"),
    ],
)
def test_the_command_refuses_bad_options(arguments, message, tmp_path):
    refused = run("sweep", *arguments.split(), folder=tmp_path)
    assert (refused.returncode, message in refused.stderr) == (2, True)
    assert not list(tmp_path.iterdir())


def test_other_commands_do_not_pay_for_sweeps():
    code = "import sys, hedoline.cli.search, hedoline.cli.sweep; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "hedoline.cli.sweep" in loaded
    assert not loaded & {"joblib", "matplotlib", "hedoline.research.sweeping", "hedoline.research.searching"}
