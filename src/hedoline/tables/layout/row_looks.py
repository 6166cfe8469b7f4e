"""How much a row at one end of a table looks like the people in it, whatever its value."""

from enum import Enum, auto

from hedoline.tables.layout.footers import texts_of
from hedoline.tables.vocabulary import hints_at_statistic, shape_of

Details = dict[int, str]  # a row's filled cells but its value, by column
_PHRASE_WORDS = 3


class Looks(Enum):
    ALIKE = auto()  # it follows the pattern of the others, as `Runner 017` does
    UNLABELLED = auto()  # the table has nothing but the values
    ORDINARY = auto()
    UNUSUAL = auto()  # a little: a name can look like that
    UNLIKE = auto()


def label_of(details: Details) -> str:
    return next(iter(texts_of([*details.values()])), "")


class People:
    """What the rows that are taken to be people have in common."""

    def __init__(self, rows: list[Details], labels: list[str]) -> None:
        self.rows, self.labels = rows, labels
        self.shapes = set(map(shape_of, labels))
        self.columns = set.intersection(*map(set, rows))  # those that all of them fill

    def looks_of(self, details: Details) -> Looks:
        label, lacking = label_of(details), self.columns - details.keys()
        if label and shape_of(label) in self.shapes:
            return Looks.ALIKE
        if len(lacking) > 1 or (lacking and not label):
            return Looks.UNLIKE
        if not label:
            return Looks.ALIKE if self.columns or any(self.labels) else Looks.UNLABELLED
        if len(self.shapes) == 1 or label.endswith(":"):
            return Looks.UNLIKE
        if hints_at_statistic(label) and not any(map(hints_at_statistic, self.labels)):
            return Looks.UNUSUAL
        personal = [column for column in self.columns if len({row[column] for row in self.rows}) > 1]
        if len(personal) > 1 and not lacking:  # a total has no club and no date of birth
            return Looks.ALIKE
        as_name = self._as_a_name(label)
        return Looks.UNUSUAL if as_name is Looks.ORDINARY and lacking and len(details) == 1 else as_name

    def _as_a_name(self, label: str) -> Looks:
        words = label.split()
        is_phrase = len(words) >= _PHRASE_WORDS and words[-1].islower()  # as `Moyenne de la classe` is
        if is_phrase and not any(other.split()[-1].islower() for other in self.labels if other):
            return Looks.UNLIKE
        if not {word for other in self.labels for word in other.split()}.isdisjoint(words):
            return Looks.ALIKE  # it shares a given name or a surname
        if _build(label) not in map(_build, self.labels):
            return Looks.UNUSUAL
        is_surname_first = "," in label or (words[0].isupper() and not label.isupper())
        return Looks.ALIKE if is_surname_first else Looks.ORDINARY


def _build(label: str) -> tuple[bool, ...]:
    """What names in one list tend to share: one word or more, their capitals, and a comma or none."""
    words = label.split() or [""]
    return len(words) > 1, label.isupper(), words[-1][:1].isupper(), "," in label
