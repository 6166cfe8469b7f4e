"""The exact check. The verdict and its evidence come from one generator."""

from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from typing import Any

from hedoline.algorithms.edges import runs_are_stable
from hedoline.algorithms.jumps import jump_offers
from hedoline.algorithms.offers import Offers, Payments
from hedoline.algorithms.swaps import swap_offers
from hedoline.model.game import Game, require_game
from hedoline.model.results import Move, Verdict
from hedoline.model.structure import Structure, read_labels

ASK_EVERYONE = 2000  # up to this many agents, even a sorted structure is checked agent by agent


def check(game: Game, labels: Any) -> Verdict:
    """Judge any grouping exactly. `labels` has one hashable label for each value, in input order."""
    structure, names = read_labels(require_game(game), labels)
    payments = Payments(structure)
    stable = next(offers(payments), None) is None
    method = f"exact check of every {'swap' if game.sizes else 'jump'}"
    return Verdict(structure, method, stable, partial(_moves, payments, names), _names=names)


def offers(payments: Payments) -> Iterator[Offers]:
    """The improving moves that the game allows, in non-empty batches."""
    return swap_offers(payments) if payments.structure.game.sizes else jump_offers(payments)


def is_stable(structure: Structure) -> bool:
    """Whether the structure is an equilibrium."""
    game = structure.game
    if structure.cuts and game.has_runs and not game.sizes and game.n > ASK_EVERYONE:
        return runs_are_stable(game, structure.cuts)
    return next(offers(Payments(structure)), None) is None


def _moves(payments: Payments, names: Sequence[Hashable]) -> Iterator[Move]:
    for batch in offers(payments):
        yield from payments.moves(batch, names)
