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
    assert [answer.flag for answer in attempt(content)[1][0].answers] == ["--sheet 1", "--sheet 2"]
    assert attempt(content, sheet="2") == ([2465, 2610, 2700], ())


def test_a_page_with_no_table():
    with pytest.raises(HedolineError, match="no table"):
        read_bytes(b"<html><p>Results follow at 10:30")


def test_a_page_names_its_encoding():
    page = '<meta charset="windows-1250"><table><tr><td>Běžec 001<td>41:05</table>'
    table = read_bytes(page.encode("cp1250"))
    assert (table.cells(0)[0], table.doubts) == ("Běžec 001", ())
