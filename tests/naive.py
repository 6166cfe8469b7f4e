"""The naive twin: everything straight from the paper's definitions, sharing no code with the product."""

import math
from dataclasses import dataclass, field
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
    max_size: int | tuple | None = None
    sizes: tuple | None = None
    min_size: int | tuple | None = None
    together: tuple = ()
    apart: tuple = ()
    pinned: dict = field(default_factory=dict)
    guests: int = 0  # people with no value, whose indices and labels follow the agents'
    utility: bool = False

    def __post_init__(self):
        object.__setattr__(self, "values", [Fraction(str(value)) for value in self.given])

    def game(self):
        cost = self.cost if isinstance(self.cost, str) else hl.CustomCost(self.cost)
        rules = {"threshold": self.threshold, "isolation": self.isolation, "max_size": self.max_size}
        rules |= {"min_size": self.min_size, "utility": self.utility, "_guests": self.guests}
        rules |= {"together": self.together, "apart": self.apart, "pinned": self.pinned}
        return hl.Game(self.given, self.k, sizes=self.sizes, cost=cost, **rules)

    @property
    def top(self):
        return 1 if self.cost == "cutoff" else max(self.values) - min(self.values)

    def welfare(self, labels):
        return len(self.values) * self.top - self.social_cost(labels)

    def party(self, person):
        party = {person}
        while more := {x for tie in self.together if party & set(tie) for x in tie} - party:
            party |= more
        return party

    def pays(self, agent, others):
        others = [other for other in others if other < len(self.values)]
        if agent >= len(self.values) or (not others and self.isolation == "happy"):
            return 0
        if not others:
            return self.top if self.utility else math.inf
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
        """Jumps are (agent, target, before, after); swaps are (agent, partner, then both pairs of costs).

        A party's jump comes once for each of its agents.
        """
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
        for x, label in enumerate(labels[: len(self.values)]):
            party = self.party(x)
            for target, members in targets.items():
                if target != label and self.may_jump(labels, party, target):
                    after = {y: self.pays(y, (members | party) - {y}) for y in party if y < len(self.values)}
                    if all(after[y] < now[y] for y in after):
                        yield x, target, now[x], after[x]

    def may_jump(self, labels, party, target):
        """Each group keeps its bounds while the move is judged."""
        groups, bounds = groups_of(labels), self.bounds(labels)
        source, members = labels[min(party)], groups.get(target, set())
        most = bounds[target][1] if target in bounds else self.max_size or math.inf
        return (
            len(groups[source]) - len(party) >= bounds[source][0]
            and len(members) + len(party) <= most
            and not party & set(self.pinned)
            and not any(party & set(rivals) and members & set(rivals) for rivals in self.apart)
        )

    def bounds(self, labels):
        """Each group's least and greatest size. Lists go by the order of results."""
        groups, listed = groups_of(labels), tuple in (type(self.min_size), type(self.max_size))
        if not listed:
            return dict.fromkeys(groups, (self.min_size or 0, self.max_size or math.inf))

        def order(label):
            values = sorted((self.values[x], x) for x in groups[label])
            return values[0][0], values[-1][0], values[0][1]

        lower, upper = (
            bound if isinstance(bound, tuple) else (bound,) * self.k
            for bound in (self.min_size or 1, self.max_size or math.inf)
        )
        return dict(zip(sorted(groups, key=order), zip(lower, upper, strict=True), strict=False))

    def stable(self, labels):
        return next(self.moves(list(labels)), None) is None

    def allows(self, labels):
        groups = groups_of(labels)
        if self.sizes:
            return sorted(map(len, groups.values())) == sorted(self.sizes)
        if len(groups) > self.k:
            return False
        bounds, pins = self.bounds(labels), self.pinned
        return (
            all(bounds[label][0] <= len(group) <= bounds[label][1] for label, group in groups.items())
            and (len(groups) == self.k or not any(least for least, _ in bounds.values()))
            and all(len({labels[x] for x in party}) == 1 for party in self.together)
            and all(len({labels[x] for x in rivals}) == len(set(rivals)) for rivals in self.apart)
            and all((labels[x] == labels[y]) == (pins[x] == pins[y]) for x, y in combinations(pins, 2))
        )

    def structures(self):
        found = [[]]
        for _ in range(len(self.values) + self.guests):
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
        labels = labels[: len(self.values)]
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
            target = max(labels) + 1 if move[1] is None else move[1]
            for person in self.party(move[0]):
                labels[person] = target
        return labels

    def identity(self, labels):
        """What makes two structures the same: their values, unless rules tell people apart."""
        if self.together or self.apart or self.pinned:
            return frozenset(map(frozenset, groups_of(labels).values()))
        return self.shape(labels)

    def has_cycle(self):
        following = {}
        for labels in self.structures():
            following[self.identity(labels)] = {
                self.identity(self.after(labels, move)) for move in self.moves(labels)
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


def as_tuples(moves):
    """The same for many, with a party's move once for each of its agents."""
    return [as_tuple(part) for move in moves for part in (move, *move.companions)]
