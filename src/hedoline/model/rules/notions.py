"""Notions of stability: which deviations a structure must withstand."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hedoline.model.arguments import one_of, whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.game import Game

COOPERATIVE = ("core", "strong")
NOTIONS = ("jump", "swap", *COOPERATIVE)


@dataclass(frozen=True)
class Stability:
    """The game's own move if `own_move`, and the cooperative notions, with at most so many who take part."""

    own_move: bool = True
    cooperative: tuple[str, ...] = ()
    max_coalition: int | None = None

    @property
    def implies_own_move(self) -> bool:
        """Whether only jump or swap equilibria can qualify. The core alone admits others."""
        return self.own_move or "strong" in self.cooperative

    def names(self, game: Game) -> tuple[str, ...]:
        """All the notions that are asked for."""
        return (game.rules.move, *self.cooperative) if self.own_move else self.cooperative

    def deviations(self, game: Game) -> str:
        """What a structure must withstand, in words."""
        words = {"core": "blocking coalition", "strong": "joint deviation"}
        text = " and ".join(f"every {words.get(name, name)}" for name in self.names(game))
        return text if self.max_coalition is None else f"{text} of at most {self.max_coalition} agents"


def read_stability(game: Game, stability: Any, max_coalition: Any) -> Stability:
    """One notion or a list of them; None is the game's own move. Undefined combinations are refused."""
    move = game.rules.move
    if stability is None:
        stability = move
    listed = list(stability) if np.iterable(stability) and not isinstance(stability, str) else [stability]
    asked = {one_of(notion, NOTIONS, "notion of stability") for notion in listed}
    if not asked:
        raise HedolineError(f"stability is an empty list. Name at least one notion, such as {move!r}.")
    cooperative = tuple(notion for notion in COOPERATIVE if notion in asked)
    if game.rules.swaps and asked != {move}:
        raise HedolineError(
            "In a Swap game people can only trade places, so only swap stability is defined. "
            "Give k in place of fixed sizes, or leave out the notion of stability."
        )
    if "swap" in asked and not game.rules.swaps:
        raise HedolineError("Swap stability belongs to games with fixed sizes. Give sizes, or ask for jump.")
    if cooperative and not game.rules.from_the_paper:
        raise HedolineError(
            f"{cooperative[0].capitalize()} stability is not defined with size bounds or rules on people. "
            "Leave those out, or ask for jump stability."
        )
    if max_coalition is not None:
        if not cooperative:
            raise HedolineError(
                "A bound on how many move together is for notions of cooperation. Ask for core or strong."
            )
        max_coalition = whole_number(max_coalition, "The bound on how many move together")
    return Stability(move in asked, cooperative, max_coalition)
