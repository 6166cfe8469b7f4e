"""The Average social cost gap by gap, and the certificate that sorting two coalitions never costs more.

A *pattern* gives each agent's coalition, from the lowest value to the highest: "ABBA" or [0, 1, 1, 0].
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from hedoline.model.errors import HedolineError

Pattern = tuple[Hashable, ...]


@dataclass(frozen=True)
class SortingCertificate:
    """A mixture of sorted structures that costs no more than the pattern, whatever the values are.

    Attributes
    ----------
    pattern : tuple of labels
        Each agent's coalition, from the lowest value to the highest.
    weights : tuple of (int, Fraction)
        Each cut with its weight. A cut stands for the structure with that many agents on the left.

    Examples
    --------
    >>> import hedoline as hl
    >>> print(*hl.sorting_certificate("ABBA").coefficients)
    2 0 2
    """

    pattern: Pattern
    weights: tuple[tuple[int, Fraction], ...]

    @property
    def coefficients(self) -> tuple[Fraction, ...]:
        """The mixture's alpha coefficients."""
        n = len(self.pattern)
        return tuple(
            sum((weight * _sorted_alpha(n, cut, gap) for cut, weight in self.weights), Fraction(0))
            for gap in range(1, n)
        )

    def verify(self) -> bool:
        """Check the claim by counting pairs, with nothing of how the weights were found.

        The weights are positive and sum to 1, no cut leaves someone alone unless the pattern does, no
        coefficient is above the pattern's, and one is below it unless the pattern is sorted.
        """
        n, least = len(self.pattern), min(2, *Counter(self.pattern).values())
        if sum(weight for _, weight in self.weights) != 1:
            return False
        if not all(weight > 0 and cut in range(least, n - least + 1) for cut, weight in self.weights):
            return False
        own = alpha_coefficients(self.pattern)
        savings = [alpha - mixed for alpha, mixed in zip(own, self.coefficients, strict=True)]
        return min(savings) >= 0 and (max(savings) > 0 or _is_sorted(self.pattern))


def alpha_coefficients(pattern: Iterable[Hashable]) -> tuple[Fraction, ...]:
    """How often each gap between neighbouring values counts in the Average social cost.

    These are the alpha coefficients of the paper's Appendix C. An agent who is alone counts as paying 0.

    Parameters
    ----------
    pattern : sequence of labels
        Each agent's coalition, from the lowest value to the highest. There may be any number of coalitions.

    Returns
    -------
    tuple of Fraction
        One coefficient for each of the n - 1 gaps.

    Examples
    --------
    >>> import hedoline as hl
    >>> print(*hl.alpha_coefficients("ABBA"))
    2 4 2
    """
    labels = _read_pattern(pattern)
    sizes, passed = Counter(labels), Counter[Hashable]()
    alphas = [Fraction(0)]
    for label in labels[:-1]:
        left, size = passed[label], sizes[label]
        alphas.append(alphas[-1] + _share(left + 1, size) - _share(left, size))
        passed[label] += 1
    return tuple(alphas[1:])


def sorting_certificate(pattern: Iterable[Hashable]) -> SortingCertificate:
    """The proof, in fractions, that some sorted structure costs no more than this one of two coalitions.

    It settles the paper's Conjecture 3.12 for this pattern; docs/theory.md has the general argument.

    Parameters
    ----------
    pattern : sequence of labels
        Each agent's coalition, from the lowest value to the highest. There must be exactly two.

    Returns
    -------
    SortingCertificate
        A mixture of cuts whose alpha coefficients are nowhere above the pattern's.

    Examples
    --------
    >>> import hedoline as hl
    >>> certificate = hl.sorting_certificate("ABBA")
    >>> certificate.weights
    ((2, Fraction(1, 1)),)
    >>> certificate.verify()
    True
    """
    labels = _read_pattern(pattern)
    n, sizes = len(labels), Counter(labels)
    if len(sizes) != 2:
        raise HedolineError(
            f"A certificate is for two coalitions, and the pattern has {len(sizes)}. "
            "Give the agents of two coalitions, as in 'ABBA'."
        )
    loners = [place for place, label in enumerate(labels, 1) if sizes[label] == 1]
    weights: dict[int, Fraction] = {}
    if _is_sorted(labels):
        weights[sizes[labels[0]]] = Fraction(1)
    elif loners:
        weights[min(loners[0], n - 2)] = Fraction(1)
    else:
        weights.update(found for leader in sizes for found in _excursions(labels, leader))
        if spare := 1 - sum(weights.values()):
            weights[n // 2] = weights.get(n // 2, Fraction(0)) + spare
    return SortingCertificate(labels, tuple(sorted(weights.items())))


def _excursions(labels: Pattern, leader: Hashable) -> Iterator[tuple[int, Fraction]]:
    """For each stretch where a coalition is ahead of its share: its peak as a cut, and its weight."""
    steps = len(labels) - 2
    share = Fraction(labels.count(leader) - 1, steps)
    own = 0
    others_at_start: int | None = None
    for step, label in enumerate(labels[:-1]):
        if label == leader:
            own += 1
        ahead = own - 1 > share * step
        if ahead and others_at_start is None:
            others_at_start = step + 1 - own
        elif not ahead and others_at_start is not None:
            yield own + others_at_start, ((own - 1) / share - others_at_start / (1 - share)) / steps
            others_at_start = None


def _share(left: int, size: int) -> Fraction:
    """What a coalition adds to the coefficient of a gap that has this many of its members on the left."""
    return Fraction(2 * left * (size - left), max(size - 1, 1))


def _sorted_alpha(n: int, cut: int, gap: int) -> Fraction:
    return _share(gap, cut) if gap <= cut else _share(gap - cut, n - cut)


def _is_sorted(labels: Pattern) -> bool:
    segments = [label for label, _ in groupby(labels)]
    return len(segments) == len(set(segments))


def _read_pattern(pattern: Iterable[Hashable]) -> Pattern:
    remedy = "Give each agent's coalition from the lowest value to the highest, as in 'ABBA' or [0, 1, 1, 0]."
    if isinstance(pattern, Mapping | Set):
        raise HedolineError(f"A {type(pattern).__name__} is no pattern. {remedy}")
    try:
        labels = tuple(pattern.tolist() if hasattr(pattern, "tolist") else pattern)
        complete = all(label == label for label in set(labels))
    except TypeError:
        raise HedolineError(f"The pattern is {pattern!r:.60}, not a sequence of labels. {remedy}") from None
    if not labels or not complete:
        raise HedolineError(f"The pattern {'has a missing label' if labels else 'is empty'}. {remedy}")
    return labels
