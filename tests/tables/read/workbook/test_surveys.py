"""What calamine does not tell: hidden rows, merged cells in ods, negative times and stray cells."""

import io
import tracemalloc
import zipfile

import pytest
import xlsxwriter

from hedoline.model.errors import HedolineError
from hedoline.tables import read_bytes

ROWS = [["Name", "Score", "Squad"], *([f"Runner {n:03}", 10 + n] for n in range(4))]


def xlsx(change, rows=ROWS, **options):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, options) as book:
        sheet = book.add_worksheet("Race")
        for row, cells in enumerate(rows):
            sheet.write_row(row, 0, cells)
        change(book, sheet)
    return file.getvalue()


def ods(*rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table")
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            '<table:table table:name="Race">'
            f"{''.join(rows)}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def row(*cells, more=""):
    return f"<table:table-row {more}>{''.join(cells)}</table:table-row>"


def cell(value, more=""):
    kind, attribute = ("string", "string-value") if isinstance(value, str) else ("float", "value")
    return f'<table:table-cell office:value-type="{kind}" office:{attribute}="{value}" {more}/>'


def gap(rows):
    return row("<table:table-cell/>", more=f'table:number-rows-repeated="{rows}"')


HEADER = row(cell("Score"), cell("Squad"))
FAR_RIGHT = '<table:table-cell table:number-columns-repeated="16000"/>'


@pytest.mark.parametrize(
    "content",
    [
        xlsx(lambda _, sheet: sheet.set_row(2, options={"hidden": True})),
        ods(
            HEADER,
            row(cell(10)),
            row(cell(11), more='table:visibility="filter"'),
            row(cell(12)),
            row(cell(13)),
        ),
    ],
    ids=["xlsx", "ods"],
)
def test_hidden_rows(attempt, first_answer, content):
    values, (doubt,) = attempt(content)
    assert (values, doubt.rows) == ([10, 11, 12, 13], (3,))
    assert first_answer(content) == ("--skip-hidden", [10, 12, 13])


def test_a_hidden_sheet_is_named(attempt):
    def hide(book, sheet):
        book.add_worksheet("Other").activate()
        sheet.hide()

    _, (doubt,) = attempt(xlsx(hide), sheet="1")
    assert (doubt.question, doubt.answers[0].flag) == (
        'Using sheet "Race", which is hidden.',
        "--sheet Other",
    )


def test_a_merged_cell_holds_for_all_its_rows():
    table = read_bytes(xlsx(lambda _, sheet: sheet.merge_range("C2:C4", "Fast")))
    assert list(table.cells(2)) == ["Fast", "Fast", "Fast", ""]
    table = read_bytes(ods(HEADER, row(cell(1), cell("Fast", 'table:number-rows-spanned="2"')), row(cell(2))))
    assert list(table.cells(1)) == ["Fast", "Fast"]


def test_one_person_on_two_rows_counts_once(attempt):
    def merge(_, sheet):
        sheet.merge_range("A6:A7", "Runner 009")
        sheet.merge_range("B6:B7", "")
        sheet.write("B6", 15)
        sheet.write("C7", "second line")

    assert attempt(xlsx(merge)) == ([10, 11, 12, 13, 15], ())


@pytest.mark.parametrize("shown", ["h:mm:ss", "mm:ss.0", "[h]:mm:ss"])
def test_negative_times_keep_their_sign(attempt, shown):
    def fill(book, sheet):
        clock = book.add_format({"num_format": shown})
        sheet.write_column("B2", [-75 / 86400, 20 / 86400, -100_000 / 86400], clock)
        sheet.write_formula("B5", "=B2-B3", clock, -95 / 86400)

    assert attempt(xlsx(fill, date_1904=True))[0] == [-75, 20, -100_000, -95]


def test_a_time_cell_is_never_hours_and_minutes(attempt):
    def fill(book, sheet):
        sheet.write("B2", 2700 / 86400, book.add_format({"num_format": "h:mm"}))
        sheet.write_column("B3", ["1:05", "1:10", "0:50"])

    assert attempt(xlsx(fill), read_as="h:mm") == ([2700, 3900, 4200, 3000], ())


@pytest.mark.parametrize(
    ("content", "name"),
    [
        *(
            (xlsx(lambda _, sheet, at=at: sheet.write(at, "x")), at)
            for at in ("A1048576", "Z1048576", "XFD1048576")
        ),
        (
            ods(HEADER, *(row(cell(n)) for n in range(10, 14)), gap(1048570), row(FAR_RIGHT, cell(5))),
            "WQK1048576",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_stray_cell_is_left_out_in_little_memory(attempt, content, name):
    tracemalloc.start()
    values, (doubt,) = attempt(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (values, name in doubt.question, peak < 20_000_000) == ([10, 11, 12, 13], True, True)


@pytest.mark.parametrize(
    "content",
    [
        xlsx(lambda _, sheet: [sheet.write(900 * n, 15 * n, n) for n in range(1, 1000)]),
        ods(
            row(cell(1, 'table:number-columns-repeated="16000"'), more='table:number-rows-repeated="1000000"')
        ),
    ],
    ids=["a diagonal", "one cell repeated"],
)
def test_a_sheet_that_is_huge_all_the_same_is_refused(content):
    with pytest.raises(HedolineError, match="too much to load"):
        read_bytes(content)


def test_the_empty_rows_that_end_an_ods_are_no_strays(attempt):
    assert attempt(ods(HEADER, row(cell(1)), row(cell(2), FAR_RIGHT), gap(1048573))) == ([1, 2], ())
