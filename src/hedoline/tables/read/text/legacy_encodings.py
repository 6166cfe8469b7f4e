"""Text that is not Unicode: Western code pages as Windows reads them, and others as chardet guesses."""

import codecs
import re
from functools import cache
from typing import NamedTuple

from hedoline.tables.doubts import Answer, Doubt
from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.quoting import quoted

_WESTERN = "cp1252"
# What spreadsheets and timing programs write. A short roster is too little to tell rarer ones apart.
_NAMES = {
    _WESTERN: "Western European",
    "mac-roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "koi8-r": "Cyrillic (KOI8)",
    "cp866": "Cyrillic (DOS)",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese (Shift-JIS)",
    "euc-jp": "Japanese (EUC)",
    "gb18030": "Chinese (GBK)",
    "big5hkscs": "Chinese (Big5)",
    "cp949": "Korean",
}
_SAMPLE_BYTES = 100_000
_MOST_ANSWERS = 4
_STRAY = "[\udc80-\udcff]"
_USUAL_SIGNS = "[\u2013\u2014\u2018\u2019\u201c\u201d\u00b4\u00a0€°«»§…·\u00d7©®™²½]|£(?![a-z])"
_WORD = r"[A-Za-z]*[^\x00-\x7f][^\x00-\x40]*"
_WESTERN_WORD = LazyPattern(r"(?!.*[^\x00-\x7f]{4})[A-Za-zÀ-ÖØ-öø-ÿŠšŽžŒœºªµ]+")


class Decoded(NamedTuple):
    text: bytes  # in UTF-8
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def from_legacy(data: bytes, line: int, expected: str) -> Decoded:
    """`line` is the first that is not UTF-8. A text that is `expected` in the file settles the guess."""
    note = (
        f"Line {line} is not UTF-8, so it was read as Windows-1252. "
        "If names look wrong, give the encoding, as in --encoding cp1250."
    )
    if (mended := _with_stray_bytes(data)) is not None:
        return Decoded(mended.encode(), (note,))
    western = data.decode("latin-1").translate(_western_letters())
    sample = b"\n".join(each for each in data[: 10 * _SAMPLE_BYTES].split(b"\n") if not each.isascii())
    guesses = _guesses(data, sample[:_SAMPLE_BYTES] or data[:_SAMPLE_BYTES], expected)
    if not guesses or data.decode(guesses[0]) == western:
        return Decoded(western.encode(), (note,))
    if _looks_western(western[:_SAMPLE_BYTES]) and expected in western:
        return Decoded(western.encode(), (note.replace("cp1250", guesses[0]),))
    example = data.split(b"\n", line)[line - 1].strip()
    answers: dict[str, str] = {}
    for name in guesses:
        answers.setdefault(example.decode(name, "replace"), name)
    shown = [Answer(_NAMES[name], {"encoding": name}, quoted(text)) for text, name in answers.items()]
    question = (
        f"Line {line} is not UTF-8. It was read as {_NAMES[guesses[0]]}, which is a guess: check the names."
    )
    doubt = Doubt(question, tuple(shown[:_MOST_ANSWERS]), (line,))
    return Decoded(data.decode(guesses[0]).encode(), doubts=(doubt,))


@cache
def _western_letters() -> str:
    """The letter of each byte. Windows reads the five that cp1252 leaves undefined as Latin-1 does."""
    return "".join(bytes([byte]).decode(_WESTERN, "ignore") or chr(byte) for byte in range(256))


def _with_stray_bytes(data: bytes) -> str | None:
    """A UTF-8 file with a few bytes from Windows keeps its UTF-8 letters."""
    text = data.decode(errors="surrogateescape")
    strays = len(re.findall(_STRAY, text))
    if len(text) - len(text.encode("ascii", "ignore")) < 2 * strays:
        return None
    # Chinese in GBK is often valid UTF-8 by accident, but then its stray bytes touch other letters.
    if 4 * len(re.findall("[\udc80-\udcff][^\x00-\x7f]|[^\x00-\x7f][\udc80-\udcff]", text)) > strays:
        return None
    return re.sub(_STRAY, lambda stray: _western_letters()[ord(stray[0]) - 0xDC00], text)


def _guesses(data: bytes, sample: bytes, expected: str) -> list[str]:
    """The encodings in which the whole file is valid, the likeliest first."""
    import chardet

    known = {codecs.lookup(name).name: name for name in _NAMES} | {"euc_jis_2004": "euc-jp"}
    found = chardet.detect_all(sample, ignore_threshold=True, compat_names=False, include_encodings=_NAMES)
    odds = {known.get(codecs.lookup(each["encoding"] or "ascii").name): each["confidence"] for each in found}
    valid = {name: odds[name] for name in filter(None, odds) if _is_valid(data, name)}
    confirmed = [name for name in valid if expected and expected in sample.decode(name, "replace")]
    return confirmed or [name for name in valid if 2 * valid[name] >= max(valid.values())]


def _is_valid(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _looks_western(text: str) -> bool:
    """Whether nearly every word with an accent is a word: letters only, and some of them plain."""
    words = re.findall(_WORD, re.sub(_USUAL_SIGNS, " ", text))
    odd = [
        word
        for word in words
        if not _WESTERN_WORD.fullmatch(word) or (len(word) > 1 and not re.search("[A-Za-z]", word))
    ]
    return 5 * len(odd) <= len(words)
