"""What the catalogue knows about an instance or a family, and what loading it gives."""

import inspect
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from types import MappingProxyType

from hedoline.model.errors import HedolineError
from hedoline.model.game import Game

Groups = Sequence[Sequence[int | Fraction]]
Labels = tuple[int, ...]

JUMP = ("jump",)
SWAP = ("swap",)
JUMP_OR_SWAP = ("jump", "swap")
HAPPY = ("happy",)
UNHAPPY = ("unhappy",)


@dataclass(frozen=True)
class Instance:
    """A game from the catalogue, with its named structures. `catalogue.load` makes it.

    Attributes
    ----------
    name, description : str
        Its name in the catalogue, and what it shows.
    game : Game
        The game, with its values ascending.
    source : str
        Where it stands in the paper, or the page that has its proof.
    structures : mapping from name to labels
        The groupings that its argument is about.

    Examples
    --------
    >>> import hedoline as hl
    >>> instance = hl.catalogue.load("no-strong-unhappy")
    >>> instance.description
    'A pair blocks the only equilibrium'
    >>> dict(instance.structures)
    {'equilibrium': (0, 0, 0)}
    """

    name: str
    game: Game
    source: str
    description: str
    _structures: tuple[tuple[str, Labels], ...] = field(repr=False)

    @property
    def structures(self) -> Mapping[str, Labels]:
        """Each named structure as labels for `game.values`. A Swap game has those that fit its sizes."""
        return MappingProxyType(dict(self._structures))


@dataclass(frozen=True)
class Plan:
    """Named structures by value. The first gives a Swap game its sizes; `k` defaults to the most groups."""

    structures: Mapping[str, Groups]
    threshold: Fraction | int | None = None
    k: int | None = None


@dataclass(frozen=True)
class Entry:
    """The keyword parameters of `build` are the family's. The first of each choice is the default."""

    source: str
    description: str
    build: Callable[..., Plan]
    costs: tuple[str, ...]
    stabilities: tuple[str, ...] = JUMP
    isolations: tuple[str, ...] = ("happy", "unhappy")

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the family's parameters."""
        return tuple(inspect.signature(self.build).parameters)


def labels_for(values: Sequence[Fraction], groups: Groups) -> Labels:
    """Each value's place in `groups`. Of equal values, the earlier go to the earlier groups."""
    seats: dict[Fraction | int, list[int]] = defaultdict(list)
    for label, group in reversed(list(enumerate(groups))):
        for value in group:
            seats[value].append(label)
    return tuple(seats[value].pop() for value in values)


def sizes_of(groups: Iterable[Sequence[object]]) -> list[int]:
    """The groups' sizes, ascending."""
    return sorted(map(len, groups))


def require(holds: bool, condition: str) -> None:
    """Refuse parameters for which the construction is not defined."""
    if not holds:
        raise HedolineError(f"This construction needs {condition}. Change the parameters to fit.")
