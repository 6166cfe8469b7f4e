"""Bytes in whatever encoding people's programs write become UTF-8 here, once."""

import codecs
import re

from hedoline.model.errors import HedolineError
from hedoline.tables.quoting import quoted
from hedoline.tables.read.text.legacy_encodings import Decoded, from_legacy

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNATURES = {
    rb"%PDF": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"\x1f\x8b|\xfd7zXZ|7z\xbc\xaf|BZh\d1AY": "a compressed archive",
    rb"PAR1[\x00-\x1f]": "a Parquet file",
    rb"SQLite format": "a database",
    rb"\{\\rtf": "a rich-text document",
}
_CONTROLS = bytes(set(range(1, 32)) - set(b"\t\n\r\f\x1a\x1b"))
_HEAD = 8192


def to_utf8(data: bytes, encoding: str | None, column: str | None = None) -> Decoded:
    """The text as UTF-8 with no byte-order mark, and what to tell the user if the encoding was a guess."""
    encoding = encoding or _wide_encoding(data[:_HEAD])
    if encoding:
        data = _recoded(data, encoding)
    _refuse_binary(data[:_HEAD])
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        if not data.isascii():
            data.decode()
    except UnicodeDecodeError as error:
        if (declared := _as_declared(data)) is not None:
            return Decoded(declared)
        line = data.count(b"\n", 0, error.start) + 1
        return from_legacy(data, line, expected="" if column is None or column.isascii() else column)
    return Decoded(data)


def _as_declared(data: bytes) -> bytes | None:
    """A web page in the encoding that it names, unless that is the Latin-1 which many name wrongly."""
    match = re.search(rb"(?i)<meta[^>]*charset=[\"']?(?!iso-8859-1\b|latin1|utf)([\w-]+)", data[:_HEAD])
    try:
        return data.decode(match[1].decode()).encode() if match else None
    except (LookupError, ValueError):
        return None


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) <= len(head) / 50:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _recoded(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeError:
        raise HedolineError(
            f"The file is not valid {encoding} text. Give its encoding with --encoding, "
            "or save it again as CSV in UTF-8."
        ) from None
    except (LookupError, ValueError):
        raise HedolineError(
            f"--encoding {quoted(encoding)} is not a known text encoding. Try utf-8, utf-16 or cp1252."
        ) from None


def _refuse_binary(head: bytes) -> None:
    kind = next((kind for signature, kind in _SIGNATURES.items() if re.match(signature, head)), None)
    controls = len(head) - len(head.translate(None, _CONTROLS))
    if kind or controls > len(head) / 50 or head.startswith(b"\0") or head.count(0) > len(head) * 0.8:
        raise HedolineError(f"The file is {kind or 'binary'}, not a table. Save the table as CSV or xlsx.")
