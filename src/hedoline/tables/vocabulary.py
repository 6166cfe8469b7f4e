"""The words that people put in tables, and what they tell about a cell, a column or a row."""

import re
import unicodedata

from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.notation import read_cell


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_MARKERS = _words(
    "dnf dns dsq dq dnq dnp dnc nc nt ns nm otl wd ret rtd scr abs na n/a #n/a #na <na> nan nat null none "
    "nil missing unknown absent retired withdrawn withdrew scratched disqualified didnotfinish didnotstart "
    "notime noshow tbc tbd unrated \\n excused exempt exempted incomplete notrated unranked nohandicap nohcp "
    "noscore noresult noreturn notgraded abd abandon abandonné nonpartant nonclassé absente disq disqualifié "
    "dispensé dispensée aufg aufgegeben fehlt entschuldigt ausente retirado assente ritirato afwezig "
    "disp nnot #nv #n/d #n/b 缺考 缺席 欠席 棄権 弃权"
)
_MARKERS_OR_HEADINGS = _words("ex exc np nh nr unr ab inc")  # `NP` is also a cyclist's power
_FORMULA_ERROR = LazyPattern(r"#[^\d\s#][^\s#]*[!?]|Err:5\d\d")  # #DIV/0!, #WERT!, #NAME?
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
    "unnamed platz rang startnummer # dossard dorsal pettorale startnr stnr"
)
AGES = _words(
    "age âge alter edad età idade leeftijd ålder alder wiek year yob born jg jahrgang возраст 年龄 年齢"
)
CATEGORIES = _words("group category cat class div division ag room date dob birthday")
PACES = _words("pace allure ritmo passo split темп 配速 ペース 페이스")
HANDICAPS = _words("handicap hcp hcap hdcp hi whs vorgabe stv hándicap")
_TIMES = PACES | _words(
    "time times duration pb pr sb best seed finish chip gun net marathon half mile parkrun chrono temps zeit "
    "bestzeit tiempo tempo tijd tid aika czas čas idő süre время час タイム 記録 时间 用时 時間 기록"
)
_MOMENTS = _words("start date day arrival submitted created stamp slot zone wave")
TEXTUAL = _words(
    "notes comment comments remark remarks bemerkung kommentar commentaire remarque observaciones "
    "club email town city"
)
_POINTS = (
    r"(marks?|points?|pts|scores?|grade|punkte|punktzahl|punten|note|nota|puntos|puntuación|punteggio|балл)"
)
_MAXIMUM_MARKS = LazyPattern(
    rf"(max|maximum|maximale?|highest|full|perfect|total|possible|available|mögliche|макс|максимальный) "
    rf"(possible )?{_POINTS}( possible| available)?"
    rf"|{_POINTS} (possibles?|posibles|available|out of|max|maximale?|maximum|máxim[ao]|massimo)"
    r"|(marked )?out of( \d+)?|maximum|points|(max |total |highest )?possible"
    r"|barème|(höchst|maximal)punktzahl|满分|滿分|満点|配点|만점"
)
_HEADINGS = PEOPLE | MEASURES | IDENTIFIERS | _words("club team category gender sex group cost")
_LONGEST_HEADING = 3
USUAL_HEADING = 2  # its weight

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

_TEST_DETAILS = LazyPattern(
    r"(due )?date|due|weight(ing)?|category|type|coef(ficient)?|pass(ing)? (mark|score|grade)"
)
_STATISTIC_PARTS = LazyPattern(
    r"höchst|schnitt|bestzeit|средн|итог|平均|最高|最低|总分|總分|合计|合計|평균|합계"
)

VALUE, GROUP, COST = "value", "group", "cost"  # the columns that Hedoline writes
DATA_SHEET, SUMMARY_SHEET = "Groups", "Summary"
RULES = _words("together apart pin pinned absent")  # the columns that hold rules on people

UNIT = LazyPattern(
    r"[(\[].*[)\]]|[-%$€£]|(h+:)?m+:s+([.,]\w+)?|h+:m+|(\w+ ?)?/ ?\d*(km|mi|mile|h|s|m)|/ ?\d+"
    r"|s|secs?|seconds|ms|mins?|minutes|h|hours|k?g|lbs?|[kcm]?m|mph|pts|years|yrs|units?|text|eur|usd|gbp",
    re.IGNORECASE,
)
REMARK = LazyPattern(
    r"©|# |```|.*:$|(source|notes?|generated|exported|printed|created|(last )?updated|copyright|end of"
    r"|number of|results? by|timing by|page \d+)\b|\(?\d+ (rows|records|finishers|entries)\b",
    re.IGNORECASE,
)


def key(text: str) -> str:
    """The text without what people do not see as a difference: case, spacing and a guarding apostrophe."""
    plain = unicodedata.normalize("NFKC", text).casefold()
    if not plain.isprintable():
        plain = "".join(filter(str.isprintable, plain))
    return plain.replace(" ", "").replace("_", "").removeprefix("'")


def is_marker(text: str) -> bool:
    """Whether the cell says that there is no value. Dashes, dots or question marks alone do."""
    bare = key(text).replace(".", "").strip("-\u2013\u2014\u2212?:()")
    word = bare.partition("(")[0].rstrip("*")  # also "DNF (injury)" and "DNF*"
    return (
        not bare or word in _MARKERS or word in _MARKERS_OR_HEADINGS or bool(_FORMULA_ERROR.fullmatch(text))
    )


def is_only_a_marker(text: str) -> bool:
    """Whether it says so, and could not be a column's name."""
    return is_marker(text) and key(text).replace(".", "") not in _MARKERS_OR_HEADINGS


def names_a_time(heading: str) -> bool:
    """As `Half marathon PB` or `2k` does, and `Start time` does not."""
    words = set(words_of(heading))
    is_distance = re.search(r"(?i)\b\d+ ?(km?|m|mi|miles?)\b", heading)
    return bool(words & _TIMES or is_distance) and words.isdisjoint(_MOMENTS)


def is_maximum_marks(label: str) -> bool:
    """Whether a row's label says that it holds what a test is out of. `Max` alone is a name."""
    return bool(_MAXIMUM_MARKS.fullmatch(" ".join(words_of(label))))


def is_test_detail(label: str) -> bool:
    """Whether a row's label is one that gradebooks put beside the maximum marks."""
    return bool(_TEST_DETAILS.fullmatch(" ".join(words_of(label))))


def hints_at_statistic(label: str) -> bool:
    """Whether a label has a word that names seldom have, as `Erreichbare Punkte` does."""
    has_word = not (TOTALS | QUANTITIES).isdisjoint(words_of(label))
    return has_word or bool(_STATISTIC_PARTS.search(label.casefold()))


def words_of(heading: str) -> list[str]:
    """The words of a heading such as `FinishTime` or `party_code`, in lower case."""
    return re.findall(r"[^\W_]+|#", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold())


def shape_of(cell: str) -> str:
    """What `Runner 001` and `Runner 17` have in common."""
    return re.sub(r"\d+", "0", cell)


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
    if _HEADINGS.isdisjoint(words):
        return 0
    return USUAL_HEADING if len(words) == 1 else 1
