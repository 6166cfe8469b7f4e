"""Simulated annealing on the social cost plus a rising penalty for those who would leave.

Many chains start, and the worse half is dropped after each stage (successive halving): which party goes with
which part of the line is settled early, and is hard to change later.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter
from random import Random
from typing import NamedTuple, cast

from hedoline.algorithms.solve.people.search.groups import Group, Groups, Unrest
from hedoline.algorithms.solve.people.search.proposals import Proposer
from hedoline.algorithms.solve.people.search.roster import Lineup

P = dict(t0=1.0, t1=0.05, p0=0.3, p1=3.0, gain=1.0, sel=1.0, move=3.0)
_STEPS_AT_ONE_TEMPERATURE = 50

_by_centre = attrgetter("centre")


class Merit(NamedTuple):
    """The least is the best."""

    leavers: int
    moved: int
    cost: float


class State(NamedTuple):
    """Groups in their order on the line."""

    groups: tuple[Group, ...]
    unrest: Unrest

    @property
    def merit(self) -> Merit:
        """How good a result it would be."""
        moved, cost = sum(g.moved for g in self.groups), math.fsum(g.cost for g in self.groups)
        return Merit(self.unrest.agents, moved, cost)

    @property
    def lineups(self) -> list[Lineup]:
        """Who is in each group."""
        return [group.lineup for group in self.groups]


class Annealer:
    """Runs chains among the same people, and keeps the best state that any of them meets."""

    def __init__(self, known: Groups, starts: Sequence[Sequence[Lineup]], random: Random) -> None:
        self._known, self._random, self._proposer = known, random, Proposer(known, random)
        self.chains = [self._state(cast(Group, known.group(lineup)) for lineup in start) for start in starts]
        self.best = min(self.chains, key=attrgetter("merit"))
        self._best_merit = self.best.merit
        in_company = (sum(g.cost for g in state.groups if len(g.members) > 1) for state in self.chains)
        self._mean_cost = min(filter(None, in_company), default=1.0) / max(len(known.estimates.agents), 1)
        self._per_move = P["move"] * self._mean_cost
        self._scale = self._per_move if known.roster.start else self._mean_cost

    def run(self, steps: int, on_progress: Callable[[float], None]) -> None:
        """Share these steps among the chains, of which one is left at the end."""
        stages = (len(self.chains) - 1).bit_length() + 1
        for stage in range(stages):
            levels = max(steps // (stages * len(self.chains) * _STEPS_AT_ONE_TEMPERATURE), 1)
            for level in range(levels):
                if self._best_merit == (0, 0, 0) or len(self.best.groups) < 2:
                    return
                done = (stage + (level + 1) / levels) / stages
                temperature = self._scale * P["t0"] * (P["t1"] / P["t0"]) ** done
                penalty = self._scale * P["p0"] * (P["p1"] / P["p0"]) ** done
                self.chains = [self._walk(state, temperature, penalty) for state in self.chains]
                on_progress(done)
            self.chains.sort(
                key=lambda state: (
                    self._objective(state.groups) + P["sel"] * penalty * self._pressure(state.unrest)
                )
            )
            del self.chains[(len(self.chains) + 1) // 2 :]

    def _walk(self, state: State, temperature: float, penalty: float) -> State:
        known, random, per_move = self._known, self._random.random, self._per_move
        pressure = self._pressure(state.unrest)
        for _ in range(_STEPS_AT_ONE_TEMPERATURE):
            groups, rise = list(state.groups), 0.0
            changed = self._proposer.propose(state.groups, state.unrest)
            for number, lineup in changed.items():
                if (group := known.group(lineup)) is None:
                    break
                rise += group.cost - groups[number].cost + per_move * (group.moved - groups[number].moved)
                groups[number] = group
            else:
                # Metropolis' rule. Most changes fail it even if nobody would leave, so that need not be asked.
                allowance = penalty * pressure - temperature * math.log(1 - random()) - rise
                if changed and allowance >= 0:
                    proposed = self._state(groups)
                    if (
                        proposed.unrest.agents <= self._best_merit.leavers
                        and proposed.merit < self._best_merit
                    ):
                        self.best, self._best_merit = proposed, proposed.merit
                    if penalty * self._pressure(proposed.unrest) <= allowance:
                        state, pressure = proposed, self._pressure(proposed.unrest)
        return state

    def _state(self, groups: Iterable[Group]) -> State:
        ordered = tuple(sorted(groups, key=_by_centre))
        return State(ordered, self._known.unrest(ordered))

    def _objective(self, groups: Sequence[Group]) -> float:
        return sum(group.cost + self._per_move * group.moved for group in groups)

    def _pressure(self, unrest: Unrest) -> float:
        """A count alone would give no hint of how near a party is to staying."""
        return len(unrest.leavers) + P["gain"] * min(unrest.gain / self._mean_cost, 3 * len(unrest.leavers))
