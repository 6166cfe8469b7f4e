"""What a search returns, written as code that rebuilds it and as LaTeX."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from hedoline.model.game import Game, Number
from hedoline.model.results import Analysis, Cycle, Optimum, structure_of
from hedoline.model.structures.labels import read_labels
from hedoline.model.structures.structure import Structure
from hedoline.research.searching.goals import GOALS, cheapest_sorted


@dataclass(frozen=True, eq=False, repr=False)
class Find:
    """A game with its exact `evidence`. `price` is None unless the goal was a price."""

    goal: str
    game: Game
    price: Number | None
    evidence: Analysis | Cycle | Optimum

    @classmethod
    def of(cls, goal: str, game: Game) -> "Find":
        """The find that this game is."""
        return cls(
            goal, game, GOALS[goal].score(game) if GOALS[goal].is_price else None, GOALS[goal].evidence(game)
        )

    @property
    def code(self) -> str:
        """Python that rebuilds the game as `game`, and prints the evidence."""
        game = self.game
        arguments = [
            f"[{', '.join(map(str, game.values))}]",
            f"sizes={list(game.sizes)}" if game.sizes else f"k={game.k}",
            f'cost="{game.cost.name}"',
        ]
        if game.threshold is not None:
            arguments.append(f"threshold={game.threshold}")
        if game.unhappy:
            arguments.append('isolation="unhappy"')
        return (
            f"import hedoline as hl\ngame = hl.Game({', '.join(arguments)})\nprint({GOALS[self.goal].call})"
        )

    @property
    def latex(self) -> str:
        """A paragraph in the paper's notation. It needs no package."""
        return "\n".join([_latex_game(self.game), *self._latex_evidence()])

    def __repr__(self) -> str:
        if self.price is None:
            found = GOALS[self.goal].wanted
        elif self.price == math.inf:
            found = f"an infinite price of {self.goal}"
        else:
            decimal = "" if self.price == int(self.price) else f" ({float(self.price):.4f})"
            found = f"a price of {self.goal} of {self.price}{decimal}, the highest of those tried"
        return f"Found {self.game.n} agents with {found}.\n\n{self.code}\n\n{self.latex}"

    def _latex_evidence(self) -> Iterator[str]:
        evidence = self.evidence
        if isinstance(evidence, Cycle):
            yield "These structures form an improving cycle:"
            yield ",\n".join(f"${_latex_groups(structure)}$" for structure in _visited(evidence)) + "."
        elif isinstance(evidence, Optimum):
            yield f"An optimum is {_latex_costed(structure_of(evidence))}."
            yield f"A cheapest sorted structure is {_latex_costed(cheapest_sorted(self.game))}."
        elif self.price is not None:
            which = "best" if self.goal == "stability" else "worst"
            yield f"An optimum is {_latex_costed(structure_of(evidence.optimum))}."
            yield f"A {which} equilibrium is {_latex_costed(structure_of(getattr(evidence, which)))}."
            yield f"The price of {self.goal} is ${_latex_number(self.price)}$."


def _visited(cycle: Cycle) -> Iterator[Structure]:
    """The structure before each move."""
    labels = cycle.labels.tolist()
    for move in cycle.moves:
        yield read_labels(cycle.game, labels)[0]
        labels[move.agent] = move.target
        if move.partner is not None:
            labels[move.partner] = move.source


def _latex_game(game: Game) -> str:
    cost = game.cost.name.title() + (f"$_{{{game.threshold}}}$" if game.threshold else "")
    name = f"{cost}-{game.rules.move.title()}-{'UIS' if game.unhappy else 'HIS'}"
    groups = f"sizes $({', '.join(map(str, game.sizes))})$" if game.sizes else f"$k = {game.k}$"
    return (
        rf"Take the \textsc{{{name}}} game with values $({', '.join(map(str, game.values))})$ and {groups}."
    )


def _latex_costed(structure: Structure) -> str:
    return f"${_latex_groups(structure)}$, at cost ${_latex_number(structure.total_cost)}$"


def _latex_groups(structure: Structure) -> str:
    groups = (", ".join(map(str, structure.game.line.values(members))) for members in structure.members)
    return r"\{" + ", ".join(rf"\{{{group}\}}" for group in groups) + r"\}"


def _latex_number(number: Number) -> str:
    if number == math.inf:
        return r"\infty"
    top, bottom = Fraction(number).as_integer_ratio()
    return str(top) if bottom == 1 else rf"\frac{{{top}}}{{{bottom}}}"
