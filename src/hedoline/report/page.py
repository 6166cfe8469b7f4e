"""The page to hand out: one HTML file that needs nothing else."""

import base64
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from hedoline.model.game import Game, Number
from hedoline.model.integers import Array
from hedoline.model.results import Move, Optimum, Solution, Verdict, structure_of
from hedoline.model.words import counted
from hedoline.report import phrases
from hedoline.report.canvas import COLOURS
from hedoline.report.lanes import MOST_DOTS
from hedoline.report.layout import printable
from hedoline.report.plots import WIDTH, bare_svg
from hedoline.report.prospects import Prospect, prospects
from hedoline.report.summaries import findings, group_table

MOST_LISTED = 30_000  # a longer list would be too much for a phone's browser
EXCERPT = 2_000  # what is listed of a longer one
_MOST_MOVES = 20
_PHONE_WIDTH = 3.8  # inches

Result = Solution | Optimum | Verdict


class LeftOut(NamedTuple):
    """A row that is in no group."""

    name: str
    text: str
    reason: str


@dataclass(frozen=True)
class People:
    """Who the values belong to. `names` takes input indices, and `left_out` gives that many rows."""

    value_name: str
    file_name: str
    names: Callable[[Array], Sequence[str]]
    left_out_count: int
    left_out: Callable[[int], Sequence[LeftOut]]


class _Person(NamedTuple):
    name: str
    value: str
    cost: str
    verdict: str
    elsewhere: str
    tempted: bool


def page(result: Result, people: People) -> str:
    """The picture, the findings, each group's roster, and who was left out."""
    game, table = result.game, group_table(result, 1)
    names = [row[0] for row in table.rows]
    rosters = _rosters(result, names, people)
    picture = partial(_picture, result, names, people.value_name)
    templates = Environment(
        loader=PackageLoader("hedoline.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda shown: printable(shown) if type(shown) is str else shown,
    )
    templates.globals.update(counted=counted, colours=COLOURS, most_listed=MOST_LISTED, zip=zip)
    return templates.get_template("page.html").render(
        result=result,
        game=game,
        people=people,
        headline=phrases.headline(result),
        findings=findings(result),
        stability=phrases.stability(game, result.stable),
        cost_meaning=phrases.cost_meaning(game),
        wide_picture=picture(WIDTH),
        narrow_picture=picture(_PHONE_WIDTH),
        dots=game.n <= MOST_DOTS,
        table=table,
        moves=list(_moves(result, people)) if isinstance(result, Verdict) else [],
        rosters=rosters,
        listed=sum(map(len, rosters)),
        is_check=isinstance(result, Verdict),
        left_out=people.left_out(EXCERPT if people.left_out_count > MOST_LISTED else MOST_LISTED),
    )


def _picture(result: Result, names: list[str], value_name: str, width: float) -> str:
    return (
        "data:image/svg+xml;base64," + base64.b64encode(bare_svg(result, names, value_name, width)).decode()
    )


def _rosters(result: Result, group_names: list[str], people: People) -> list[list[_Person]]:
    game, structure = result.game, structure_of(result)
    ends = game.n if game.n <= MOST_LISTED else max(EXCERPT // (2 * len(structure.groups)), 1)
    shown = [m if len(m) <= 2 * ends else np.append(m[:ends], m[-ends:]) for m in structure.members]
    agents = np.concatenate(shown)
    write_value, write_cost = cache(game.line.unit.format), cache(partial(phrases.cost_text, game))
    facts = people.names(game.line.order[agents]), game.line.values(agents), prospects(structure, agents)
    persons = (
        _Person(name, write_value(value), write_cost(p.cost), *_compared(result, p, group_names, write_cost))
        for name, value, p in zip(*facts, strict=True)
    )
    return [list(islice(persons, len(members))) for members in shown]


def _compared(
    result: Result, prospect: Prospect, group_names: list[str], write: Callable[[Number], str]
) -> tuple[str, str, bool]:
    """How the next best group compares, what it costs, and whether it is better."""
    cost, offer = prospect
    if offer is None:
        return "There is no other group", "", False
    there = f"{write(offer.cost)} {_where(None if offer.group is None else group_names[offer.group])}"
    if offer.cost == cost:
        return "The same", there, False
    if offer.cost > cost:
        return "Slightly worse" if write(offer.cost) == write(cost) else "Worse", there, False
    if result.game.sizes:
        return "Better, but no swap suits both" if result.stable else "Better, if someone swaps", there, True
    return "Better, but full" if offer.full else "Would rather move", there, True


def _where(group_name: object) -> str:
    return "alone in a new group" if group_name is None else f"in group {group_name}"


def _moves(verdict: Verdict, people: People) -> Iterator[str]:
    for number, move in enumerate(islice(verdict.moves, _MOST_MOVES + 1)):
        more = number == _MOST_MOVES
        yield f"There are more moves than these {_MOST_MOVES}." if more else _move(verdict.game, move, people)


def _move(game: Game, move: Move, people: People) -> str:
    def fall(before: Any, after: Any) -> str:
        return f"from {phrases.cost_text(game, before)} to {phrases.cost_text(game, after)}"

    who = people.names(np.array([move.agent] if move.partner is None else [move.agent, move.partner]))
    mover, gain = f"{who[0]} (group {move.source})", fall(move.before, move.after)
    if move.partner is None:
        return f"{mover} would rather be {_where(move.target)}: the cost would fall {gain}."
    return (
        f"{mover} and {who[1]} (group {move.target}) would both gain by swapping: "
        f"their costs would fall {gain} and {fall(move.partner_before, move.partner_after)}."
    )
