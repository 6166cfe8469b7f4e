"""What a task gives: one result for each category, in terms of the table's rows and the groups' names."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from hedoline.model.errors import HedolineError
from hedoline.model.results import Move, structure_of
from hedoline.report import phrases
from hedoline.report.findings import everyone_in, move_sentence, verdict_sentence
from hedoline.report.named_results import Named
from hedoline.report.text.summaries import MOST_MOVES
from hedoline.workflow.part import Part
from hedoline.workflow.people.table_roster import Roster
from hedoline.workflow.settings import GameOptions

_MOST_COMPARED = 2000  # moves; a large grouping can have millions


class Relocation(NamedTuple):
    """Someone who is in another group than before."""

    row: int
    source: str
    target: str


class Wish(NamedTuple):
    """An improving move of a person or a party, or a swap. A `target` of None is a new group."""

    rows: list[int]
    source: str
    target: str | None
    text: str


class Breach(NamedTuple):
    """A broken rule, and whom it names."""

    rows: list[int]
    text: str


@dataclass(frozen=True, eq=False)
class Outcome:
    """Everything that a front shows of one task."""

    roster: Roster
    options: GameOptions
    parts: tuple[Part, ...]

    @property
    def stable(self) -> bool:
        """Whether the exact check has passed the groups of every category."""
        return all(part.named.stable for part in self.parts)

    @property
    def verdict(self) -> str:
        """The exact check's finding in one sentence: that of the worst category."""
        worst = min((part.named for part in self.parts), key=lambda named: (not named.breaches, named.stable))
        return verdict_sentence(worst)

    @property
    def notes(self) -> tuple[str, ...]:
        """The notes on the results, each with its categories. Those on the reading are the roster's."""
        about: dict[str, list[str]] = {}
        for part in self.parts:
            for note in part.named.all_notes:
                about.setdefault(note, []).append(part.category.name)
        return tuple(
            f"{phrases.listed(names)}: {note}" if names[0] else note for note, names in about.items()
        )

    @cached_property
    def group_of_row(self) -> list[str]:
        """Each row's group by name, or "" if it has none."""
        groups = np.full(len(self.roster.table), "", dtype=object)
        for part in self.parts:
            names = np.array(part.named.names, dtype=object)
            groups[part.category.rows] = names[structure_of(part.result).people_codes]
        return list(groups.tolist())

    @cached_property
    def cost_of_row(self) -> list[str]:
        """What each row pays, in the values' unit, or "" if it has no value or no group."""
        return self.costs(bare=False)

    def costs(self, *, bare: bool) -> list[str]:
        """`cost_of_row`; with `bare`, without the unit's name."""
        costs = np.full(len(self.roster.table), "", dtype=object)
        for part in self.parts:
            game = part.named.game
            distinct, places = np.unique(part.result.costs, return_inverse=True)
            texts = [phrases.cost_text(game, cost, bare=bare) for cost in distinct.tolist()]
            costs[part.category.rows[: game.n]] = np.array(texts, dtype=object)[places]
        return list(costs.tolist())

    @property
    def moved(self) -> list[Relocation]:
        """Who has changed group, after regrouping or settling."""
        return [
            Relocation(int(part.category.rows[change.person]), change.source, change.target)
            for part in self.parts
            for change in part.named.regrouped or ()
        ]

    @property
    def broken(self) -> list[Breach]:
        """The rules that groups made by hand break."""
        return [
            Breach(part.rows_of(breach.people), breach.text(part.named.who))
            for part in self.parts
            for breach in part.named.breaches
        ]

    def wishes(self, most: int | None = MOST_MOVES, *, each_once: bool = False) -> list[Wish]:
        """The first improving moves; with `each_once`, only the best of each person or party."""
        wishes = (
            Wish(
                part.rows_of(one.agent for one in everyone_in(move)),
                part.named.name_of(move.source),
                None if move.target is None else part.named.name_of(move.target),
                move_sentence(part.named, move),
            )
            for part in self.parts
            for move in (_best_of_each(part.named) if each_once else part.named.moves())
        )
        return list(islice(wishes, most))

    def renamed(self, names: Mapping[str, str]) -> "Outcome":
        """The same groups, with a new name for each of these present ones."""
        parts = []
        for part in self.parts:
            named = part.named
            original = replace(named, renames={}).names
            new = [names.get(name, name).strip() for name in named.names]
            if "" in new or len(set(new)) < len(new):
                raise HedolineError("Two groups would have one name, or a group none. Give each its own.")
            regrouped = named.regrouped and tuple(
                change._replace(
                    source=names.get(change.source, change.source),
                    target=names.get(change.target, change.target),
                )
                for change in named.regrouped
            )
            renames = dict(zip(original, new, strict=True))
            parts.append(replace(part, named=replace(named, renames=renames, regrouped=regrouped)))
        return replace(self, parts=tuple(parts))


def _best_of_each(named: Named) -> list[Move]:
    best: dict[int, Move] = {}
    for move in islice(named.moves(), _MOST_COMPARED):
        if move.agent not in best or move.after < best[move.agent].after:
            best[move.agent] = move
    return list(best.values())
