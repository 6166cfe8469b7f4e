"""The full page: the picture, the findings, each group's roster, and who was left out."""

import base64
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from hedoline.model.game import Number
from hedoline.model.results import Verdict, structure_of
from hedoline.report import phrases
from hedoline.report.findings import findings, move_sentence, verdict_sentence
from hedoline.report.named_results import Named
from hedoline.report.pages.rendering import render
from hedoline.report.pictures.canvas import COLOURS
from hedoline.report.pictures.figures import MOST_PANELS, WIDTH, bare_svg
from hedoline.report.pictures.lanes import MOST_DOTS
from hedoline.report.prospects import Prospect, hindrance, prospects
from hedoline.report.text.shared_tables import GroupRow, group_rows, placed, value_text
from hedoline.report.text.summaries import MOST_MOVES

MOST_LISTED = 30_000  # a longer list would be too much for a phone's browser
EXCERPT = 2_000  # what is listed of a longer one
_PHONE_WIDTH = 3.8  # inches


class LeftOut(NamedTuple):
    """A row that is in no group."""

    name: str
    text: str
    reason: str


@dataclass(frozen=True)
class Provenance:
    """Where the values are from. `left_out` gives at most that many rows."""

    value_name: str
    file_name: str
    left_out_count: int
    left_out: Callable[[int], Sequence[LeftOut]]


class _Person(NamedTuple):
    name: str
    value: str
    cost: str
    verdict: str
    elsewhere: str = ""
    tempted: bool = False


class _Group(NamedTuple):
    row: GroupRow
    size: int
    persons: list[_Person]


def full_page(results: Sequence[Named], source: Provenance) -> str:
    """One section for each result, which is a solution, an optimum or a verdict."""
    everyone = sum(named.game.rules.count for named in results)
    groups = sum(len(named.names) for named in results)
    ends = everyone if everyone <= MOST_LISTED else max(EXCERPT // (2 * groups), 1)
    pictured = len(results) <= MOST_PANELS
    sections = [_section(named, source.value_name, ends, pictured) for named in results]
    return render(
        "page.html",
        source=source,
        sections=sections,
        everyone=everyone,
        listed=sum(len(group.persons) for section in sections for group in section.groups),
        most_listed=MOST_LISTED,
        colours=COLOURS,
        is_check=isinstance(results[0].result, Verdict),
        left_out=source.left_out(EXCERPT if source.left_out_count > MOST_LISTED else MOST_LISTED),
    )


class _Section(NamedTuple):
    named: Named
    headline: str
    typical: str
    typical_name: str
    cost_meaning: str
    verdict: str
    findings: list[str]
    pictures: list[str]  # wide and narrow, or none
    has_dots: bool
    rules: list[str]
    moves: list[str]
    regrouped: list[tuple[str, ...]]
    newcomers: list[str]
    groups: list[_Group]


def _section(named: Named, value_name: str, ends: int, pictured: bool) -> _Section:
    result, game = named.result, named.game
    sizes = structure_of(result).sizes.tolist()
    broken = len(named.breaches)
    return _Section(
        named=named,
        headline=phrases.headline(result),
        typical=phrases.typical(result),
        typical_name=phrases.typical_name(game),
        cost_meaning=phrases.cost_meaning(game),
        verdict=verdict_sentence(named),
        findings=[*findings(named)[broken:], *named.all_notes],
        pictures=[_picture(named, value_name, width) for width in (WIDTH, _PHONE_WIDTH) if pictured],
        has_dots=game.n <= MOST_DOTS,
        rules=list(_rules(named)),
        moves=list(_moves(named)),
        regrouped=[
            (named.who(change.person), value_text(named, change.person), change.source, change.target)
            for change in (named.regrouped or ())[:EXCERPT]
        ],
        newcomers=placed("New", named, named.newcomers),
        groups=list(map(_Group, group_rows(named), sizes, _rosters(named, ends))),
    )


def _picture(named: Named, value_name: str, width: float) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(bare_svg(named, value_name, width)).decode()


def _rules(named: Named) -> Iterator[str]:
    def listed(people: Sequence[int]) -> str:
        return phrases.listed(named.people_names(people), most=MOST_MOVES)

    rules = named.game.rules.people
    yield from (f"Pinned to {name}: {listed(people)}" for name, people in rules.pinned_to.items())
    yield from (f"Together: {listed(people)}" for people in rules.together)
    yield from (f"Apart: {listed(people)}" for people in rules.apart)


def _moves(named: Named) -> Iterator[str]:
    moves = list(islice(named.moves(), MOST_MOVES + 1))
    yield from (move_sentence(named, move) for move in moves[:MOST_MOVES])
    if len(moves) > MOST_MOVES:
        yield f"There are more moves than these {MOST_MOVES}."


def _rosters(named: Named, ends: int) -> list[list[_Person]]:
    """Each group's members by value, at most `ends` from either end, and then those without one."""
    game, structure = named.game, structure_of(named.result)
    shown = [m if len(m) <= 2 * ends else np.append(m[:ends], m[-ends:]) for m in structure.members]
    agents = np.concatenate(shown)
    people = game.line.order[agents].tolist()
    write_value, write_cost = cache(game.line.unit.format), cache(partial(phrases.cost_text, game))
    facts = people, named.people_names(people), game.line.values(agents), prospects(structure, agents)
    persons = (
        _Person(
            name,
            write_value(value),
            write_cost(prospect.cost),
            *_compared(named, person, prospect, write_cost),
        )
        for person, name, value, prospect in zip(*facts, strict=True)
    )
    rosters = [list(islice(persons, len(members))) for members in shown]
    rosters += [[] for _ in named.names[len(rosters) :]]
    for guest, group in enumerate(structure.guest_codes, game.n):
        partners = [member for member in game.rules.people.party_of(guest).members if member != guest]
        why = "Pinned here"
        if guest not in game.pinned:
            why = f"Together with {phrases.listed(named.people_names(partners), most=3)}"
        rosters[group].append(_Person(named.who(guest), "none", "", why))
    return rosters


class _Comparison(NamedTuple):
    verdict: str
    elsewhere: str
    tempted: bool


def _compared(named: Named, person: int, prospect: Prospect, write: Callable[[Number], str]) -> _Comparison:
    """How the next best group compares, and what keeps the person from a better one."""
    cost, offer = prospect
    if offer is None:
        return _Comparison("There is no other group", "", tempted=False)
    if offer.group is not None:
        there = f"{write(offer.cost)} in {phrases.group_called(named.names[offer.group])}"
    elif len(named.game.rules.people.party_of(person).members) > 1:
        there = f"{write(offer.cost)} in a new group"
    else:
        there = f"{write(offer.cost)} alone in a new group"
    if offer.cost == cost:
        return _Comparison("The same", there, tempted=False)
    if offer.cost > cost:
        return _Comparison(
            "Slightly worse" if write(offer.cost) == write(cost) else "Worse", there, tempted=False
        )
    if named.game.rules.swaps:
        verdict = "Better, but no swap suits both" if named.stable else "Better, if someone swaps"
    elif offer.is_open:
        verdict = "Would rather move"
    else:
        verdict = f"Better, but {hindrance(named, structure_of(named.result), person, offer)}"
    return _Comparison(verdict, there, tempted=True)
