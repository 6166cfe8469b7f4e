"""Tell the report room who is who in the user's table."""

from hedoline.cli.inputs import Source
from hedoline.report.page import LeftOut, People, Result, page


def handout(result: Result, source: Source) -> str:
    """The result as one self-contained HTML page."""
    table, column = source.table, source.column

    def left_out(most: int) -> list[LeftOut]:
        skipped = column.skipped[:most]
        who = source.names([each.row for each in skipped])
        return [LeftOut(name, each.text, each.reason) for name, each in zip(who, skipped, strict=True)]

    people = People(
        value_name=column.name,
        file_name=table.path.name if table.path else "",
        names=lambda agents: source.names(column.rows[agents].tolist()),
        left_out_count=len(column.skipped),
        left_out=left_out,
    )
    return page(result, people)
