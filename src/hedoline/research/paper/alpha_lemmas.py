"""Appendix C's study of Average optima. A claim that holds gap by gap holds for all values."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import combinations, pairwise, product
from operator import le

from hedoline.algorithms.dynamics.improving_moves import random_labels
from hedoline.algorithms.stability.check import check
from hedoline.research.alpha import alpha_coefficients, sorting_certificate
from hedoline.research.paper.claims import Finding, figure, search, throughout, witness
from hedoline.research.paper.sampling import Samples
from hedoline.research.paper.study import Study, braces

MOST_AGENTS = 11
_PATTERNS = f"patterns: n <= {MOST_AGENTS}"

# In a pattern, A is the paper's C1, the smaller coalition, with m agents.
_alphas = cache(alpha_coefficients)


def alpha_formulas(samples: Samples) -> Iterator[Finding]:
    """The coefficients, their worked example, and the lemmas."""
    study = Study.of("alpha-example")
    labels = study.named["example"]
    yield figure("The example's alpha 3, 4, 5", "2, 4, 2", _alphas(labels)[2:5])
    by_label = sorted(study.check("example").groups, key=lambda group: str(group.label))
    yield figure("The example's C1, C2 cost", "8, 10", tuple(group.cost for group in by_label))
    yield search("The social cost is the sum of alpha times gap", samples.of("HIS", "avg"), _sums_up, "games")
    patterns = list(_patterns())
    yield throughout("Both closed forms give alpha", patterns, _has_closed_forms, _PATTERNS)
    n, m, i, held = 8, 3, 3, Fraction(2)
    half = Fraction(1, 2)
    yield figure(
        f"The derivative of alpha {i} at delta = {held}, n = {n}, m = {m}",
        str((2 * i - 2 * held - 1) / (n - m - 1) + (1 - 2 * held) / (m - 1)),
        _closed_form(n, m, i, held + half) - _closed_form(n, m, i, held - half),  # exact for a quadratic
        right="-5/2",
        evidence="The formula lacks a factor of 2. Only its sign is used.",
    )
    yield throughout("C^L has the least alphas in the first half", patterns, _left_is_least, _PATTERNS)
    mirrored = (pattern[::-1] for pattern in patterns)
    yield throughout("C^R has the least alphas in the second half", mirrored, _right_is_least, _PATTERNS)
    early = (p for p in patterns if "A" not in p[len(p) // 2 :])
    yield throughout(
        "C1 in the first half: C^L costs no more", early, lambda p: _beats(_left(p), p), _PATTERNS
    )
    late = (p for p in patterns if "A" not in p[: -(len(p) // 2)])
    yield throughout(
        "C1 in the second half: C^R costs no more", late, lambda p: _beats(_right(p), p), _PATTERNS
    )
    isolating = (pattern for pattern in patterns if "BAB" in pattern)
    yield throughout("An isolated agent's two shifts sum to -4/(n-m-1)", isolating, _shifts_gain, _PATTERNS)
    blobs = [p for p in patterns if "B" not in p.strip("B") and "AA" in p[len(p) // 2 - 1 :][:2]]
    yield throughout(
        "C1 a segment across the middle: C^L or C^R costs no more", blobs, _end_beats_blob, _PATTERNS
    )
    short = [p for p in blobs if _goes_right(p) and 2 * p.index("A") < p.count("B")]
    yield witness(
        "The proof for a segment across the middle may use 2(l - 1) >= n - m",
        "yes",
        not short,
        f"Not for the pattern {''.join(short[:1])}. The lemma stands.",
        right="no",
    )


def conjecture(samples: Samples) -> Iterator[Finding]:
    """Conjecture 3.12, and the claims around it that need distinct values."""
    everything = (
        "A" + "".join(rest) for n in range(2, MOST_AGENTS + 1) for rest in product("AB", repeat=n - 1)
    )
    yield throughout(
        "The conjecture: a certificate shows that sorting costs no more",
        (pattern for pattern in everything if "B" in pattern),
        lambda pattern: sorting_certificate(pattern).verify(),
        _PATTERNS,
    )
    games = (study for kind in ("HIS", "UIS") for study in samples.of(kind, "avg"))
    yield search(
        "With distinct values, every optimum is sorted, so nobody is isolated",
        (study for study in games if study.game.line.distinct == study.game.n),
        lambda study: all(found.is_sorted for found in study.optima),
        "games",
    )
    tied = Study.of("tied-avg-optima")
    middle = tied.groups("unsorted-optimum")
    yield witness(
        "Every Average-Jump optimum is sorted, as the introduction conjectures",
        "yes",
        all(found.is_sorted for found in tied.optima),
        f"With ties only some optimum is: {braces(middle)} is optimal under UIS, at {tied.optimum}.",
        right="no",
    )
    yield witness(
        "No optimum has an isolated agent",
        "yes",
        check(tied.game, "ABABBA").social_cost > tied.optimum,
        "That needs distinct values: in tied-avg-optima, the pattern ABABBA is optimal.",
        right="no",
    )
    blob, *ends = (check(tied.game, pattern).social_cost for pattern in ("BBAABB", "AABBBB", "BBBBAA"))
    yield witness(
        "C^L or C^R costs strictly less than a segment across the middle",
        "yes",
        min(ends) < blob,
        f"That needs distinct values: in tied-avg-optima, BBAABB costs {blob}, and they {min(ends)}.",
        right="no",
    )


def _patterns() -> Iterator[str]:
    for n in range(4, MOST_AGENTS + 1):
        for m in range(2, n // 2 + 1):
            for members in combinations(range(n), m):
                yield "".join("A" if agent in members else "B" for agent in range(n))


def _left(pattern: str) -> str:
    return "".join(sorted(pattern))


def _right(pattern: str) -> str:
    return _left(pattern)[::-1]


def _beats(better: str, pattern: str, gaps: slice = slice(None)) -> bool:
    return all(map(le, _alphas(better)[gaps], _alphas(pattern)[gaps]))


def _left_is_least(pattern: str) -> bool:
    return _beats(_left(pattern), pattern, slice(len(pattern) // 2 - 1))


def _right_is_least(pattern: str) -> bool:
    return _beats(_right(pattern), pattern, slice((len(pattern) + 1) // 2, None))


def _goes_right(blob: str) -> bool:
    """The proof's case distinction."""
    return 2 * (len(blob) // 2 - blob.index("A") - 1) <= blob.count("A")


def _end_beats_blob(blob: str) -> bool:
    return _beats(_right(blob) if _goes_right(blob) else _left(blob), blob)


def _shifts_gain(pattern: str) -> bool:
    def change(start: int, gap: int, shifted: str) -> Fraction:
        return _alphas(pattern[:start] + shifted + pattern[start + 3 :])[gap] - _alphas(pattern)[gap]

    starts = (start for start in range(len(pattern)) if pattern.startswith("BAB", start))
    expected = Fraction(-4, pattern.count("B") - 1)
    return all(change(start, start, "ABB") + change(start, start + 1, "BBA") == expected for start in starts)


def _closed_form(n: int, m: int, i: int, held: Fraction) -> Fraction:
    return 2 * (i + held * (1 - held) / (m - 1) + (i - held) * (1 - i + held) / (n - m - 1))


def _has_closed_forms(pattern: str) -> bool:
    n, m = len(pattern), pattern.count("A")

    def agrees(i: int, alpha: Fraction) -> bool:
        held = Fraction(pattern[:i].count("A"))
        by_pairs = 2 * held * (m - held) / (m - 1) + 2 * (i - held) * (n - m - i + held) / (n - m - 1)
        return alpha == by_pairs == _closed_form(n, m, i, held)

    return all(agrees(*gap) for gap in enumerate(_alphas(pattern), 1))


def _sums_up(study: Study) -> bool:
    """The sampled values ascend, so their labels are a pattern."""
    labels = random_labels(study.game, sum(map(int, study.game.values)))
    gaps = (high - low for low, high in pairwise(study.game.values))
    total = sum(alpha * gap for alpha, gap in zip(alpha_coefficients(labels), gaps, strict=True))
    return total == check(study.game, labels).social_cost
