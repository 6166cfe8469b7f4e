import pytest

from hedoline.model.errors import HedolineError
from hedoline.tables import read_bytes

RESULTS = """<table><caption>Open</caption><thead><tr><th>Pos<th>Name<th>Club<th>Time
<tbody><tr><td>1<td><a href="#"><b>Runner</b>
001</a><td rowspan=2>North &amp; East<td>41:05<sup>[1]</sup>
<tr><td>2<td>Runner<br>002<td><span style="display: none">2610</span>&nbsp;43:30
<tr><td colspan=4>Veterans
<tr><td>3<td colspan=2>Runner 003<script>x = "<td>9"</script><td>44:00</table>"""


@pytest.mark.parametrize(
    "page",
    ["{}", "<!DOCTYPE html><table><tr><td>Home<td>News</table>{}", "<html><table><tr><td>Menu<td>{}</table>"],
)
def test_a_table_as_pages_have_it(attempt, page):
    content = page.format(RESULTS)
    assert attempt(content) == ([2465, 2610, 2640], ())
    assert list(read_bytes(content.encode(), "export.xls").grid)[1:3] == [
        ["1", "Runner 001", "North & East", "41:05"],
        ["2", "Runner 002", "North & East", "43:30"],
    ]


def test_several_tables(attempt):
    content = RESULTS + RESULTS.replace("44:00", "45:00")
    assert [answer.flag for answer in attempt(content)[1][0].answers] == [
        "--sheet 1",
        "--sheet 2",
        "--sheet all",
    ]
    assert attempt(content, sheet="2") == ([2465, 2610, 2700], ())


def test_a_page_with_no_table():
    with pytest.raises(HedolineError, match="no table"):
        read_bytes(b"<html><p>Results follow at 10:30")


def test_a_page_names_its_encoding():
    page = '<meta charset="windows-1250"><table><tr><td>Běžec 001<td>41:05</table>'
    table = read_bytes(page.encode("cp1250"))
    assert (table.cells(0)[0], table.doubts) == ("Běžec 001", ())


def scores(cell, values=(41, 58, 66)):
    rows = "".join(f"<tr><td>Pupil {value:03}<td>{cell.format(value)}" for value in values)
    return f"<table><tr><th>Name<th>Score{rows}"


@pytest.mark.parametrize(
    "cell",
    ["<span hidden><span>0</span>07</span>{}", '<div style="display: none">7</div>{}', "{}<sup>[1]</sup>"],
)
def test_what_a_browser_does_not_show_is_no_digit(attempt, cell):
    assert attempt(scores(cell)) == ([41, 58, 66], ())


def test_a_superscript_or_a_struck_value_is_no_digit(attempt, first_answer):
    assert first_answer(scores("{}<sup>2</sup>")) == ("--read-as leading-number", [41, 58, 66])
    assert attempt(scores("<s>7</s>{}"))[0] is None


def test_a_footer_is_not_data(attempt):
    assert attempt(scores("{}") + "<tfoot><tr><td>Pupil 000<td>50</table>") == ([41, 58, 66], ())


def test_tables_with_one_header_can_be_joined(attempt):
    page = scores("{}") + "</table>" + scores("{}", (70, 72)) + "</table>"
    assert attempt(page, sheet="all") == ([41, 58, 66, 70, 72], ())
