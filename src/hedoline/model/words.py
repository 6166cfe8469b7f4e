"""Wording that tables and reports share."""


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 group', '2,000 groups'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
