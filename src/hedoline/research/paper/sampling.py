"""Seeded small games, with many ties, for the searches that test the paper's claims about all games."""

from collections.abc import Iterator
from itertools import count, islice
from random import Random
from typing import NamedTuple

from hedoline.model.game import Game
from hedoline.research.paper.study import Study

SAMPLE_SIZE = 200
MOST_AGENTS = 8

_SPANS = (3, 6, 12, 40)
_TITLES = {"avg": "Avg", "cutoff": "Cut", "max": "Max"}


class Setting(NamedTuple):
    """One of the paper's nine games. `kind` is "Swap", or "HIS" or "UIS" for a Jump game."""

    cost: str
    kind: str

    def __str__(self) -> str:
        return f"{_TITLES[self.cost]}-{self.kind}"

    @property
    def choices(self) -> dict[str, str]:
        """How to ask the catalogue for this game."""
        stability = "swap" if self.kind == "Swap" else "jump"
        isolation = "unhappy" if self.kind == "UIS" else "happy"
        return {"cost": self.cost, "stability": stability, "isolation": isolation}


NINE_GAMES = tuple(Setting(cost, kind) for cost in _TITLES for kind in ("Swap", "HIS", "UIS"))


class Samples:
    """One sample of each of the nine games. Claims share it, so that no game is solved twice."""

    def __init__(self, seed: int) -> None:
        self.seed = seed
        self._drawn = {setting: list(islice(self.stream(setting), SAMPLE_SIZE)) for setting in NINE_GAMES}

    def of(self, kind: str, *costs: str) -> list[Study]:
        """The games of one kind, under these costs or under all three."""
        return [study for cost in costs or _TITLES for study in self._drawn[Setting(cost, kind)]]

    def generator(self, purpose: object) -> Random:
        """Each purpose has its own generator, so that adding a claim changes no other's cases."""
        return Random(f"{self.seed} {purpose}")

    def stream(self, setting: Setting) -> Iterator[Study]:
        """Games without end."""
        generator = self.generator(setting)
        return (Study(_draw(setting, generator, _SPANS[number % len(_SPANS)])) for number in count())


def _draw(setting: Setting, generator: Random, span: int) -> Game:
    n = generator.randint(4, MOST_AGENTS)
    values = sorted(generator.randint(0, span) for _ in range(n))
    threshold = generator.randint(1, span // 2) if setting.cost == "cutoff" else None
    k, sizes = generator.randint(2, 3), None
    if setting.kind == "Swap":  # the paper's Swap games have no singletons
        sizes = [2] * (k := min(k, n // 2))
        for _ in range(n - 2 * k):
            sizes[generator.randrange(k)] += 1
    isolation = setting.choices["isolation"]
    return Game(values, k, sizes=sizes, cost=setting.cost, threshold=threshold, isolation=isolation)
