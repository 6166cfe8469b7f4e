"""What each reading does: it rewrites a column's cells in the usual notation, which `read_cell` then reads.

A cell that the reading has nothing to say about stays as it is. One that contradicts it becomes `UNFIT`.
"""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import wraps

from hedoline.model.units import Unit
from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.notation import DAY_ZERO, PRIMES, SECONDS_IN, TIME_OF_DAY, Number, read_cell
from hedoline.tables.values.scaling import value_of

UNFIT = ""
Rewrite = Callable[[list[str]], list[str]]

_UNIT = r"(?P<unit> ?[^\d.,:\s-].*)?"
_DOTTED = LazyPattern(rf"(?P<first>[-+]?\d+)(?:[.,](?P<last>\d+))?{_UNIT}")
_TWICE_DOTTED = LazyPattern(rf"([-+]?\d+)[.,](\d\d)[.,:](\d+)([.,]\d+)?{_UNIT}")
_THREE_FIELDS = LazyPattern(rf"([-+]?\d+):(\d\d):(\d{{1,3}}){_UNIT}")
_LEADING = LazyPattern(
    r"(?:[^\W\d_]{1,6}\.? ?|[~≈<>*\[] ?)?"  # X58.20, ca. 5:15, ~5:30
    r"([-+]? ?(?:\d+(?:[.,:]\d+|[ ']\d{3}\b)*|[.,]\d+))"
    r"(?![-.,:;]?\d|[Oo]\b|[OoIl]\d)(?:\D.*)?",  # 7O is a slip for 70, and not 7
    re.DOTALL,
)
_SAME_TIME = LazyPattern(r"(?i)[sm]\.? ?t\.?|same time|\"|''|,,")
_FRACTION_SIGNS = {"¼": "25", "½": "5", "¾": "75"}
_MINUTES_BEYOND_DOUBT = 20


def _each(rewrite: Callable[[str], str]) -> Rewrite:
    """A rewrite that needs no other cell."""

    @wraps(rewrite)
    def of_column(texts: list[str]) -> list[str]:
        rewritten = {text: rewrite(text) for text in set(texts)}
        return [rewritten[text] for text in texts]

    return of_column


@_each
def numbers_only(text: str) -> str:
    cell = read_cell(text)
    return UNFIT if cell and cell.style.duration else text


@_each
def bare_seconds(text: str) -> str:
    cell = read_cell(text)
    return text if cell and cell.style.ambiguous else _as_duration(text, 1)  # 1,234 is the column's to decide


@_each
def bare_minutes(text: str) -> str:
    return _as_duration(text, 60)


def _as_duration(text: str, seconds: int) -> str:
    cell = read_cell(text)
    if cell is None or cell.style.duration:
        return text
    if cell.style.affix[1] in SECONDS_IN:  # the cell's own unit wins
        return _written(_in_seconds(cell), cell, duration=True)
    return _written(_without_thousands(cell) * seconds, cell, duration=True) + cell.style.suffix


@_each
def dots_for_colons(text: str) -> str:
    """`4.58`, `1.02.11`. A spreadsheet shortens 4.50 to 4.5, and 5.00 to 5."""
    if match := _DOTTED.fullmatch(text):
        cell = read_cell(text)
        if cell is None or cell.style.duration:
            return text
        seconds = (match["last"] or "").ljust(2, "0")
        return f"{match['first']}:{seconds}{match['unit'] or ''}"
    if match := _TWICE_DOTTED.fullmatch(text):
        first, second, third, part, unit = match.groups("")
        return f"{first}:{second}:{third}{part}{unit}" if len(third) == 2 else UNFIT
    return text


@_each
def fraction_after_dots(text: str) -> str:
    """`6.45.3`, `1.02.11`, and `58.12` beside them, which is seconds already."""
    match = _TWICE_DOTTED.fullmatch(text)
    return f"{match[1]}:{match[2]}.{match[3]}{match['unit'] or ''}" if match and not match[4] else text


def fraction_after_colons(texts: list[str]) -> list[str]:
    """`6:45:3`, `1:04:95`. Beside times of a minute or two, `58:20` is then 58.20 seconds."""
    matches = [_THREE_FIELDS.fullmatch(text) for text in texts]
    minutes = [int(match[1]) for match in matches if match]
    is_sprint = bool(minutes) and max(minutes) <= 2
    rewritten = []
    for text, match in zip(texts, matches, strict=True):
        if match:
            part = f".{match[3]}" if int(match[3]) else ""
            rewritten.append(f"{match[1]}:{match[2]}{part}{match['unit'] or ''}")
        elif is_sprint and re.fullmatch(r"\d\d:\d\d", text) and int(text[:2]) >= _MINUTES_BEYOND_DOUBT:
            rewritten.append(text.replace(":", "."))
        else:
            rewritten.append(text)
    return rewritten


@_each
def hours_and_minutes(text: str) -> str:
    return text + ":00" if re.fullmatch(r"\+?\d+:\d\d", text) else text


@_each
def hours_if_short(text: str) -> str:
    """`1:02` among times such as `58:10`, typed by someone who took just over an hour."""
    return text + ":00" if re.fullmatch(r"0?[12]:\d\d", text) else text


def hours_before_a_dot(texts: list[str]) -> list[str]:
    """`3.15`. A cell with a colon says what it is."""
    hours = hours_and_minutes(dots_for_colons(texts))
    return [text if ":" in text else in_hours for text, in_hours in zip(texts, hours, strict=True)]


@_each
def hours_that_were_minutes(text: str) -> str:
    """A spreadsheet stores a typed 45:16 as 45:16:00, and leaves 1:02:03 beside it alone."""
    return text.removesuffix(":00") if re.fullmatch(r"[1-9]\d:\d\d:00", text) else text


@_each
def dashes_for_colons(text: str) -> str:
    return re.sub("[-;]", ":", text) if re.fullmatch(r"(\d[-;])?\d\d?[-;]\d\d", text) else text


@_each
def primes(text: str) -> str:
    match = PRIMES.fullmatch(text)
    if match is None:
        return text
    hours, minutes, seconds = (int(match[name] or 0) for name in ("hours", "minutes", "seconds"))
    digits = match["part"] or match["late_part"]
    part = f".{digits}" if digits else ""
    if not match["minutes"] and not match["hours"]:
        minutes, seconds = divmod(seconds, 60)
    clock = f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"
    return f"{match['sign']}{clock}{part}{match['unit'] or ''}"


@_each
def feet_and_inches(text: str) -> str:
    match = re.fullmatch(
        r"([3-8]) ?(?:['\u2032]|ft) ?(?:(0?\d|1[01])(\.\d+)? ?(?:\"|''|[\u2033\u201d]|in)?)?", text
    )
    return f"{12 * int(match[1]) + int(match[2] or 0)}{match[3] or ''} in" if match else text


@_each
def fraction_signs(text: str) -> str:
    """`4½`, as in a chess score."""
    whole, decimals = text[:-1].strip() or "0", _FRACTION_SIGNS.get(text[-1:])
    return f"{whole}.{decimals}" if decimals and whole.isdecimal() else text


def since_midnight(texts: list[str]) -> list[str]:
    """`12:21:10 AM` or `1899-12-30 00:21:10`: a duration that a spreadsheet showed as a time of day."""
    days = {match[0] for match in map(DAY_ZERO.match, texts) if match}
    day = days.pop() if len(days) == 1 else ""
    return [_on_24_hours(text.removeprefix(day)) for text in texts]


def _on_24_hours(text: str) -> str:
    match = TIME_OF_DAY.fullmatch(text)
    if match is None:
        return text
    hours = int(match["hours"]) % 12
    if match["half"] in "Pp":
        hours += 12
    return f"{hours}{match['minutes']}{match['seconds'] or ':00'}"


def gaps_added(texts: list[str]) -> list[str]:
    """`+0:35` counts from the last full time above it, or else from the first, and `s.t.` repeats a time.

    Where no cell has a plus, the times that are under half of the first are the gaps.
    """
    cells = [read_cell(text) for text in texts]
    leader = next((cell for cell in cells if cell and not cell.style.plus), None)
    if leader is None:
        return texts
    has_no_signs = leader.style.duration and not any(cell.style.plus for cell in cells if cell)
    rewritten: list[str] = []
    for text, cell in zip(texts, cells, strict=True):
        if cell is None:
            rewritten.append(rewritten[-1] if rewritten and _SAME_TIME.fullmatch(text) else text)
        elif cell.style.plus or (has_no_signs and _in_seconds(cell) < _in_seconds(leader) / 2):
            duration = leader.style.duration or cell.style.duration
            rewritten.append(
                _written(_in_seconds(leader) + _in_seconds(cell), cell, duration) if _is_gap(cell) else text
            )
        else:
            leader = cell
            rewritten.append(text)
    return rewritten


def _is_gap(cell: Number) -> bool:
    """`+1 lap` is none."""
    return not cell.style.suffix or cell.style.affix[1] in SECONDS_IN


@_each
def plus_as_minus(text: str) -> str:
    return "-" + text[1:] if text.startswith("+") else text


@_each
def leading_number(text: str) -> str:
    """`1200P`, `1432/12`, `59.4h`, `5:35 min/km`, `X58.20`. The letters of `1h05` are no suffix."""
    match, cell = _LEADING.fullmatch(text), read_cell(text)
    if match is None or (cell and not cell.style.suffix):
        return text
    return text if PRIMES.fullmatch(text) or TIME_OF_DAY.fullmatch(text) else match[1]


def _in_seconds(cell: Number) -> Fraction:
    return _without_thousands(cell) * (1 if cell.style.duration else SECONDS_IN.get(cell.style.affix[1], 1))


def _written(value: Fraction, like: Number, duration: bool) -> str:
    return Unit(duration, decimal_mark=_decimal_mark(like)).format(value)


def _decimal_mark(cell: Number) -> str:
    """Nobody writes thousands in minutes or gaps, so the comma of `+1,234` marks decimals."""
    return "," if cell.style.point is None or (cell.style.ambiguous and cell.style.comma) else "."


def _without_thousands(cell: Number) -> Fraction:
    return value_of(cell, _decimal_mark(cell))
