"""A caller's k, sizes and bounds become rules here, or an error that says why they cannot hold."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from hedoline.model.arguments import whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.rules.bounds import Bound, Rules
from hedoline.model.rules.people import PeopleRules
from hedoline.model.words import counted


def read_rules(
    count: int, k: Any, sizes: Any, min_size: Any, max_size: Any, people: PeopleRules, needs_company: bool
) -> Rules:
    """A caller's arguments as rules, or an error if the sizes cannot hold this many people."""
    if sizes is not None:
        if min_size is not None or max_size is not None:
            raise HedolineError("Fixed sizes and a size limit do not go together. Give only one of them.")
        if people:
            raise HedolineError(
                "Fixed sizes make a Swap game, which has no rules on people. "
                "Give a smallest and a largest size (min_size and max_size) instead."
            )
        fixed = _read_sizes(sizes, count, k)
        return Rules(count, len(fixed), fixed, needs_company=needs_company)
    least, most = _read_bound(min_size, "The smallest size"), _read_bound(max_size, "The size limit")
    k = whole_number(groups_for_bounds(count, least, most) if k is None else k, "The number of groups, k,")
    _require_fit(count, k, least, most)
    rules = Rules(count, k, None, least, most, people, needs_company)
    if people:
        rules.require_common_bounds("a game with rules on people")
    return rules


def groups_for_bounds(count: int, min_size: Bound, max_size: Bound) -> int:
    """The k that the bounds suggest.

    As many as a list has; as few as fit under a maximum; as many as can reach a minimum; and between both,
    so many that the mean size is half-way.
    """
    for bound in (min_size, max_size):
        if isinstance(bound, tuple):
            return len(bound)
    if isinstance(min_size, int) and isinstance(max_size, int):
        fewest, most = -(-count // max_size), count // min_size
        if fewest > most and min_size <= min(max_size, count):
            raise HedolineError(
                f"No number of groups of {min_size} to {max_size} holds exactly {count} people. "
                f"Lower the smallest size to {count // fewest}, or raise the limit to {-(-count // most)}."
            )
        return max(fewest, min(most, round(2 * count / (min_size + max_size))))
    if isinstance(max_size, int):
        return -(-count // max_size)
    if isinstance(min_size, int):
        return max(1, count // min_size)
    raise HedolineError("Say how many groups there may be (k), or give the groups' sizes.")


def _read_sizes(sizes: Any, n: int, k: Any) -> tuple[int, ...]:
    if isinstance(sizes, str) or not np.iterable(sizes):
        raise HedolineError(f"sizes is {sizes!r:.60}. Give a list of whole numbers, such as [4, 5].")
    read = tuple(whole_number(size, "A group's size") for size in sizes)
    if sum(read) != n:
        raise HedolineError(f"The sizes sum to {sum(read)}, but there are {n} values. Make them sum to {n}.")
    if k is not None and k != len(read):
        raise HedolineError(f"k is {k}, but there are {len(read)} sizes. Leave out k: the sizes fix it.")
    return read


def _read_bound(bound: Any, what: str) -> Bound:
    if bound is None:
        return None
    if isinstance(bound, Iterable) and np.iterable(bound) and not isinstance(bound, str | bytes):
        return tuple(whole_number(size, what) for size in bound)
    return whole_number(bound, what)


def _require_fit(count: int, k: int, least: Bound, most: Bound) -> None:
    for bound in (least, most):
        if isinstance(bound, tuple) and len(bound) != k:
            raise HedolineError(
                f"There are {k} groups, but the list {list(bound)!s:.100} has {len(bound)} sizes. "
                "Give one for each group, or one number for all."
            )
    if isinstance(least, tuple) or isinstance(most, tuple):
        lower = _listed(least or 1, k)
        _require_lists_fit(count, lower, _listed(most or max(count, *lower), k))
        return
    if least and most and least > most:
        raise HedolineError(f"The smallest size, {least}, is above the size limit, {most}. Exchange them.")
    if most and k * most < count:
        raise HedolineError(
            f"{counted(k, 'group')} with a size limit of {most} can hold {k * most}, "
            f"but there are {count} values. "
            f"Allow {-(-count // most)} groups, or raise the limit to {-(-count // k)}."
        )
    if least and k * least > count:
        remedies = []
        if count >= least:
            remedies.append(f"ask for at most {counted(count // least, 'group')}")
        if count >= k:
            remedies.append(f"lower the smallest size to {count // k}")
        remedy = ", or ".join(remedies) or "ask for fewer and smaller groups"
        raise HedolineError(
            f"{counted(k, 'group')} of at least {least} would need {k * least} people, "
            f"but the list has {count}. {remedy.capitalize()}."
        )


def _listed(bound: int | tuple[int, ...], k: int) -> tuple[int, ...]:
    return bound if isinstance(bound, tuple) else (bound,) * k


def _require_lists_fit(count: int, lower: tuple[int, ...], upper: tuple[int, ...]) -> None:
    for number, (least, most) in enumerate(zip(lower, upper, strict=True), 1):
        if least > most:
            raise HedolineError(
                f"Entry {number} of the bounds has the smallest size {least} and the size limit {most}. "
                "Make the limit at least as large."
            )
    if sum(lower) > count:
        raise HedolineError(
            f"The smallest sizes need {sum(lower)} people, but there are {count}. "
            "Lower them, or use fewer groups."
        )
    if sum(upper) < count:
        raise HedolineError(
            f"The size limits hold {sum(upper)}, but there are {count} people. Raise them, or add a group."
        )
