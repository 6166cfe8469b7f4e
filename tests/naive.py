"""The naive twin: everything straight from the paper's definitions, sharing no code with the product."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, pairwise

import hedoline as hl


@dataclass(frozen=True)
class Naive:
    given: tuple
    k: int
    cost: object = "avg"
    threshold: object = None
    isolation: str = "happy"
    max_size: int | None = None
    sizes: tuple | None = None

    def __post_init__(self):
        object.__setattr__(self, "values", [Fraction(str(value)) for value in self.given])

    def game(self):
        cost = self.cost if isinstance(self.cost, str) else hl.CustomCost(self.cost)
        rules = {"threshold": self.threshold, "isolation": self.isolation, "max_size": self.max_size}
        return hl.Game(self.given, self.k, sizes=self.sizes, cost=cost, **rules)

    def pays(self, agent, others):
        if not others:
            return math.inf if self.isolation == "unhappy" else 0
        if callable(self.cost):
            return self.cost(self.values[agent], sorted(self.values[other] for other in others))
        distances = [abs(self.values[agent] - self.values[other]) for other in others]
        if self.cost == "max":
            return max(distances)
        if self.cost == "cutoff":
            distances = [distance > Fraction(str(self.threshold)) for distance in distances]
        return Fraction(sum(distances), len(others))

    def social_cost(self, labels):
        costs = [self.pays(x, group - {x}) for group in groups_of(labels).values() for x in group]
        return math.inf if math.inf in costs else sum(costs)

    def moves(self, labels):
        """Jumps are (agent, target, before, after); swaps are (agent, partner, then both pairs of costs)."""
        groups = groups_of(labels)
        now = [self.pays(x, groups[label] - {x}) for x, label in enumerate(labels)]
        if self.sizes:
            for x, y in combinations(range(len(labels)), 2):
                if labels[x] != labels[y]:
                    after = self.pays(x, groups[labels[y]] - {y}), self.pays(y, groups[labels[x]] - {x})
                    if after[0] < now[x] and after[1] < now[y]:
                        yield x, y, now[x], after[0], now[y], after[1]
            return
        targets = groups | ({None: set()} if len(groups) < self.k else {})
        for x, label in enumerate(labels):
            for target, members in targets.items():
                has_room = len(members) < (self.max_size or math.inf)
                if target != label and has_room and (after := self.pays(x, members)) < now[x]:
                    yield x, target, now[x], after

    def stable(self, labels):
        return next(self.moves(list(labels)), None) is None

    def allows(self, labels):
        sizes = sorted(map(len, groups_of(labels).values()))
        if self.sizes:
            return sizes == sorted(self.sizes)
        return len(sizes) <= self.k and sizes[-1] <= (self.max_size or math.inf)

    def structures(self):
        found = [[]]
        for _ in self.values:
            found = [[*old, new] for old in found for new in range(min(self.k, max(old, default=-1) + 2))]
        return [labels for labels in found if self.allows(labels)]

    def labels_of(self, cuts):
        order = sorted(range(len(self.values)), key=self.values.__getitem__)
        label = {order[p]: group for group, run in enumerate(pairwise(cuts)) for p in range(*run)}
        return [label[x] for x in range(len(order))]

    def sorted_structures(self):
        n = len(self.values)
        cuts = (inner for count in range(min(self.k, n)) for inner in combinations(range(1, n), count))
        return [labels for inner in cuts if self.allows(labels := self.labels_of((0, *inner, n)))]

    def shape(self, labels):
        """The structure of values, whoever holds them."""
        return tuple(
            sorted(tuple(sorted(self.values[x] for x in group)) for group in groups_of(labels).values())
        )

    def is_sorted(self, labels):
        return all(left[-1] <= right[0] for left, right in pairwise(self.shape(labels)))

    def left_moves(self):
        """The paper's algorithm: its final cuts and how many moves it made."""
        n, order = len(self.values), sorted(range(len(self.values)), key=self.values.__getitem__)
        cuts, moves = [*range(min(self.k, n)), n], 0
        while True:
            for i in range(1, len(cuts) - 1):
                x, own, left = order[cuts[i]], order[cuts[i] + 1 : cuts[i + 1]], order[cuts[i - 1] : cuts[i]]
                if own and self.pays(x, left) < self.pays(x, own):
                    cuts[i], moves = cuts[i] + 1, moves + 1
                    break
            else:
                return cuts, moves

    def after(self, labels, move):
        labels = list(labels)
        if self.sizes:
            labels[move[0]], labels[move[1]] = labels[move[1]], labels[move[0]]
        else:
            labels[move[0]] = max(labels) + 1 if move[1] is None else move[1]
        return labels

    def has_cycle(self):
        following = {}
        for labels in self.structures():
            following[self.shape(labels)] = {
                self.shape(self.after(labels, move)) for move in self.moves(labels)
            }
        while ends := {shape for shape, nexts in following.items() if not nexts}:
            following = {shape: nexts - ends for shape, nexts in following.items() if shape not in ends}
        return bool(following)


def groups_of(labels):
    groups = {}
    for x, label in enumerate(labels):
        groups.setdefault(label, set()).add(x)
    return groups


def as_tuple(move):
    """A product's move in the form of `Naive.moves`."""
    if move.partner is None:
        return move.agent, move.target, move.before, move.after
    if move.agent < move.partner:
        return move.agent, move.partner, move.before, move.after, move.partner_before, move.partner_after
    return move.partner, move.agent, move.partner_before, move.partner_after, move.before, move.after
