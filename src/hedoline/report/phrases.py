"""Words and figures that every kind of output shares."""

import math
from dataclasses import replace
from fractions import Fraction

from hedoline.model.game import Game, Number
from hedoline.model.integers import to_float
from hedoline.model.results import Group, Grouping
from hedoline.model.units import Unit
from hedoline.model.words import counted

_SHORT_DENOMINATOR = 1000
LISTED_AGENTS = 40  # a game this small is likely a worked example: it gets fractions, and every value listed


def cost_unit(game: Game) -> Unit:
    """The unit of a cost: the values' own for a distance, and a plain number otherwise."""
    unit = game.line.unit
    return unit if game.cost.is_distance else Unit(decimal_mark=unit.decimal_mark)


def cost_text(game: Game, cost: Number, *, bare: bool = False) -> str:
    """A cost in the user's unit; with `bare`, without the unit's name."""
    unit = cost_unit(game)
    return (replace(unit, prefix="", suffix="") if bare else unit).format_cost(cost)


def exact_cost_text(game: Game, cost: Number) -> str:
    """A cost; in a small game as a fraction too, where that is short and the decimal would hide it."""
    text = cost_text(game, cost)
    return text if cost_unit(game).duration or game.n > LISTED_AGENTS else _with_fraction(cost, text)


def price_text(price: Number) -> str:
    """A ratio of costs, exactly where that is short."""
    if price in (1, math.inf):
        return "1" if price == 1 else "infinite"
    return _with_fraction(
        price, "just over 1" if 1 < price < 1.00005 else Unit(decimals=4).format_cost(price)
    )


def _with_fraction(number: Number, text: str) -> str:
    if not isinstance(number, Fraction) or number.denominator >= _SHORT_DENOMINATOR or abs(number) > 10**6:
        return text
    written = text.replace(",", ".")
    is_exact = written.replace(".", "").isdigit() and Fraction(written) == number
    return text if is_exact or number.denominator == 1 else f"{number} ({text})"


def typical_cost(group: Group) -> Number:
    """The mean of what a group's members pay."""
    return group.cost / group.size


def cost_meaning(game: Game) -> str:
    """What one person's cost is, in plain words."""
    if game.threshold is not None:
        threshold = replace(game.line.unit, decimals=None).format(game.threshold)
        return f"the share of the others in the group who are more than {threshold} away"
    meanings = {
        "avg": "the average gap to the others in the group",
        "max": "the largest gap to anyone in the group",
    }
    return meanings[game.cost.name] if game.has_builtin_cost else game.cost.name


def headline(result: Grouping) -> str:
    """'108 values in 4 groups', with the rules that apply."""
    game = result.game
    rules = ["fixed sizes"] * bool(game.sizes) + [f"at most {game.max_size} each"] * bool(game.max_size)
    rules += ["nobody wants to be alone"] * game.unhappy
    return f"{counted(game.n, 'value')} in {counted(len(result.groups), 'group')}" + (
        f" ({', '.join(rules)})" if rules else ""
    )


def stability(game: Game, stable: bool) -> str:
    """What the exact check found."""
    if game.sizes:
        return (
            "Stable: no two people would both gain by swapping." if stable else "Not stable: some would swap."
        )
    where = "another group that has room" if game.rules.largest < game.n else "another group"
    return (
        f"Stable: nobody would rather be in {where}." if stable else "Not stable: someone would rather move."
    )


def distance_from_optimum(cost: Number, optimum: Number) -> str:
    """How far a cost is from the proven optimum. A small excess never reads as none."""
    if cost == optimum:
        return "equal to the optimum"
    if optimum == 0 or cost == math.inf:
        return "above the optimum"
    excess = to_float(100 * (cost / optimum - 1))
    return f"{excess:,.2f}% above the optimum" if excess >= 0.005 else "less than 0.01% from the optimum"
