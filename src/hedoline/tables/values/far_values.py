"""Values so far from the others that they may be slips or placeholders."""

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.values import Scaled

_FEWEST_VALUES = 5
_SAMPLE = 10_000
_FENCE = 10  # times the spread of the middle half; for durations also times the median
_FEW_VALUES, _FEW_FENCE = 10, 4  # among so few, also this many times the range of the rest
_GAP = 2
_OTHER_SCALE = 15  # a slip of one field is a factor of 60, less the spread of the times
_CLUSTER_SHARE = 0.15


def outliers(values: Scaled) -> Array:
    """Their places among the values."""
    numbers = values.numerators
    sample = np.sort(numbers[:: max(1, len(numbers) // _SAMPLE)])
    far = np.zeros(len(numbers), bool)
    if len(numbers) >= _FEWEST_VALUES:
        far |= _beyond_the_fences(values, sample)
    if values.unit.duration and len(numbers) > 2 and sample[0] >= 0:
        far |= _on_another_scale(numbers, sample)
    return np.flatnonzero(far)


def _beyond_the_fences(values: Scaled, sample: Array) -> Array:
    """Far from the middle half and set off from the rest, which a long tail is not."""
    numbers, quarter = values.numerators, len(sample) // 4
    low, middle, high = (int(sample[place]) for place in (quarter, (len(sample) - 1) // 2, -1 - quarter))
    reach = _FENCE * (high - low or max(abs(middle), values.denominator))
    far = np.zeros(len(numbers), bool)
    for beyond in numbers > high + reach, numbers < low - reach:
        if not beyond.any():
            continue
        is_above = numbers[beyond][0] > middle
        distances = numbers - middle if is_above else middle - numbers
        steps = np.append(distances[~beyond].max(), np.sort(distances[beyond]))
        gaps = np.flatnonzero(steps[1:] // _GAP >= steps[:-1])
        if len(gaps):
            set_off = distances >= steps[gaps[0] + 1]
            if not _is_a_cluster(numbers[set_off], len(numbers), middle):
                far |= set_off
    if len(numbers) < _FEW_VALUES and far.any():  # their middle half is often narrow by chance
        far &= abs(numbers - middle) > _FEW_FENCE * int(numbers[~far].max() - numbers[~far].min())
    if low > 0 and far.any():  # however alike the others are, half as much again is no slip
        far &= (numbers > middle + middle // 2) | (numbers < middle - middle // 3)
    if values.unit.duration and low > 0 and high < 3 * low:
        short = numbers < middle // _FENCE  # 45.16 typed for 45:16
        if short.any() and numbers[short].max() * _GAP <= numbers[~short].min():
            far |= short
    return far


def _is_a_cluster(some: Array, count: int, middle: int) -> bool:
    """Whether these are a second group of people: a fair share, not all alike, and of the same magnitude."""
    smallest, largest = int(some.min()), int(some.max())
    is_comparable = abs(middle) < _FENCE * min(abs(smallest), abs(largest)) and largest < _FENCE * abs(middle)
    return len(some) >= _CLUSTER_SHARE * count and smallest < largest and is_comparable


def _on_another_scale(numbers: Array, sample: Array) -> Array:
    """Times far from those that most people have, however many they are: 0:00 or 99:59 for no time yet."""
    steps = (sample[1:] // _OTHER_SCALE >= sample[:-1]) & (sample[1:] > 0)
    scales = np.split(sample, np.flatnonzero(steps) + 1)
    usual = max(scales, key=lambda scale: (len(np.unique(scale)), len(scale)) if len(scales) > 1 else ())
    shortest, longest = int(usual[0]), int(usual[-1])
    if len(scales) == 1 or len(usual) < 2 or longest > _FENCE // 2 * shortest:
        return np.zeros(len(numbers), bool)
    return np.asarray((numbers <= shortest // _OTHER_SCALE) | (numbers // _OTHER_SCALE >= longest))
