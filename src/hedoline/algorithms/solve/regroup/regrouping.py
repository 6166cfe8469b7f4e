"""An equilibrium that few people have to move for."""

from hedoline.algorithms.solve.regroup.naming import Start
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.breaches import is_allowed
from hedoline.model.game import Game
from hedoline.model.labels import NEWCOMER
from hedoline.model.structure import Structure


def unchanged(game: Game, start: Start) -> Structure | None:
    """The earlier groups, if they are still an equilibrium."""
    codes, _ = start
    if (codes == NEWCOMER).any():
        return None
    structure = Structure.of_people_codes(game, codes)
    return structure if is_allowed(structure) and is_stable(structure) else None
