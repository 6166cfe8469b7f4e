"""One person's cost in every group, and why they cannot go where they would rather be."""

from typing import NamedTuple

import numpy as np

from hedoline.model.results import structure_of
from hedoline.report.phrases import cost_text
from hedoline.workflow.outcome import Outcome


class Place(NamedTuple):
    """A group as one person sees it. `better` is decided exactly, and `obstacle` is empty if they may go."""

    group: str
    cost: str
    here: bool
    better: bool
    obstacle: str


def prospects_of(outcome: Outcome, row: int) -> list[Place]:
    """A place for each group of the row's category, in order; none for a row with no value or no group."""
    from hedoline.report.prospects import hindrance, offers_to

    for part in outcome.parts:
        named, game = part.named, part.named.game
        for person in np.flatnonzero(part.category.rows[: game.n] == row).tolist():
            structure = structure_of(part.result)
            cost, offers = offers_to(structure, int(np.flatnonzero(game.line.order == person)[0]))
            home = int(structure.labels[person])
            places = {home: Place(named.names[home], cost_text(game, cost), True, False, "")}
            for offer in offers:
                if offer.group is not None:
                    obstacle = (
                        "only by a swap" if game.rules.swaps else hindrance(named, structure, person, offer)
                    )
                    there = cost_text(game, offer.cost)
                    places[offer.group] = Place(
                        named.names[offer.group], there, False, offer.cost < cost, obstacle
                    )
            return [places[group] for group in sorted(places)]
    return []
