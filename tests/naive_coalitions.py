"""The naive twin of cooperation: every blocking set and every reassignment, straight from the definitions."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import hedoline as hl


@dataclass(frozen=True)
class Cooperative:
    values: tuple
    k: int
    cost: object = "avg"
    threshold: object = None
    isolation: str = "happy"
    utility: bool = False

    def __post_init__(self):
        object.__setattr__(self, "pays", cache(self._pays))

    def game(self):
        cost = self.cost if isinstance(self.cost, str) else hl.CustomCost(self.cost)
        options = {"threshold": self.threshold, "isolation": self.isolation, "utility": self.utility}
        return hl.Game(self.values, self.k, cost=cost, **options)

    @property
    def top(self):
        return 1 if self.cost == "cutoff" else max(self.values) - min(self.values)

    def _pays(self, agent, group):
        others = sorted(Fraction(self.values[other]) for other in group if other != agent)
        if not others:
            return 0 if self.isolation == "happy" else self.top if self.utility else math.inf
        if callable(self.cost):
            return self.cost(Fraction(self.values[agent]), others)
        distances = [abs(self.values[agent] - other) for other in others]
        if self.cost == "max":
            return max(distances)
        if self.cost == "cutoff":
            return Fraction(sum(distance > self.threshold for distance in distances), len(others))
        return sum(distances) / len(others)

    def cost_of(self, agent, labels):
        return self.pays(agent, tuple(x for x, label in enumerate(labels) if label == labels[agent]))

    def welfare(self, labels):
        return sum(self.top - self.cost_of(agent, labels) for agent in range(len(labels)))

    def blocks(self, labels, coalition):
        """Whether the coalition can form without making more than k groups, and all its members gain."""
        groups_left = {label for x, label in enumerate(labels) if x not in coalition}
        gain = (self.pays(x, coalition) < self.cost_of(x, labels) for x in coalition)
        return len(groups_left) < self.k and all(gain)

    def deviates(self, labels, after):
        movers = [x for x in range(len(labels)) if labels[x] != after[x]]
        return bool(movers) and all(self.cost_of(x, after) < self.cost_of(x, labels) for x in movers)

    def fewest(self, labels, notion, at_most=None):
        """How few can take part in a deviation, or None. The labels are numbers below k."""
        agents = range(len(labels))
        for count in range(1, (at_most or len(labels)) + 1):
            for coalition in combinations(agents, count):
                if notion == "core" and self.blocks(labels, coalition):
                    return count
                if notion == "strong" and self._some_move_pays(labels, coalition):
                    return count
        return None

    def _some_move_pays(self, labels, movers):
        elsewhere = [[place for place in range(self.k) if place != labels[x]] for x in movers]
        for targets in product(*elsewhere):
            moved = dict(zip(movers, targets, strict=True))
            if self.deviates(labels, [moved.get(x, label) for x, label in enumerate(labels)]):
                return True
        return False

    def jump_stable(self, labels):
        return self.fewest(labels, "strong", 1) is None

    def structures(self):
        """Each structure of values once."""
        found = [()]
        for _ in self.values:
            found = [(*old, new) for old in found for new in range(min(self.k, max(old, default=-1) + 2))]
        return list({self.shape(labels): labels for labels in found}.values())

    def shape(self, labels):
        groups = {}
        for value, label in zip(self.values, labels, strict=True):
            groups.setdefault(label, []).append(value)
        return tuple(sorted(tuple(sorted(group)) for group in groups.values()))


def nearest(value, others):
    return min(abs(value - other) for other in others)


def erratic(value, others):
    """Neither monotone nor symmetric, so that no theorem applies."""
    return (3 * value + sum(others) + len(others) ** 2) % 5


def random_game(rng, most=6, costs=("avg", "max", "cutoff"), k=3):
    """A small game with many ties, sometimes with values too wide for int64 and differences of one."""
    span, cost = rng.choice([2, 3, 6, 12, 40]), rng.choice(costs)
    scale, nudge = rng.choice([(1, 0), (1, 0), (1, 0), (2**55, 1), (10**30, 1)])
    n = rng.choice([most, most, rng.randint(1, most)])
    values = tuple(rng.randint(0, span) * scale + rng.randint(0, nudge) for _ in range(n))
    threshold = rng.randint(1, span // 2) * scale if cost == "cutoff" else None
    isolation = rng.choice(["happy", "unhappy"])
    utility = isinstance(cost, str) and rng.random() < (0.5 if isolation == "unhappy" else 0.1)
    return Cooperative(values, rng.choice([2, rng.randint(1, k), k]), cost, threshold, isolation, utility)
