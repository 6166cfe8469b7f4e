"""Moves, and the results that list them."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace

from hedoline.model.game import Number
from hedoline.model.results.groupings import Grouping
from hedoline.model.rules.notions import Stability


@dataclass(frozen=True)
class Move:
    """An improving jump or swap.

    Attributes
    ----------
    agent : int
        The mover's input index.
    source, target : hashable
        The groups' labels. A `target` of None is an empty group.
    before, after : number
        What the mover pays.
    partner, partner_before, partner_after : optional
        In a swap, the agent who goes the other way.
    companions : tuple of Move
        The moves that are made at the same time, by the rest of a party or a coalition.

    Examples
    --------
    >>> import hedoline as hl
    >>> next(hl.check(hl.Game([1, 9, 10], k=2), "aab").moves)
    Move(agent=1, source='a', target='b', before=Fraction(8, 1), after=Fraction(1, 1), ...)
    """

    agent: int
    source: Hashable
    target: Hashable
    before: Number
    after: Number
    partner: int | None = None
    partner_before: Number | None = None
    partner_after: Number | None = None
    companions: tuple["Move", ...] = field(default=(), kw_only=True, repr=False)


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Grouping):
    """Whether a grouping is stable, with the evidence. Its truth value is `stable`.

    Attributes
    ----------
    stable : bool
    failed : str or None
        The first notion of stability that fails: "jump", "swap", "core" or "strong".

    Examples
    --------
    >>> import hedoline as hl
    >>> verdict = hl.check(hl.Game([1, 9, 10], k=2), "aab")
    >>> bool(verdict), verdict.failed, [move.agent for move in verdict.witness]
    (False, 'jump', [1])
    """

    stable: bool
    _find_moves: Callable[[], Iterator[Move]]
    stability: Stability = field(default=Stability(), kw_only=True)
    failed: str | None = field(default=None, kw_only=True)

    @property
    def witness(self) -> tuple[Move, ...]:
        """One deviation that refutes the notion `failed`, with a move for each who takes part."""
        move = next(self.moves, None)
        return () if move is None else (replace(move, companions=()), *move.companions)

    @property
    def moves(self) -> Iterator[Move]:
        """Every improving jump or swap, or else one coalition's move. Each access is a fresh, lazy search."""
        return self._find_moves()

    def __bool__(self) -> bool:
        return self.stable


@dataclass(frozen=True)
class Step:
    """One move of a run.

    Attributes
    ----------
    move : Move
    social_cost : number
        After the move.
    potential : tuple or None
        After the move, where the game has one.

    Examples
    --------
    >>> import hedoline as hl
    >>> (step,) = hl.dynamics(hl.Game([1, 9, 10], k=2), "aab").trace
    >>> step.move.agent, step.social_cost
    (1, Fraction(2, 1))
    """

    move: Move
    social_cost: Number
    potential: tuple[Number, ...] | None


@dataclass(frozen=True, eq=False, repr=False)
class Run(Grouping):
    """Where improving moves led.

    Attributes
    ----------
    outcome : "stable", "cycle" or "limit"
    start : result
        Moves name groups by their place in `start.groups`; groups opened later take the free numbers.
    start_potential : tuple or None
    trace : tuple of Step
    cycle_start : int or None
        After a cycle, the moves from `trace[cycle_start]` on lead back to where they began.

    Examples
    --------
    >>> import hedoline as hl
    >>> run = hl.dynamics(hl.Game([1, 9, 10], k=2), "aab")
    >>> run.outcome, run.steps, run.labels.tolist()
    ('stable', 1, [0, 1, 1])
    """

    outcome: str
    start: Grouping
    start_potential: tuple[Number, ...] | None
    trace: tuple[Step, ...]
    cycle_start: int | None

    @property
    def steps(self) -> int:
        """How many moves were made."""
        return len(self.trace)

    @property
    def stable(self) -> bool:
        """Whether the run ended in an equilibrium."""
        return self.outcome == "stable"


@dataclass(frozen=True, eq=False, repr=False)
class Cycle(Grouping):
    """Improving moves that lead from `labels` back to `labels`.

    Attributes
    ----------
    moves : tuple of Move
        Iterating gives them too.

    Examples
    --------
    >>> import hedoline as hl
    >>> cycle = hl.find_cycle(hl.Game([0, 1, 2], k=2, together=[[0, 2]]))
    >>> len(cycle) > 0 and all(move.after < move.before for move in cycle)
    True
    """

    moves: tuple[Move, ...]

    def __len__(self) -> int:
        return len(self.moves)

    def __iter__(self) -> Iterator[Move]:
        return iter(self.moves)
