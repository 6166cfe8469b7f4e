"""Shrink rules that cannot all hold to a few that still cannot, and say which they are."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import NamedTuple, TypeVar

from hedoline.algorithms.solve.people.feasibility.backtracking import Budget, OutOfStepsError, decide
from hedoline.algorithms.solve.people.feasibility.packing import Packing, place_greedily
from hedoline.model.errors import People, RuleError
from hedoline.model.rules.bounds import Rules
from hedoline.model.rules.people import PeopleRules

_LEAST_STEPS = 6_000_000  # for all proofs together
_STEPS_FOR_A_PERSON = 30  # to read a rule
_MOST_LISTED = 10

Item = TypeVar("Item")


class _Rule(NamedTuple):
    kind: str  # "together", "apart" or "pinned"
    people: People
    name: Hashable = None  # of the group, for a pin


def explain(rules: Rules, steps: int) -> RuleError:
    """The error for rules that a search of this many steps has refuted.

    A bound, a rule or a person is dropped only if the rest is refuted again, so what is named does conflict.
    """
    prover = _Prover(steps)
    people = rules.people
    listed = [_Rule("together", party) for party in people.together]
    listed += [_Rule("apart", rivals) for rivals in people.apart]
    listed += [_Rule("pinned", (person,), name) for person, name in people.pinned.items()]
    if prover.refutes(replace(rules, min_size=None), listed):
        rules = replace(rules, min_size=None)
    if prover.refutes(replace(rules, max_size=None), listed):
        rules = replace(rules, max_size=None)
    listed = _needed(listed, lambda rest: prover.refutes(rules, rest))
    for place, rule in enumerate(listed):

        def conflicts(rest: list[int], place: int = place) -> bool:
            smaller = listed[place]._replace(people=tuple(rest))
            return len(rest) > 1 and prover.refutes(rules, [*listed[:place], smaller, *listed[place + 1 :]])

        listed[place] = rule._replace(people=tuple(_needed(list(rule.people), conflicts)))
    return _error(rules, listed)


def _needed(items: list[Item], conflicts: Callable[[list[Item]], bool]) -> list[Item]:
    """Drop halves, then quarters, and at last single items, as long as the rest still conflicts."""
    width = len(items)
    while width > 1:
        width, first = (width + 1) // 2, 0
        while first < len(items):
            if conflicts(rest := items[:first] + items[first + width :]):
                items = rest
            else:
                first += width
    return items


class _Prover:
    def __init__(self, steps: int) -> None:
        self._steps, self._left = steps, max(2 * steps, _LEAST_STEPS)

    def refutes(self, rules: Rules, listed: list[_Rule]) -> bool:
        """Whether these rules, with the bounds of `rules`, are proven to conflict."""
        if self._left <= 0:
            return False
        people = PeopleRules(
            tuple(rule.people for rule in listed if rule.kind == "together"),
            tuple(rule.people for rule in listed if rule.kind == "apart"),
            {rule.people[0]: rule.name for rule in listed if rule.kind == "pinned"},
        )
        packing = Packing.of_rules(replace(rules, people=people))
        self._left -= _STEPS_FOR_A_PERSON * sum(len(rule.people) for rule in listed)
        if place_greedily(packing, [party % packing.k for party in range(len(packing.parties))]).allowed:
            return False
        budget = Budget(self._steps)
        try:
            return decide(packing, budget) is None
        except OutOfStepsError:
            return False
        finally:
            self._left -= budget.spent


def _error(rules: Rules, listed: list[_Rule]) -> RuleError:
    parts: list[str | People] = [f"These rules cannot all hold {_setting(rules)}: "]
    for place, rule in enumerate(listed[:_MOST_LISTED]):
        if place:
            parts.append("; ")
        parts += [rule.people, f' pinned to "{rule.name}"' if rule.kind == "pinned" else f" {rule.kind}"]
    if rest := listed[_MOST_LISTED:]:
        people = tuple(dict.fromkeys(person for rule in rest for person in rule.people))
        parts += [f"; and {len(rest):,} more on ", people]
    remedies = []
    if rules.min_size is None:
        remedies.append("allow more groups")
    else:
        remedies.append("lower the smallest size")
    if rules.max_size is not None:
        remedies.append("raise the size limit")
    return RuleError(*parts, f". {', '.join(remedies).capitalize()}, or drop one of these rules.")


def _setting(rules: Rules) -> str:
    groups = "1 group" if rules.k == 1 else f"{rules.k:,} groups"
    if rules.min_size is None:
        return f"in {groups}" if rules.max_size is None else f"in {groups} of at most {rules.max_size}"
    if rules.max_size is None:
        sizes = f"at least {rules.min_size}"
    else:
        sizes = (
            str(rules.min_size)
            if rules.min_size == rules.max_size
            else f"{rules.min_size} to {rules.max_size}"
        )
    return f"for {rules.count:,} people in {groups} of {sizes}"
