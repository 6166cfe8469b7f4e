"""The one rule for doubt about a column's cells (docs/formats.md, Readings).

1. A column that can be read as it is written is read so. Another plausible reading that fits is a rival.
2. If much of it cannot, and just one reading does best, that reading is taken.
3. Otherwise nothing is taken, and the readings that would keep more rows are offered.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from hedoline.model.integers import Array
from hedoline.tables.doubts import Answer, Doubt, skipping
from hedoline.tables.quoting import quoted
from hedoline.tables.table import Table
from hedoline.tables.values.readings.hints import never
from hedoline.tables.values.readings.kinds import NUMBER, READINGS, TIME
from hedoline.tables.values.readings.trials import Trial
from hedoline.tables.vocabulary import names_a_time

_MOST_OFFERS = 4
_OTHER_SCALE = 10
_CITED = 3
_MAY_RIVAL = [kind for kind, reading in READINGS.items() if reading.is_plausible is not never]


class Choice(NamedTuple):
    taken: Trial
    rivals: list[Trial]  # they read the same cells differently
    offers: list[Trial]  # they read cells that `taken` cannot


def choose(given: Trial) -> Choice:
    """Apply the rule to a sample: as it is written, or under the user's own readings."""
    offers = _offers(given)
    if given.kinds:
        return Choice(given, [], offers)
    best = [offer for offer in offers if len(offer.values) == len(offers[0].values) and len(offer.kinds) == 1]
    if len(best) == 1 and not READINGS[best[0].kinds[0]].needs_consent:
        gained = len(best[0].values) - len(given.values)
        if 3 * gained >= len(given.texts) and (gained > 1 or not given.values):
            return Choice(best[0], _rivals(best[0]), _offers(best[0]))
    return Choice(given, _rivals(given), offers)


def _others(trial: Trial, kinds: Iterable[str] = READINGS) -> Iterator[Trial]:
    """The sample under each further reading that makes a difference."""
    for kind in kinds:
        reading = READINGS[kind]
        if kind in (NUMBER, TIME, *trial.kinds):
            continue
        texts = reading.rewrite(trial.texts)
        if texts != trial.texts:
            other = Trial(trial.heading, texts, (*trial.kinds, kind), trial)
            if other.changed and (not reading.only_if_plausible or reading.is_plausible(other)):
                yield other


def _rivals(trial: Trial) -> list[Trial]:
    """A reading that evens the column out may leave it in a doubt of its own, which then comes first."""
    rivals = _plausible(trial)
    further = [each for rival in rivals if rival.unchanged for each in _plausible(rival)]
    return [rival for rival in _distinct([*further, *rivals]) if rival.values != trial.values]


def _plausible(trial: Trial) -> list[Trial]:
    fitting = [other for other in _others(trial, _MAY_RIVAL) if other.values.keys() == trial.values.keys()]
    rivals = _distinct([other for other in fitting if READINGS[other.kinds[-1]].is_plausible(other)])
    return sorted(rivals, key=_overturns_most_times)


def _overturns_most_times(rival: Trial) -> bool:
    """Where a few times are out of line, it is likelier that they are wrong than that all others are."""
    times = [place for place in rival.changed if ":" in rival.originals[place]]
    return len(times) > 2 * len(rival.unchanged) > 0


def _offers(trial: Trial) -> list[Trial]:
    if len(trial.values) == len(trial.texts):
        return []
    offers = []
    for other in _others(trial):
        if READINGS[other.kinds[-1]].only_tidies:
            further = [each for each in _others(other) if len(each.values) > len(other.values)]
            offers += _rivals(other) + further
        offers.append(other)
    offers = [offer for offer in offers if len(offer.values) > len(trial.values)]
    offers = [offer for offer in offers if not _is_on_two_scales(offer)] or offers
    is_about_time = trial.is_duration or names_a_time(trial.heading)
    offers.sort(key=lambda offer: (-len(offer.values), offer.is_duration and not is_about_time))
    # Two readings in a row are worth offering only where nothing reads more.
    most = len(offers[0].values) if offers else 0
    offers = [offer for offer in offers if offer.before is trial or len(offer.values) == most]
    return _distinct(offers)[:_MOST_OFFERS]


def _is_on_two_scales(trial: Trial) -> bool:
    return trial.is_duration and (trial.distance(trial.changed, trial.unchanged) or 1) >= _OTHER_SCALE


def _distinct(trials: list[Trial]) -> list[Trial]:
    """Of those that give the same values, the one that takes the fewest readings, or else the first."""
    kept: dict[tuple[tuple[int, float], ...], Trial] = {}
    for trial in trials:
        result = tuple(trial.values.items())
        if result not in kept or len(trial.kinds) < len(kept[result].kinds):
            kept[result] = trial
    return list(kept.values())


def _most_disputed(places: list[int], trials: list[Trial]) -> int:
    """The first of the cells on which these readings differ most, which shows the difference best."""
    return max(
        places, key=lambda place: len({trial.values[place] for trial in trials if place in trial.values})
    )


class Wording:
    """Puts a choice to the user. The sample's cells stand in these data `rows` of one column."""

    def __init__(self, table: Table, index: int, rows: Array, choice: Choice) -> None:
        self.table, self.index, self.rows, self.choice = table, index, rows, choice

    def note(self) -> str:
        """What was taken, where the user did not ask for it."""
        answer = self._answer(self.choice.taken, self.choice.taken.changed[0])
        return f"{answer.label} ({answer.flag}) is the only reading that fits: {answer.sample}."

    def offers(self) -> list[Answer]:
        offers, known = self.choice.offers, self.choice.taken.values
        answers = []
        for offer in offers:
            gained = sorted(offer.values.keys() - known)
            answers.append(self._answer(offer, _most_disputed([*gained, *offer.changed], offers)))
        return answers

    def explained_rows(self) -> Array:
        """The rows whose distance from the rest a rival explains, if it changes only some of them."""
        is_mixed = any(rival.unchanged for rival in self.choice.rivals)
        if not is_mixed:
            return self.rows[:0]
        return np.append(self._odd_rows(), self.rows[self.choice.rivals[0].changed])

    def _odd_rows(self) -> Array:
        """The rows that the likeliest rival changes, or the others if they are fewer."""
        rival = self.choice.rivals[0]
        return self.rows[rival.unchanged if 0 < len(rival.unchanged) < len(rival.changed) else rival.changed]

    def doubt(self) -> Doubt:
        taken, rivals, odd = self.choice.taken, self.choice.rivals, self._odd_rows()
        shown = _most_disputed(rivals[0].changed, rivals)
        answers = [
            self._answer(rival, shown if shown in rival.changed else rival.changed[0]) for rival in rivals
        ]
        as_written = (*taken.kinds, TIME if taken.is_duration else NUMBER)
        answers.append(
            Answer("Keep it as it was read", {"read_as": ",".join(as_written)}, self._sample(taken, shown))
        )
        name, cells = quoted(self.table.header[self.index]), self.table.cite(self.index, odd[:_CITED])
        question = f"Column {name} can be read in more than one way, as in {cells}."
        if rivals[0].unchanged:
            question = f"Column {name} has cells that are written unlike the rest, such as {cells}."
        if len(rivals[0].changed) <= min(_CITED, len(self.rows) // 4):
            answers.append(skipping(self.table.row_numbers(odd)))
        return Doubt(question, tuple(answers), self.table.row_numbers(odd))

    def _answer(self, trial: Trial, place: int) -> Answer:
        label = ", then ".join(READINGS[kind].label for kind in trial.kinds).capitalize()
        return Answer(label, {"read_as": ",".join(trial.kinds)}, self._sample(trial, place))

    def _sample(self, trial: Trial, place: int) -> str:
        (text,) = self.table.grid.column(self.table.body[self.rows[place : place + 1]], self.index)
        return f"{quoted(text)} is {trial.spoken(place)}"
