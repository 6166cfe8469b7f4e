"""The paper's instances and families, and ours, by name: `names()` lists them and `load(name)` builds one."""

from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from hedoline.model.arguments import whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game
from hedoline.model.values import exact_number
from hedoline.research.catalogue.entries import ENTRIES
from hedoline.research.catalogue.entry import Instance, labels_for, sizes_of

__all__ = ["Instance", "load", "names"]

_COUNTS = ("k", "n", "parts", "levels")
_LARGEST_COUNT = 1_000_000


def names() -> tuple[str, ...]:
    """Every name that `load` takes.

    Returns
    -------
    tuple of str
        The paper's instances in its order, and then those that Hedoline adds.

    Examples
    --------
    >>> import hedoline as hl
    >>> hl.catalogue.names()[:3]
    ('example', 'unsorted-swap-optimum', 'cycle')
    """
    return tuple(ENTRIES)


def load(
    name: str,
    *,
    cost: str | None = None,
    stability: str | None = None,
    isolation: str | None = None,
    **parameters: Any,
) -> Instance:
    """An instance, or the member of a family with these parameters.

    Parameters
    ----------
    name : str
        One of `names()`.
    cost, stability, isolation : str, optional
        These choose among the games that it is stated for. `stability` is "jump" or "swap".
    **parameters : numbers
        A family's own, such as `k` or `n`. Each has a default, and `hedoline paper --list` names them.

    Returns
    -------
    Instance
        The game and its named structures.

    Examples
    --------
    >>> import hedoline as hl
    >>> instance = hl.catalogue.load("stability-max-family", n=6, gap=9)
    >>> print(*instance.game.values)
    0 0 0 0 9 19
    >>> hl.analyze(instance.game).price_of_stability
    Fraction(9, 4)
    """
    if not isinstance(name, str) or name not in ENTRIES:
        raise HedolineError(f"The catalogue has no {name!r:.60}. {_suggestion(str(name), names())}")
    entry = ENTRIES[name]
    cost = _stated(name, "cost", cost, entry.costs)
    swap = _stated(name, "stability", stability, entry.stabilities) == "swap"
    isolation = _stated(name, "isolation", isolation, entry.isolations)
    read = {key: _read_parameter(name, key, value) for key, value in parameters.items()}
    if "threshold" in read and cost != "cutoff":
        raise HedolineError("Only the cutoff cost has a threshold. Add cost='cutoff', or give no threshold.")
    plan = entry.build(**read)
    first = next(iter(plan.structures.values()))
    values = sorted(Fraction(value) for group in first for value in group)
    game = Game(
        values,
        plan.k or max(map(len, plan.structures.values())),
        sizes=[len(group) for group in first] if swap else None,
        cost=cost,
        threshold=plan.threshold if cost == "cutoff" else None,
        isolation=isolation,
    )
    structures = tuple(
        (title, labels_for(values, groups))
        for title, groups in plan.structures.items()
        if not swap or sizes_of(groups) == sizes_of(first)
    )
    return Instance(name, game, entry.source, entry.description, structures)


def _stated(name: str, what: str, choice: Any, choices: tuple[str, ...]) -> str:
    if choice is None:
        return choices[0]
    if not isinstance(choice, str) or choice not in choices:
        raise HedolineError(
            f"{name!r} is not stated for the {what} {choice!r:.60}. Choose {' or '.join(choices)}, "
            "or make your own Game from its game.values."
        )
    return choice


def _read_parameter(name: str, key: str, value: Any) -> int | Fraction:
    known = ENTRIES[name].parameters
    if key not in known:
        remedy = _suggestion(key, (*known, "cost", "stability", "isolation"))
        raise HedolineError(f"{name!r} has no parameter {key!r:.60}. {remedy}")
    if key not in _COUNTS:
        return exact_number(value, key)
    if (count := whole_number(value, key)) > _LARGEST_COUNT:
        raise HedolineError(f"{key} is too large. Give at most {_LARGEST_COUNT:,}.")
    return count


def _suggestion(given: str, choices: tuple[str, ...]) -> str:
    close = get_close_matches(given.lower(), choices, n=1)
    return f"Did you mean {close[0]!r}?" if close else f"Choose among: {', '.join(choices)}."
