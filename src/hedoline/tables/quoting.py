"""Pieces of messages. Whatever comes from a file is shortened and stripped of control characters."""

from collections.abc import Sequence

_LONGEST_QUOTE = 50


def printable(text: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def quoted(text: str) -> str:
    short = text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 3] + "..."
    return f'"{printable(short)}"'


def listed(items: Sequence[str], most: int = 30, total: int | None = None) -> str:
    """The first items, and how many more there are of `total`."""
    shown = items[:most]
    more = (len(items) if total is None else total) - len(shown)
    return ", ".join(shown) + (f" and {more:,} more" if more else "")


def row_span(first: int, last: int) -> str:
    return f"row {first}" if first == last else f"rows {first} to {last}"
