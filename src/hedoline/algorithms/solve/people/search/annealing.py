"""Simulated annealing whose energy is social cost and a growing penalty on would-be leavers.

Many chains start, and the worse half is dropped after each stage (successive halving): which party goes with
which part of the line is settled early, and is hard to change later.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from random import Random
from typing import NamedTuple, cast

from hedoline.algorithms.solve.people.search.groups import CALM, Group, Groups, Unrest, by_centre
from hedoline.algorithms.solve.people.search.lineups import Lineup
from hedoline.algorithms.solve.people.search.proposals import Proposer


class _Ramp(NamedTuple):
    first: float
    last: float

    def at(self, share_done: float) -> float:
        return float(self.first * (self.last / self.first) ** share_done)


class _Schedule(NamedTuple):
    temperature: _Ramp
    penalty: _Ramp


# All in units of an agent's mean cost.
_COST_OF_A_MOVE = 10.0  # when regrouping, for each person who changes group
_MOST_GAIN_COUNTED = 3.0
_AFRESH = _Schedule(temperature=_Ramp(1.2, 0.12), penalty=_Ramp(0.3, 1.8))
_REGROUPING = _Schedule(temperature=_Ramp(6.0, 0.5), penalty=_Ramp(5.0, 25.0))

_STEPS_IN_A_WALK = 50  # at one temperature
_CHAINS_THAT_AGREE = 6
_STAGES_BEFORE_AGREEING = 2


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
        moved, cost = sum([g.moved for g in self.groups]), math.fsum([g.cost for g in self.groups])
        return Merit(self.unrest.agents, moved, cost)

    @property
    def lineups(self) -> list[Lineup]:
        """Who is in each group."""
        return [group.lineup for group in self.groups]


@dataclass
class _Chain:
    state: State
    best: State
    best_merit: Merit


class Annealer:
    """Runs chains among the same people. `strictness` multiplies the penalty; at 0, only costs count."""

    def __init__(
        self, known: Groups, starts: Sequence[list[Lineup]], strictness: float, random: Random
    ) -> None:
        self._known, self._strictness = known, strictness
        self._random, self._proposer = random, Proposer(known, random)
        states = [self._state(cast(Group, known.group(lineup)) for lineup in start) for start in starts]
        self._chains = [_Chain(state, state, state.merit) for state in states]
        self._running = list(self._chains)
        in_company = (math.fsum(g.cost for g in state.groups if len(g.members) > 1) for state in states)
        agents = sum(len(group.members) for group in states[0].groups)
        self._mean_cost = min(filter(None, in_company), default=1.0) / max(agents, 1)
        self._cost_of_a_move = _COST_OF_A_MOVE * self._mean_cost
        self._schedule = _REGROUPING if known.roster.start else _AFRESH

    @property
    def best(self) -> State:
        """The best state that any chain has met."""
        return min(self._chains, key=attrgetter("best_merit")).best

    @property
    def last(self) -> State:
        """Where the leading chain is now."""
        return self._running[0].state

    def run(self, steps: int, on_progress: Callable[[float], None] = lambda share_done: None) -> None:
        """Share at most these steps among the chains."""
        stages = (len(self._running) - 1).bit_length() + 1
        for stage in range(stages):
            share = steps // (stages * len(self._running))
            walks = max(share // _STEPS_IN_A_WALK, 1)
            for walk in range(walks):
                if self._is_finished(stage):
                    return
                done = (stage + (walk + 1) / walks) / stages
                temperature = self._mean_cost * self._schedule.temperature.at(done)
                penalty = self._mean_cost * self._schedule.penalty.at(done) * self._strictness
                for chain in self._running:
                    self._walk(chain, share // walks, temperature, penalty)
                    on_progress(done)
            self._running.sort(key=lambda chain: self._energy(chain.state, penalty))
            del self._running[(len(self._running) + 1) // 2 :]

    def _is_finished(self, stage: int) -> bool:
        """Whether nothing can be better, or so many chains agree that more effort would hardly help."""
        merits = [chain.best_merit for chain in self._chains]
        best = min(merits)
        if best == Merit(0, 0, 0.0) or len(self.last.groups) < 2:
            return True
        agreed = stage >= _STAGES_BEFORE_AGREEING and merits.count(best) >= _CHAINS_THAT_AGREE
        return agreed and best.leavers == 0

    def _walk(self, chain: _Chain, steps: int, temperature: float, penalty: float) -> None:
        known, random = self._known, self._random.random
        pressure = self._pressure(chain.state.unrest)
        for _ in range(steps):
            groups, rise = list(chain.state.groups), 0.0
            changed = self._proposer.propose(chain.state.groups, chain.state.unrest)
            for number, lineup in changed.items():
                if (group := known.group(lineup)) is None:
                    break
                before, groups[number] = groups[number], group
                rise += group.cost - before.cost + self._cost_of_a_move * (group.moved - before.moved)
            else:
                # Metropolis' rule. Most changes fail it even if nobody would leave, so that is asked last.
                allowance = penalty * pressure - temperature * math.log(1 - random()) - rise
                if not changed or allowance < 0:
                    continue
                proposed = self._state(groups)
                if proposed.unrest.agents <= chain.best_merit.leavers and proposed.merit < chain.best_merit:
                    chain.best, chain.best_merit = proposed, proposed.merit
                if penalty * (proposed_pressure := self._pressure(proposed.unrest)) <= allowance:
                    chain.state, pressure = proposed, proposed_pressure

    def _state(self, groups: Iterable[Group]) -> State:
        ordered = tuple(sorted(groups, key=by_centre))
        return State(ordered, self._known.unrest(ordered) if self._strictness else CALM)

    def _energy(self, state: State, penalty: float) -> float:
        merit = state.merit
        return merit.cost + self._cost_of_a_move * merit.moved + penalty * self._pressure(state.unrest)

    def _pressure(self, unrest: Unrest) -> float:
        """The parties that would leave, and their gains, which tell how near they are to staying."""
        parties = len(unrest.leavers)
        return parties + min(unrest.gain / self._mean_cost, _MOST_GAIN_COUNTED * parties)
