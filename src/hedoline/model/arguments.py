"""Checks of plain arguments."""

import numbers
from collections.abc import Iterable
from typing import Any

from hedoline.model.errors import HedolineError


def whole_number(number: Any, what: str, least: int = 1) -> int:
    """The number as an int, or an error that names it."""
    if isinstance(number, bool) or not isinstance(number, numbers.Integral) or int(number) < least:
        raise HedolineError(f"{what} is {number!r:.60}. Give a whole number of at least {least}.")
    return int(number)


def one_of(choice: Any, choices: Iterable[str], what: str) -> str:
    """The choice, or an error that lists what there is."""
    choices = list(choices)
    if not isinstance(choice, str) or choice not in choices:
        raise HedolineError(f"There is no {what} {choice!r:.60}. Choose one of: {', '.join(choices)}.")
    return choice
