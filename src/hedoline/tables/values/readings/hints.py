"""When a reading is plausible for a column that can also be read as it is written.

Each test is given a sample under that reading, which fits every cell. An ordinary column passes none.
"""

import re

from hedoline.tables.lazy_pattern import LazyPattern
from hedoline.tables.values.readings.trials import Trial, typical
from hedoline.tables.vocabulary import HANDICAPS, PACES, names_a_time, words_of

_HOUR = 3600
_FAR, _NEAR = 10, 3  # factors; a slip of one field is 60, less the spread of the times
_LONGEST_TYPED_HOURS = 13
_UNUSUAL_HOURS = 14  # for the winner; as minutes, it is a fast 5 km
_FASTEST_PACE = 3  # minutes
_FEW = 12  # cells; among more, hundredths or decimals that all stay below 60 are no accident

_SAYS_HOURS = LazyPattern(r"(?i)\bh+[:.]m+\b(?![:.])|\((h|hours|hrs)\)")
_SAYS_MINUTES = LazyPattern(r"(?i)\bm+(in)?[:.,]s+(ec)?\b|\bmin ?/")
_SAYS_DECIMALS = LazyPattern(r"(?i)\b(s|secs?|seconds|sek|ms|hours|decimal|km/h|mph|(50|60|100|200) ?m)\b")
_LONG_RACE = LazyPattern(r"(?i)marathon|ultra|ironman")
_SHORT_RACE = LazyPattern(r"(?i)\b(([1-9]|10) ?km?|\d{2,4}0 ?m|mile|parkrun)\b")


def never(trial: Trial) -> bool:
    return False


def joins_the_rest(trial: Trial) -> bool:
    """Whether the reading brings times that were on another scale in among the others."""
    if not trial.is_duration or trial.before is None:
        return False
    was, now = (each.distance(trial.changed, trial.unchanged) for each in (trial.before, trial))
    return was is not None and now is not None and was >= _FAR and now <= _NEAR


def seconds_after_a_dot(trial: Trial) -> bool:
    """Decimals seldom all stay below .60. The plainer the heading, the fewer it takes."""
    parts = [match[1] for text in trial.originals if (match := re.match(r"\d+[.,](\d+)", text))]
    has_two_digits = any(len(part) == 2 for part in parts)
    if trial.before and trial.before.is_duration:
        return has_two_digits and joins_the_rest(trial)
    distinct = {part.ljust(2, "0") for part in parts}
    if distinct <= {"00", "25", "50"} or min(trial.values.values()) < 60:
        return False
    if _is_pace(trial) or _SAYS_MINUTES.search(trial.heading) or _is_about_hours(trial):
        return has_two_digits or len(distinct) >= 4
    if _SAYS_DECIMALS.search(trial.heading):
        return False
    if names_a_time(trial.heading):
        return has_two_digits and len(parts) >= (2 if _SHORT_RACE.search(trial.heading) else 4)
    return len(distinct) >= _FEW and len({value // 60 for value in trial.values.values()}) > 2


def minutes_after_a_dot(trial: Trial) -> bool:
    is_mixed = trial.before is not None and trial.before.is_duration
    return _has_few_hours(trial) and (is_mixed or _is_about_hours(trial)) and seconds_after_a_dot(trial)


def hours_before_the_colon(trial: Trial) -> bool:
    if _SAYS_HOURS.search(trial.heading):
        return True
    return _has_few_hours(trial) and (joins_the_rest(trial) if trial.unchanged else _is_about_hours(trial))


def fraction_after_the_colon(trial: Trial) -> bool:
    lasts = [text.rpartition(":")[2] for text in trial.originals if text.count(":") == 2]
    if all(len(last) == 1 for last in lasts) and len(lasts) > 1:
        return True
    if trial.before is None or len(lasts) < len(trial.texts):
        return joins_the_rest(trial)
    if _is_about_hours(trial):
        return False
    hours = typical(trial.before.values.values()) / _HOUR
    if hours < 1:
        return False
    if _is_pace(trial):
        return True
    if len(lasts) > 2 and set(lasts) == {"00"} and not _are_round_hours(trial, hours):
        return True
    if _SHORT_RACE.search(trial.heading) and hours >= 5:
        return True
    return min(trial.before.values.values()) >= _UNUSUAL_HOURS * _HOUR and len(lasts) <= _FEW


def _are_round_hours(trial: Trial, hours: float) -> bool:
    """As goals for a long race are: 1:52:00, or 3:30:00 and 4:15:00."""
    if _SHORT_RACE.search(trial.heading) or hours >= _LONGEST_TYPED_HOURS:
        return False
    return hours < _FASTEST_PACE or all(value % 5 == 0 for value in trial.values.values())


def behind_a_leader(trial: Trial) -> bool:
    """A full time, and gaps that are most of the cells or are all shorter than it."""
    values = trial.before.values if trial.before else {}
    gaps = [values[place] for place in trial.changed if place in values]
    full = [values[place] for place in trial.unchanged]
    if not gaps or not full or min(full) <= 0:
        return False
    if not any(text.startswith("+") for text in trial.originals):
        # Gaps grow from almost nothing, which the times below a placeholder do not.
        grow = gaps == sorted(gaps) and _FAR * gaps[0] < gaps[-1]
        return grow and len(full) == 1 and len(gaps) > 2
    if trial.is_duration:
        return len(gaps) > len(full) or max(gaps) < min(full)
    return len(gaps) > len(full) and not trial.originals[0].startswith("+") and max(gaps) < min(full)


def better_than_scratch(trial: Trial) -> bool:
    """Where only some positive numbers have a plus sign, and none has a minus, the sign means something."""
    others = [trial.values[place] for place in trial.unchanged]
    is_golf = not HANDICAPS.isdisjoint(words_of(trial.heading))
    return not trial.is_duration and min(others, default=0) >= 0 and (any(others) or is_golf)


def _is_about_hours(trial: Trial) -> bool:
    is_long_race = _LONG_RACE.search(trial.heading) and not _is_pace(trial)
    return bool(is_long_race or _SAYS_HOURS.search(trial.heading))


def _has_few_hours(trial: Trial) -> bool:
    return max(trial.values[place] for place in trial.changed) < _LONGEST_TYPED_HOURS * _HOUR


def _is_pace(trial: Trial) -> bool:
    return not PACES.isdisjoint(words_of(trial.heading)) or any("/" in text for text in trial.texts[:1])
