import math
import subprocess
import sys
from datetime import timedelta
from fractions import Fraction
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.figure import Figure

import hedoline as hl
from hedoline.algorithms.solve.elbow import elbow_of
from hedoline.model.results import Choices
from hedoline.model.units import Unit
from hedoline.model.values import Scaled
from hedoline.report.named_results import Named
from hedoline.report.pictures.figures import picture_bytes

pytestmark = pytest.mark.filterwarnings("error")

VALUES = [9, 1, 4, 30, 2, 11, 33, 4]


def drawn(result):
    figure = result.plot()
    figure.draw_without_rendering()
    return figure.axes


def dots(ax):
    """(place, lane) of every dot."""
    (points,) = (c for c in ax.collections if isinstance(c, PathCollection))
    return sorted((x, round(y)) for x, y in points.get_offsets().tolist())


def texts(labels):
    return [label.get_text() for label in labels]


def curves(ax):
    return {line.get_label(): (list(line.get_xdata()), list(line.get_ydata())) for line in ax.lines}


def save(result, path, value_name):
    path.write_bytes(picture_bytes([Named(result, in_python=False)], path.suffix[1:].lower(), value_name))


def svg_texts(result, folder, value_name="Value"):
    save(result, folder / "plot.svg", value_name)
    return [node.text for node in ElementTree.parse(folder / "plot.svg").findall(".//{*}text")]


@pytest.mark.parametrize("labels", [[1, 0, 0, 2, 0, 1, 2, 0], [0, 1, 2, 0, 1, 2, 0, 1]])
def test_every_agent_is_a_dot_at_its_value_in_its_lane(labels):
    verdict = hl.check(hl.Game(VALUES, 3), labels)
    assert dots(drawn(verdict)[0]) == sorted(zip(VALUES, verdict.labels.tolist(), strict=True))


def test_equal_values_do_not_hide_each_other():
    (ax,) = drawn(hl.solve(hl.Game([7] * 5, 2)))
    assert len({tuple(point) for point in ax.collections[-1].get_offsets().tolist()}) == 5
    assert texts(ax.get_xticklabels()) == ["7"]


def test_titles_claim_only_what_is_known():
    game = hl.Game(VALUES, 3)
    assert drawn(hl.solve(game))[0].get_title("left") == "8 values in 3 groups: stable"
    assert "proven optimum" in drawn(hl.optimum(game))[0].get_title("left")
    unstable = hl.check(game, [0, 1] * 4)
    assert drawn(unstable)[0].get_title("left") == "8 values in 2 groups: NOT stable"
    assert "stable" not in drawn(hl.dynamics(game, unstable.labels).start)[0].get_title("left")


@pytest.mark.parametrize(
    ("seconds", "expected"),
    [
        ([241, 300, 478], ["4:00", "4:30", "5:00", "5:30", "6:00", "6:30", "7:00", "7:30", "8:00"]),
        ([7777, 28694], ["2:00:00", "3:00:00", "4:00:00", "5:00:00", "6:00:00", "7:00:00", "8:00:00"]),
        (
            [9.58, 10.4],
            ["0:09.6", "0:09.7", "0:09.8", "0:09.9", "0:10.0", "0:10.1", "0:10.2", "0:10.3", "0:10.4"],
        ),
    ],
)
def test_durations_get_round_clock_ticks(seconds, expected):
    (ax,) = drawn(hl.solve(hl.Game([timedelta(seconds=s) for s in seconds], 2)))
    assert texts(ax.get_xticklabels()) == expected


@pytest.mark.parametrize(
    ("values", "places", "remark"),
    [
        ([10**30, 10**30 + 1, 10**30 + 9], [0, 1, 9], f"gap above the lowest, {10**30}"),
        ([1.7e9, 1.7e9 + 0.5, 1.7e9 + 4], [0, 0.5, 4], "gap above the lowest, 1700000000"),
        ([-1.7e308, 1e300, 1.7e308], [-1.7, 1e-8, 1.7], "in units of 1e308"),
        ([2 * 10**400, 3 * 10**400, 9 * 10**400], [2, 3, 9], "in units of 1e400"),
        ([2e-320, 3e-320, 9e-320], [2, 3, 9], "in units of 1e-320"),
        ([5], [5], "Value"),
        ([0], [0], "Value"),
    ],
)
def test_extreme_values_stay_apart_and_in_view(values, places, remark):
    (ax,) = drawn(hl.solve(hl.Game(values, 2)))
    assert [x for x, _ in dots(ax)] == pytest.approx(places)
    assert ax.get_xlim()[0] < places[0] <= places[-1] < ax.get_xlim()[1]
    assert remark in ax.get_xlabel()


@pytest.mark.parametrize("n", [50, 5000])
def test_far_outliers_are_named_instead_of_squeezing_the_rest(n):
    (ax,) = drawn(hl.solve(hl.Game([-(10**6), *range(n), 10**12], 4)))
    assert ax.get_xlim() == pytest.approx((-0.04 * (n - 1), 1.04 * (n - 1)))
    assert ax.get_xlabel() == f"Value\nOff the axis: {-(10**6)}; {10**12}"
    arrows = [arrow.get_offsets().tolist() for arrow in ax.collections[-2:]]
    assert arrows == [[[ax.get_xlim()[0], 0]], [[ax.get_xlim()[1], 3]]]


def test_crowds_have_the_area_of_their_groups_and_no_false_ripple():
    values = np.repeat(np.arange(730), 3)
    (ax,) = drawn(hl.check(hl.Game(values, 2), values >= 146))
    (shapes,) = (c for c in ax.collections if isinstance(c, PolyCollection))
    outlines = [path.vertices[:-1] for path in shapes.get_paths()]
    areas = [np.trapezoid(outline[0, 1] - outline[:, 1], outline[:, 0]) for outline in outlines]
    assert areas[1] / areas[0] == pytest.approx(4)
    assert np.ptp(outlines[1][1:-1, 1]) == pytest.approx(0)


@pytest.mark.parametrize(("n", "k"), [(1_000_000, 4), (20_000, 100), (3000, 3000)])
def test_large_games_make_small_files_with_readable_labels(tmp_path, n, k):
    values = np.random.default_rng(0).normal(size=n)
    result = hl.check(hl.Game(values, k), np.arange(n) % k)
    for name in ("plot.svg", "plot.pdf"):
        save(result, tmp_path / name, "Value")
        assert (tmp_path / name).stat().st_size < 150_000
    (ax,) = drawn(result)
    for labels in (ax.get_xticklabels(), ax.get_yticklabels()):
        boxes = [label.get_window_extent() for label in labels]
        assert len(boxes) >= 4
        assert all(box.count_overlaps(boxes) == 1 for box in boxes)


def test_python_counts_groups_from_0_and_files_from_1(tmp_path):
    solution = hl.solve(hl.Game([100, 101, 200, 201, 202], 2))
    assert texts(drawn(solution)[0].get_yticklabels()) == ["0", "1"]
    found = svg_texts(solution, tmp_path)
    assert found[found.index("Group") - 2 : found.index("Group")] == ["1", "2"]


def test_users_text_stays_text(tmp_path):
    money = Scaled(np.array([10, 20, 30]), 1, Unit(prefix="$", suffix=" US$"))
    labels = [r"$\bad{$", "<b>&速", "a\x00b"]
    found = svg_texts(hl.check(hl.Game(money, 3), labels), tmp_path, "From $5 to $9")
    assert {*labels[:2], r"a\x00b", "From $5 to $9", "$20 US$"} <= set(found)


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.pdf", b"%PDF")])
def test_files_are_the_same_every_time_and_settings_are_untouched(tmp_path, monkeypatch, name, start):
    settings, files = matplotlib.rcParams.copy(), []
    for day in range(2):
        monkeypatch.setenv("SOURCE_DATE_EPOCH", str(day * 86400))
        save(hl.solve(hl.Game(VALUES, 3)), tmp_path / name, "Value")
        files.append((tmp_path / name).read_bytes())
    assert files[0] == files[1]
    assert files[0].startswith(start)
    assert dict.items(matplotlib.rcParams) == dict.items(settings)


def test_a_notebook_gets_a_picture_without_pyplot():
    code = (
        "import sys, hedoline as hl; figure = hl.solve(hl.Game([1, 2, 9], 2)).plot();"
        "print(figure._repr_png_()[1:4], 'matplotlib.pyplot' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "b'PNG' False"


def test_drawing_on_given_axes():
    figure, game = Figure(), hl.Game(VALUES, 3, cost="max")
    left, right = figure.subfigures(1, 2)
    assert hl.solve(game).plot(ax := left.add_subplot()) is figure
    assert len(dots(ax)) == len(VALUES)
    for ax in (right.add_subplot(), figure.add_axes((0.1, 0.1, 0.3, 0.3))):
        assert hl.dynamics(game, [0, 1] * 4).plot(ax) is figure
        assert figure.axes[-1].get_ylabel() == "Potential"


def test_bad_requests_name_the_remedy(tmp_path):
    solution = hl.solve(hl.Game(VALUES, 3))
    with pytest.raises(hl.HedolineError, match=r"\.png, \.svg, \.pdf"):
        save(solution, tmp_path / "a.gif", "Value")
    with pytest.raises(hl.HedolineError, match="one Matplotlib Axes"):
        solution.plot("groups.png")


def test_a_run_shows_its_costs_and_the_potential_that_they_are():
    run = hl.dynamics(hl.Game(VALUES, sizes=[4, 4]), [0, 0, 1, 0, 1, 1, 1, 0])
    costs = [float(run.start.social_cost), *(float(step.social_cost) for step in run.trace)]
    assert run.steps
    assert curves(drawn(run)[0]) == {"total cost, which is the potential": ([*range(len(costs))], costs)}


def test_infinite_costs_are_marked_and_the_max_potential_has_its_own_panel():
    run = hl.dynamics(hl.Game(VALUES, 3, cost="max", isolation="unhappy"), [0, 1, 2, 1, 2, 1, 2, 1])
    top, below = drawn(run)
    costs = [run.start.social_cost, *(step.social_cost for step in run.trace)]
    infinite = [move for move, cost in enumerate(costs) if cost == math.inf]
    assert curves(top)["infinite: someone is alone"][0] == infinite != []
    potentials = [run.start_potential, *(step.potential for step in run.trace)]
    assert curves(below)["highest cost"][1] == [potential[1] for potential in potentials]
    assert "one group fewer" in texts(below.get_legend().get_texts())


def test_a_run_that_is_infinite_throughout_still_shows_its_potential():
    run = hl.dynamics(hl.Game(VALUES, sizes=[1, 3, 4], isolation="unhappy"), [0, 1, 2, 1, 2, 1, 2, 2])
    _, potentials = curves(drawn(run)[0])["potential: being alone counts as 0"]
    assert potentials[1:] == [float(step.potential[0]) for step in run.trace] != []


def test_a_cycle_is_marked():
    # Of three agents, each wants to be with the next, who would rather be with the third.
    chase = hl.CustomCost(lambda value, others: 0 if others == ((value + 1) % 3,) else 1)
    game = hl.Game([0, 1, 2], 2, cost=chase, isolation="unhappy", max_size=2)
    cycle = hl.find_cycle(game)
    assert f"cycle of {len(cycle)} moves" in drawn(cycle)[0].get_title("left")
    run = hl.dynamics(game, cycle.labels)
    (band,) = drawn(run)[0].patches
    assert run.outcome == "cycle"
    assert (band.get_x(), band.get_x() + band.get_width()) == (run.cycle_start, run.steps)


def test_choices_show_cost_sizes_and_elbow():
    solutions = tuple(hl.solve(hl.Game(VALUES, k)) for k in range(1, 6))
    choices = Choices(solutions, elbow_of(solutions))
    top, below = drawn(choices)
    typical = [float(Fraction(solution.social_cost, len(VALUES))) for solution in choices.solutions]
    assert list(top.lines[0].get_ydata()) == typical
    assert curves(top)[f"the elbow, at k = {choices.elbow}"][0] == [choices.elbow] * 2
    for name, extreme in (("largest group", max), ("smallest group", min)):
        sizes = [extreme(map(len, solution.groups)) for solution in choices.solutions]
        assert curves(below)[name] == ([1, 2, 3, 4, 5], sizes)
    assert texts(below.get_xticklabels()) == list("12345")
