import html
import re

import pytest

import hedoline as hl
from hedoline import tables, workflow
from hedoline.report.pages import full_page as page


def rows(text, section):
    bodies = re.findall(rf'<section[^>]* id="{section}[^>]*>(.*?)</section>', text, re.DOTALL)
    found = (re.findall(r"<td>(.*?)</td>", row) for body in bodies for row in body.splitlines())
    return [[html.unescape(re.sub("<[^>]*>", "", cell)) for cell in cells] for cells in found if cells]


def page_of(values, labels=None, solver=hl.solve, **rules):
    roster, options = workflow.values_roster(values), workflow.GameOptions(**rules)
    if labels is None:
        return page_text(workflow.apply(roster, options, lambda game, _: solver(game)))
    return page_text(workflow.judge(roster, options, labels))


def page_text(outcome):
    return workflow.file_bytes(outcome, ".html").decode()


def page_of_file(path, k, **reading):
    options = tables.ReadOptions(**reading)
    roster = workflow.read_roster(tables.read_table(path, options=options), options)
    return page_text(workflow.make_groups(roster, workflow.GameOptions(k)))


@pytest.fixture
def no_pictures(monkeypatch):
    """Drawing is most of a page's time, and other tests look at the pictures."""
    monkeypatch.setattr(page, "bare_svg", lambda *_: b"")


HUGE = 10**20


@pytest.mark.usefixtures("no_pictures")
@pytest.mark.parametrize(
    ("values", "labels", "rules", "expected"),
    [
        ("1,2,9", "aab", {"k": 2}, "Worse: 7.00 in group b"),
        ("0.1,0.4,0.7", "aab", {"k": 2}, "The same: 0.300 in group b"),
        (f"0,{HUGE},{2 * HUGE + 1}", "aab", {"k": 2}, "Slightly worse: 1.00e+20 in group b"),
        (f"0,{HUGE},{2 * HUGE - 1}", "aab", {"k": 2}, "Would rather move: 1.00e+20 in group b"),
        ("1,2,9", "aab", {"k": 3}, "Would rather move: 0 alone in a new group"),
        ("1,2,9", "aab", {"k": 3, "isolation": "unhappy"}, "Worse: 7.00 in group b"),
        ("1,2,9", "aaa", {"k": 1}, "There is no other group"),
        ("1,8,9,9", "aabb", {"k": 2, "max_size": 2}, "Better, but full: 1.00 in group b"),
        ("1,8,9,9,12", "aabbc", {"k": 3, "max_size": 2}, "Would rather move: 4.00 in group c"),
        ("1,8,9,10", "aabb", {"sizes": [2, 2]}, "Better, but no swap suits both: 1.00 in group b"),
        ("1,9,2,10", "aabb", {"sizes": [2, 2]}, "Better, if someone swaps: 1.00 in group b"),
        ("1,2,9", "aab", {"sizes": [2, 1], "isolation": "unhappy"}, "Worse: infinite in group b"),
    ],
)
def test_the_second_persons_prospect_in_words(values, labels, rules, expected):
    assert rows(page_of(values, list(labels), **rules), "group-1")[1][3] == expected


@pytest.mark.usefixtures("no_pictures")
def test_an_unstable_check_says_who_would_go_where():
    jumps = page_of("1,8,9", list("aab"), k=2)
    assert "Not stable: someone would rather move." in jumps
    assert "row 2 (group a) would rather be in group b: the cost would fall from 7.00 to 1.00." in jumps
    swaps = page_of(",".join(map(str, range(40))), list("ab" * 20), sizes=[20, 20])
    assert swaps.count("would both gain by swapping") == 20
    assert "There are more moves than these 20." in swaps


@pytest.mark.usefixtures("no_pictures")
def test_an_optimum_says_whether_it_is_proven_and_stable():
    text = page_of("1,2,9", solver=hl.optimum, k=2)
    assert "Proven optimum" in text
    assert "Stable: nobody would rather be in another group." in text


def test_the_page_is_the_same_every_time_and_needs_nothing_else():
    text = page_of("5:12,5:20,6:40", k=2)
    assert text == page_of("5:12,5:20,6:40", k=2)
    assert rows(text, "group-1")[0] == ["row 1", "5:12", "0:08.0", "Worse: 1:28 in group 2"]
    addresses = re.findall(r'(?:src|srcset|href)="([^"]*)"', text)
    assert {address[:5] for address in addresses} == {"data:", "#grou"}
    assert not re.search(r"<script|<link|url\(|@import", text)


@pytest.mark.usefixtures("no_pictures")
def test_a_far_larger_file_is_cut_visibly(tmp_path):
    n, absent = page.MOST_LISTED + 2, page.MOST_LISTED + 1
    (tmp_path / "big.csv").write_text(
        "Score\n" + "".join(f"DNS\n{i}\n" for i in range(absent)) + f"{absent}\n"
    )
    text = page_of_file(tmp_path / "big.csv", 2, column="Score", header_row=1)
    assert f"lists {page.EXCERPT:,} of the {n:,} people" in text
    ends = page.EXCERPT // 4
    assert [int(row[1]) for row in rows(text, "group-1")] == [*range(ends), *range(n // 2 - ends, n // 2)]
    assert f"{absent:,} rows; only the first {page.EXCERPT:,} are listed" in text
    assert len(rows(text, "left-out")) == page.EXCERPT


@pytest.mark.usefixtures("no_pictures")
def test_the_whole_marathon_is_listed(real_data):
    text = page_of_file(real_data / "marathon_2017.csv", 4, column="Official Time")
    listed = rows(text, "group-")
    assert len({row[0] for row in listed}) == 26_410
    assert {row[3].split(":")[0] for row in listed} <= {"Worse", "Slightly worse", "The same"}
    assert len(text) < 3_000_000
