"""What makes a sweep's games other than the paper's plain Jump games. It holds for all of its cells."""

from typing import Any, NamedTuple

from hedoline.model.arguments import whole_number
from hedoline.model.errors import HedolineError
from hedoline.model.rules.bounds import equal_sizes
from hedoline.research.distributions import draw_sizes


class Variant(NamedTuple):
    """The arguments of `sweep` that have these names."""

    swap: bool = False
    equal_sizes: bool = False
    min_size: int | None = None
    max_size: int | None = None
    utility: bool = False
    strong: bool = False

    @property
    def chosen(self) -> dict[str, Any]:
        """The settings that are not at their defaults."""
        return {name: value for name, value in self._asdict().items() if value}

    @property
    def bounded(self) -> bool:
        """Whether there is a size bound."""
        return self.min_size is not None or self.max_size is not None

    def game_arguments(self, n: int, k: int, seed: int) -> dict[str, Any]:
        """Keywords for `Game`."""
        if not self.swap:
            return {"min_size": self.min_size, "max_size": self.max_size, "utility": self.utility}
        sizes = equal_sizes(n, k)  # which refuses more groups than agents
        return {"sizes": sizes if self.equal_sizes else draw_sizes(n, k, seed), "utility": self.utility}


def read_variant(given: Variant) -> Variant:
    """A caller's arguments, checked. Equal sizes imply a Swap game."""
    variant = Variant(
        swap=bool(given.swap or given.equal_sizes),
        equal_sizes=bool(given.equal_sizes),
        min_size=None if given.min_size is None else whole_number(given.min_size, "The smallest size"),
        max_size=None if given.max_size is None else whole_number(given.max_size, "The size limit"),
        utility=bool(given.utility),
        strong=bool(given.strong),
    )
    if variant.swap and variant.bounded:
        raise HedolineError(
            "A Swap game's sizes are fixed, so it has no size bounds. Ask for one or the other."
        )
    if variant.strong and (variant.swap or variant.bounded):
        raise HedolineError(
            "Strong equilibria are defined for Jump games without size bounds. Sweep those separately."
        )
    return variant
