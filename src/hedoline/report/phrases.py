"""Words and figures that every kind of output shares."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from hedoline.model.game import Game, Number
from hedoline.model.integers import to_float
from hedoline.model.results import Group, Grouping, Move, structure_of
from hedoline.model.units import Unit
from hedoline.model.words import counted

_SHORT_DENOMINATOR = 1000
_MOST_DECIMALS = 6
LISTED_AGENTS = 40  # a game this small is likely a worked example: it gets fractions, and every value listed
# These letters have no decomposition into a plain one and an accent.
_STROKED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "æ": "ae", "œ": "oe"})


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


def before_and_after(game: Game, move: Move, write: Callable[[Game, Number], str]) -> tuple[str, str]:
    """A move's two costs, with more decimals where rounding would hide the gain."""
    before, after = write(game, move.before), write(game, move.after)
    if before != after or move.before == move.after:
        return before, after
    unit = cost_unit(game)
    for decimals in range(1, _MOST_DECIMALS + 1):
        finer = replace(unit, decimals=decimals)
        if finer.format_cost(move.before) != finer.format_cost(move.after):
            return finer.format_cost(move.before), finer.format_cost(move.after)
    return before, "slightly less"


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


def typical_name(game: Game) -> str:
    """What the mean cost is called."""
    return "Typical gap" if game.has_builtin_cost and game.cost.is_distance else "Typical cost"


def typical(result: Grouping) -> str:
    """The mean of what everyone pays, and what that means."""
    game = result.game
    mean = cost_text(game, result.social_cost / game.n)
    return f"{typical_name(game)}: {mean} ({cost_meaning(game)})."


def headline(result: Grouping) -> str:
    """'108 values in 4 groups', with the rules that apply."""
    game, groups = result.game, counted(len(structure_of(result).sizes), "group")
    return f"{head_count(game)} in {groups}{rules_in_brackets(game)}"


def head_count(game: Game) -> str:
    """'108 values', or '110 people' if some have none."""
    count = game.rules.count
    return counted(count, "value") if count == game.n else f"{count:,} people"


def rules_in_brackets(game: Game) -> str:
    """' (6 to 12 each, 4 pinned)', or nothing for a game with no rules."""
    rules = _size_rules(game)
    if game.pinned:
        rules.append(f"{len(game.pinned):,} pinned")
    if game.together:
        rules.append(f"{counted(len(game.together), 'set')} together")
    if game.apart:
        rules.append(f"{counted(len(game.apart), 'set')} apart")
    if guests := game.rules.count - game.n:
        rules.append(f"{guests:,} without a value")
    if game.unhappy:
        rules.append("nobody wants to be alone")
    if game.utility:
        rules.append("utility variant")
    return f" ({', '.join(rules)})" if rules else ""


def _size_rules(game: Game) -> list[str]:
    least, most = game.min_size, game.max_size
    if game.rules.swaps:
        return ["fixed sizes"]
    if isinstance(least, int) and isinstance(most, int):
        return [f"{least} each" if least == most else f"{least} to {most} each"]
    rules = []
    for words, bound in (("at least", least), ("at most", most)):
        if isinstance(bound, tuple):
            rules.append(f"{words} {'/'.join(map(str, bound))}")
        elif bound:
            rules.append(f"{words} {bound} each")
    return rules


def listed(names: Sequence[str], most: int = 8) -> str:
    """'A, B and C', cut short if there are very many."""
    shown = list(names[:most])
    if len(names) > most:
        shown.append(f"{len(names) - most:,} more")
    return shown[0] if len(shown) == 1 else f"{', '.join(shown[:-1])} and {shown[-1]}"


def group_called(name: str, word: str = "group") -> str:
    """'group 3', but a name with a word in it stands by itself."""
    return name if re.search(r"[^\W\d_]{3}", name) else f"{word} {name}"


def alphabetical(name: str) -> tuple[list[tuple[str, int]], str]:
    """A sort key that ignores case and accents, and puts 2 before 10."""
    letters = unicodedata.normalize("NFKD", name).casefold()
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter)).translate(_STROKED)
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d{0,18})", plain)], name


def distance_from_optimum(cost: Number, optimum: Number) -> str:
    """How far a cost is from the proven optimum. A small excess never reads as none."""
    if cost == optimum:
        return "equal to the optimum"
    if optimum == 0 or cost == math.inf:
        return "above the optimum"
    excess = to_float(100 * (cost / optimum - 1))
    if excess >= 100:
        return f"{1 + excess / 100:,.1f} times the optimum"
    return f"{excess:,.2f}% above the optimum" if excess >= 0.005 else "less than 0.01% from the optimum"
