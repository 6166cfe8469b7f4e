"""The words that people put in tables, and what they tell about a cell, a column or a row."""

import re
import unicodedata

from hedoline.tables.notation import read_cell


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_MARKERS = _words(
    "dnf dns dsq dq dnq dnp dnc nc nt ns nm otl wd ret rtd scr abs na n/a #n/a #na <na> nan nat null none "
    "nil missing unknown absent retired withdrawn withdrew scratched disqualified didnotfinish didnotstart "
    "notime noshow tbc tbd unrated \\n"
)
PEOPLE = _words(
    "name names fullname surname runner athlete player member person student pupil participant competitor "
    "swimmer rider skier rower agent employee senator nom nombre nome naam namn navn"
)
MEASURES = _words(
    "time times pace rating score result value values points elo speed duration age mark grade level "
    "handicap weight height distance zeit temps tiempo tempo tijd tid wert punkte"
)
IDENTIFIERS = _words(
    "id pos position place placing pl rank bib no nr num number code index idx row lane zip postcode phone "
    "unnamed platz rang startnummer #"
)
_HEADINGS = PEOPLE | MEASURES | IDENTIFIERS | _words("club team category gender sex group cost")
_LONGEST_HEADING = 3

TOTALS = _words(
    "total totals subtotal sum average averages avg mean median count stdev stddev deviation summe gesamt "
    "durchschnitt mittelwert moyenne promedio totale totaal gemiddelde"
)
_STATISTICS = _words(
    "minimum maximum fastest slowest highest lowest worst std winning record cut cutoff range overall date "
    "rows records entries entrants finishers starters participants runners players"
)
DOUBTFUL_TOTALS = _words("min max best sd n all winner")  # alone, each is also a name or a category
_OF_TOTALS = TOTALS | _STATISTICS | DOUBTFUL_TOTALS
QUANTITIES = MEASURES - {"mark"}  # the measures that are nobody's name
_QUALIFIERS = QUANTITIES | _words(
    "grand sub club team group class squad course race finish finishing number of off dev standard"
)

VALUE, GROUP, COST = "value", "group", "cost"  # the columns that Hedoline writes
DATA_SHEET, SUMMARY_SHEET = "Groups", "Summary"
RULES = _words("together apart pin pinned absent")  # the columns that hold rules on people

UNIT = re.compile(
    r"[(\[].*[)\]]|[-%$€£]|(h+:)?m+:s+([.,]\w+)?|h+:m+|(\w+ ?)?/ ?\d*(km|mi|mile|h|s|m)"
    r"|s|secs?|seconds|ms|mins?|minutes|h|hours|k?g|lbs?|[kcm]?m|mph|pts|years|yrs|units?|text|eur|usd|gbp",
    re.IGNORECASE,
)
REMARK = re.compile(
    r"©|# |```|.*:$|(source|notes?|generated|exported|printed|created|(last )?updated|copyright|end of"
    r"|number of|results? by|timing by|page \d+)\b|\(?\d+ (rows|records|finishers|entries)\b",
    re.IGNORECASE,
)


def key(text: str) -> str:
    """The text without what people do not see as a difference: case, spacing and a guarding apostrophe."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    return "".join(c for c in plain if c.isprintable() and c not in " _").removeprefix("'")


def is_marker(text: str) -> bool:
    """Whether the cell says that there is no value. Dashes, dots or question marks alone do."""
    bare = key(text).replace(".", "").strip("-\u2013\u2014\u2212?:()")
    return not bare or bare.partition("(")[0].rstrip("*") in _MARKERS  # also "DNF (injury)" and "DNF*"


def words_of(heading: str) -> list[str]:
    """The words of a heading such as `FinishTime` or `party_code`, in lower case."""
    return re.findall(r"[^\W_]+|#", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold())


def total_words(label: str) -> set[str]:
    """The telling words of a label such as `Club average` or `Finishers: 6`. A name has none."""
    words = {word for word in words_of(re.sub(r"\(.*\)", "", label)) if not word.isdigit()} - _QUALIFIERS
    return words if words <= _OF_TOTALS and not read_cell(label) else set()


def is_result_pair(first: str, second: str) -> bool:
    """Whether two headings are those that Hedoline adds, such as `group 2` and `cost 2`."""
    return bool(re.fullmatch(GROUP + r"( \d+)?", first)) and second == first.replace(GROUP, COST)


def heading_weight(text: str) -> int:
    """2 for a usual column name, 1 for a short text with such a word in it, else 0."""
    words = words_of(text)
    if len(words) > _LONGEST_HEADING or any(c.isdigit() for c in text) or text.endswith(":"):
        return 0
    return 0 if _HEADINGS.isdisjoint(words) else 2 if len(words) == 1 else 1
