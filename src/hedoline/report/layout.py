"""Lines and tables, laid out for a terminal or a notebook. Nothing in them is ever read as markup."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

_INVISIBLE = {"Cc", "Cs", "Zl", "Zp"}
_DIRECTION_MARKS = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")
_NOT_XML = {"\ufffe", "\uffff"}  # XML forbids these, besides control characters and surrogates


class TextTable(NamedTuple):
    """Columns are right-aligned, except those whose indices are in `left`."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    left: Sequence[int] = ()

    def as_text(self) -> str:
        """Aligned columns under a rule."""
        cells = [[printable(cell) for cell in row] for row in (self.header, *self.rows)]
        widths = [max(_width(row[column]) for row in cells) for column in range(len(self.header))]
        cells.insert(1, ["-" * width for width in widths])

        def aligned(column: int, cell: str) -> str:
            padding = " " * (widths[column] - _width(cell))
            return cell + padding if column in self.left else padding + cell

        return "\n".join("  ".join(aligned(*cell) for cell in enumerate(row)).rstrip() for row in cells)

    def as_html(self) -> str:
        """An HTML table."""
        import html

        def row(tag: str, cells: Sequence[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        body = "".join(row("td", cells) for cells in self.rows)
        return f"<table><thead>{row('th', self.header)}</thead><tbody>{body}</tbody></table>"


Paragraph = TextTable | Sequence[str]


class Summary(NamedTuple):
    """Paragraphs, each a table or a list of lines."""

    parts: Sequence[Paragraph]

    def as_text(self) -> str:
        """With an empty line between paragraphs."""
        parts = (
            p.as_text() if isinstance(p, TextTable) else "\n".join(map(printable, p)) for p in self.parts if p
        )
        return "\n\n".join(parts)

    def as_html(self) -> str:
        """An HTML fragment."""
        import html

        return "".join(
            p.as_html() if isinstance(p, TextTable) else f"<p>{'<br>'.join(map(html.escape, p))}</p>"
            for p in self.parts
            if p
        )


def printable(text: str) -> str:
    """The text with anything that a terminal would obey, or XML refuse, written out as an escape."""
    if text.isprintable():
        return text
    return "".join(ascii(letter)[1:-1] if _is_unsafe(letter) else letter for letter in text)


def _is_unsafe(letter: str) -> bool:
    return unicodedata.category(letter) in _INVISIBLE or letter in _DIRECTION_MARKS or letter in _NOT_XML


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(map(_letter_width, text))


def _letter_width(letter: str) -> int:
    if unicodedata.combining(letter):
        return 0
    return 2 if unicodedata.east_asian_width(letter) in "WF" else 1
