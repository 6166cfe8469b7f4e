"""The highest prices of stability that we know for Jump-HIS games of 12 agents. None is proven highest."""

from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Record:
    """A Jump-HIS game and its exact price of stability."""

    values: tuple[int, ...]
    k: int
    cost: str
    threshold: int | None
    price_of_stability: Fraction
    description: str


RECORDS: dict[str, Record] = {
    "record-pos-avg": Record(
        values=(0, 0, 0, 0, 0, 0, 0, 76, 91, 111, 145, 262),
        k=2,
        cost="avg",
        threshold=None,
        price_of_stability=Fraction(341, 213),
        description="Average-Jump-HIS with a price of stability of 341/213, against the paper's 15/14.",
    ),
    # A member of the family of docs/proofs/prices.md, theorem P6.
    "record-pos-max": Record(
        values=(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 100, 201),
        k=2,
        cost="max",
        threshold=None,
        price_of_stability=Fraction(550, 101),
        description="Max-Jump-HIS with a price of stability of 550/101, against the paper's 9/7. "
        "More zeros raise it without bound.",
    ),
    "record-pos-cutoff": Record(
        values=(0, 4, 5, 5, 6, 6, 7, 8, 8, 9, 9, 10),
        k=2,
        cost="cutoff",
        threshold=3,
        price_of_stability=Fraction(9, 7),
        description="Cutoff-Jump-HIS with a price of stability of 9/7, against the paper's 9/8.",
    ),
}
