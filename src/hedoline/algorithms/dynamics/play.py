"""A structure that changes move by move, while its groups keep their numbers."""

from typing import cast

from hedoline.algorithms.stability.agent_costs import AgentCosts, MoveBatch
from hedoline.algorithms.stability.evidence import moves_of
from hedoline.model.results import Move
from hedoline.model.structures.structure import Structure


class Play:
    """Groups are numbered as in the start, and one that is opened later takes the least free number."""

    def __init__(self, start: Structure) -> None:
        self.numbers = start.people_codes.copy()  # each person's group
        self.agent_costs = AgentCosts(start)

    @property
    def structure(self) -> Structure:
        """Where the moves so far have led. It numbers its groups afresh."""
        return self.agent_costs.structure

    def make(self, batch: MoveBatch) -> Move:
        """Make the one move of this batch, which names groups as the present structure does."""
        game = self.structure.game
        names = self.structure.numbers_among(self.numbers)
        free_number = min(set(range(len(names) + 1)) - set(names))
        move = next(moves_of(self.agent_costs, batch, names, free_number))
        if move.partner is not None:
            self.numbers[move.partner] = move.source
        self.numbers[list(game.rules.people.party_of(move.agent).members)] = cast(int, move.target)
        self.agent_costs = AgentCosts(Structure.of_people_codes(game, self.numbers))
        return move
