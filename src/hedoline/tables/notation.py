"""One cell as a number or a duration. The fast path learns this grammar, and readings rewrite into it."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from hedoline.tables.lazy_pattern import LazyPattern

_LONGEST = 500
_REMEMBERED = 8192
_LARGEST_EXPONENT = 400

_PLAIN_FORMS = (
    {full_width: full_width - 0xFEE0 for full_width in range(0xFF01, 0xFF5F)}
    | dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2212"), ord("-"))
    | dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000"), ord(" "))
    | dict.fromkeys(map(ord, "\0\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"))
    | dict.fromkeys(map(ord, "\u2019\u00b4"), ord("'"))
)
_WORD = r"(?:[^\W\d_]|[%‰°℃℉$€£¥₹₩₽₺])+\.?"
_CELL = LazyPattern(
    r"'?(?P<sign>[-+]?) ?(?P<prefix>(?:[A-Z]{0,2}[$€£¥₹₩₽₺]|USD|EUR|GBP|CHF|kr\.?) ?)?(?P<late_sign>[-+]?)"
    r"(?:(?:(?:(?P<days>\d+) ?d(?:ays?)?,? )?(?P<clock>\d+:\d\d?:\d\d?|\d+:\d\d))(?P<part>[.,]\d+)?"
    r"|(?P<number>[.,]?\d+(?:[., ']\d+)*\.?)(?:[eE](?P<exponent>[-+]?\d{1,3}))?)"
    rf"(?P<suffix>(?: *{_WORD})?(?: *(?:/|per ) ?\d* ?{_WORD})?)"
)
_SPELLED = LazyPattern(
    r"(?:(\d+) ?h(?:(?:ou)?rs?)? ?)?(?:(\d+) ?(?:m(?:in(?:ute)?s?)? ?|(?<=h\d\d)$))?"
    r"(?:(\d+)([.,]\d+)? ?s(?:ec(?:ond)?s?)?)?",
    re.IGNORECASE,
)
_THOUSANDS = r"[1-9]\d{0,2}(?P<gap>[%s])\d{3}(?:(?P=gap)\d{3})*"
_LAKHS = r"[1-9]\d?(?:,\d\d)+,\d{3}"
_WITH_POINT = LazyPattern(r"(?:\d*|" + _THOUSANDS % ", '" + "|" + _LAKHS + r")(?:\.(?P<part>\d*))?")
_WITH_COMMA = LazyPattern(r"(?:\d*|" + _THOUSANDS % ". '" + r")(?:,(?P<part>\d+)|\.)?")
SECONDS_IN = (
    dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1)
    | dict.fromkeys(("m", "min", "mins", "minute", "minutes"), 60)
    | dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3600)
)
HOURS = {unit for unit, seconds in SECONDS_IN.items() if seconds == 3600}
_TIMES_OF_DAY = {"am", "pm", "a.m.", "p.m.", "uhr"}

# Notations of times that `read_cell` does not take, since they may mean something else.
PRIMES = LazyPattern(  # 1h 04'45'', 33'10, 1'04"95, 33mn10s, PT33M10S, and the same in some other scripts
    r"(?P<sign>[-+]?) ?(?:PT(?=\d)|(?=\d.*(?:['\"\u2032\u2033\u201d分秒분초]|mn|мин|min ?\d)))"
    r"(?:(?P<hours>\d+) ?(?:[hHч]|小?[時时]間?|시간) ?)?"
    r"(?:(?P<minutes>\d+) ?(?:['\u2032](?!')|mi?n|[mM分분]|мин) ?)?"
    r"(?:(?P<seconds>\d\d|\d(?=(?:\.\d+)? ?[sS\u0441秒초]))(?:[.,](?P<part>\d+))? ?"
    r"(?:(?:''|\u2032\u2032|сек|[\"\u2033\u201dsS\u0441秒초])(?P<late_part>\d+)?)?)?(?P<unit> ?/ ?\w+)?"
)
TIME_OF_DAY = LazyPattern(
    r"(?P<hours>0?\d|1[0-2])(?P<minutes>:\d\d)(?P<seconds>:\d\d(?:[.,]\d+)?)? ?(?P<half>[AaPp])\.? ?[Mm]\.?"
)
DAY_ZERO = LazyPattern(r"(?:(?:1899|190[04]|1970)-\d\d-\d\d|\d\d?[/.]\d\d?[/.](?:1899|190[04]))[ T](?=\d+:)")
_ODD_FIELDS = LazyPattern(r"\d\d?\.\d\d[.,:]\d\d?(?:[.,]\d+)?|\d+:\d\d:\d{2,3}")


class Style(NamedTuple):
    """How a cell is written. `point` and `comma` are its decimals under that mark, if it allows it."""

    point: int | None
    comma: int | None
    duration: bool = False
    prefix: str = ""
    suffix: str = ""
    grouped: bool = False  # has both a decimal mark and thousands, or several thousands
    scientific: bool = False
    plus: bool = False  # has a plus sign

    @property
    def affix(self) -> tuple[str, str]:
        """The unit around the number, whatever its case and spacing."""
        return self.prefix.strip().casefold(), self.suffix.replace(" ", "").casefold()

    @property
    def ambiguous(self) -> bool:
        return self.point is not None and self.comma is not None and self.point != self.comma

    def decimals(self, mark: str | None) -> int | None:
        """The power of ten that divides the digits. With no mark: under whichever mark the cell allows."""
        if mark is None:
            return self.comma if self.point is None else self.point
        return self.point if mark == "." else self.comma


class Number(NamedTuple):
    """A cell's value is `digits` over ten to the power of its style's decimals."""

    digits: int
    style: Style


@lru_cache(_REMEMBERED)  # the separator, the header and the column are all judged on the same first rows
def read_cell(text: str) -> Number | None:
    """The number or duration in a cell, or None if it holds anything else."""
    if len(text) > _LONGEST:
        return None
    text = plain_form(text)
    match = _CELL.fullmatch(text)
    if match is None:
        return _read_spelled(text)
    sign, prefix, suffix = match["sign"] + match["late_sign"], match["prefix"] or "", match["suffix"]
    if len(sign) > 1:
        return None
    read = _read_clock(match) if match["clock"] else _read_number(match["number"], match["exponent"])
    if read is None:
        return None
    style = read.style
    if prefix or suffix or sign == "+":
        style = style._replace(prefix=prefix, suffix=suffix, plus=sign == "+")
    return Number(-read.digits if sign == "-" else read.digits, style)


def plain_form(text: str) -> str:
    """The text with ordinary digits, signs and spaces."""
    return (text if text.isascii() and text.isprintable() else text.translate(_PLAIN_FORMS)).strip()


def resembles_time(text: str) -> bool:
    """Whether a cell is a time in a notation that only one of the other readings takes."""
    if not text.removeprefix("PT").lstrip("+- ")[:1].isdigit() or len(text) > _LONGEST:
        return False
    text = plain_form(text)
    return any(pattern.fullmatch(text) for pattern in (_ODD_FIELDS, PRIMES, TIME_OF_DAY)) or bool(
        DAY_ZERO.match(text)
    )


def looks_like_value(text: str) -> bool:
    return read_cell(text) is not None or resembles_time(text)


def read_fraction(text: str) -> Fraction | None:
    """`1/3`. It is no part of `read_cell`, because in people's files it is a date or a placing."""
    match = re.fullmatch(r"'?([-+]?\d{1,400}) ?/ ?(\d{1,400})", text.translate(_PLAIN_FORMS).strip())
    return Fraction(int(match[1]), int(match[2])) if match and int(match[2]) else None


def _read_number(number: str, exponent: str | None) -> Number | None:
    shift = int(exponent or 0)
    if abs(shift) > _LARGEST_EXPONENT:
        return None
    if number.isdecimal():
        return Number(int(number), Style(-shift, -shift, scientific=bool(exponent)))
    point, comma = (
        len(match["part"] or "") - shift if match else None
        for match in (_WITH_POINT.fullmatch(number), _WITH_COMMA.fullmatch(number))
    )
    if point is None and comma is None:
        return None
    if exponent and number[1:2] in (".", ",") and point is not None and comma is not None:
        point, comma = (point, None) if number[1] == "." else (None, comma)  # 1.234e5 has no thousands
    digits = re.sub(r"\D", "", number)
    style = Style(point, comma, grouped=len(number) - len(digits) > 1, scientific=bool(exponent))
    return Number(int(digits), style)


def _read_clock(match: re.Match[str]) -> Number | None:
    fields = [int(field) for field in match["clock"].split(":")]
    unit = match["suffix"].strip().casefold()
    if unit in _TIMES_OF_DAY or fields[-1] >= 60 or (match["days"] and (len(fields) == 2 or match["sign"])):
        return None
    if len(fields) == 2 and unit in HOURS:
        return None if match["part"] else _duration(fields[0] * 3600 + fields[1] * 60, None)
    hours, minutes, seconds = [0, *fields][-3:]
    if hours and minutes >= 60:
        return None
    return _duration((int(match["days"] or 0) * 24 + hours) * 3600 + minutes * 60 + seconds, match["part"])


def _read_spelled(text: str) -> Number | None:
    """`1h 05m`, `1h05` or `5m12s`. One part alone, such as `5m`, is a number with a unit."""
    match = _SPELLED.fullmatch(text)
    if match is None or match.groups()[:3].count(None) > 1:
        return None
    hours, minutes, seconds = (int(field or 0) for field in match.groups()[:3])
    return _duration(hours * 3600 + minutes * 60 + seconds, match[4])


def _duration(seconds: int, part: str | None) -> Number:
    if not part:
        return Number(seconds, Style(0, 0, duration=True))
    decimals = len(part) - 1
    point, comma = (decimals, None) if part[0] == "." else (None, decimals)
    return Number(seconds * 10**decimals + int(part[1:]), Style(point, comma, duration=True))
