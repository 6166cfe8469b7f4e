"""All equilibria of an Average-HIS game with few values, however many agents have each.

By lemma P1 of docs/proofs/prices.md, an equilibrium keeps a value whole or gives it groups of its own. Such
groups offer the same whether they are one or several, so only the partitions of the values need trying.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache

Value = Fraction | int
Group = tuple[Value, ...]  # the different values in it, ascending
Partition = tuple[Group, ...]


class CrowdedGame:
    """`counts` says how many agents have each value."""

    def __init__(self, counts: Mapping[Fraction, int], k: int) -> None:
        # Integers hash and subtract many times faster than fractions.
        self.counts: dict[Value, int] = {int(v) if v.denominator == 1 else v: n for v, n in counts.items()}
        self.k = k
        self._size = cache(lambda group: sum(self.counts[value] for value in group))
        self._distances = cache(lambda value, group: sum(self.counts[v] * abs(value - v) for v in group))

    def partitions(self) -> list[Partition]:
        """Every structure that splits no value."""
        found: list[Partition] = [()]
        for value in sorted(self.counts):
            found = [extended for partition in found for extended in self._with(partition, value)]
        return found

    def equilibria(self) -> list[Partition]:
        """Every equilibrium, with the groups that hold one and the same value merged."""
        return [partition for partition in self.partitions() if self._is_stable(partition)]

    def social_cost(self, partition: Partition) -> Fraction:
        """What all agents pay together."""
        paid = (self.counts[value] * self._pays(value, group) for group in partition for value in group)
        return sum(paid, Fraction(0))

    def _with(self, partition: Partition, value: Value) -> Iterator[Partition]:
        for place, group in enumerate(partition):
            yield (*partition[:place], (*group, value), *partition[place + 1 :])
        if len(partition) < self.k:
            yield (*partition, (value,))

    def _pays(self, value: Value, group: Group) -> Fraction:
        return Fraction(self._distances(value, group), max(self._size(group) - 1, 1))

    def _is_stable(self, partition: Partition) -> bool:
        fillable = sum(self._size(group) if len(group) == 1 else 1 for group in partition)
        if fillable < self.k and any(len(group) > 1 for group in partition):
            return False  # a place stays empty, and someone pays
        return not any(
            self._distances(value, other) < self._pays(value, group) * self._size(other)
            for group in partition
            for value in group
            for other in partition
            if other != group
        )
