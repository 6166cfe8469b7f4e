"""Theorem 3.3 and Table 2: the improving cycle, jump by jump."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from hedoline.model.game import Number
from hedoline.research.paper.claims import Finding, figure
from hedoline.research.paper.study import Study, variants


class Row(NamedTuple):
    """Who jumps, and its cost before and after under each cost."""

    mover: str
    cutoff: str
    avg: str


PRINTED = (
    Row("5", "2/5, 2/6", "21/5, 22/6"),
    Row("1", "3/4, 5/7", "33/4, 50/7"),
    Row("9", "2/7, 1/4", "28/7, 13/5"),
    Row("7", "2/6, 1/5", "22/6, 15/5"),
    Row("5", "2/5, 2/6", "20/5, 23/6"),
    Row("1", "3/4, 5/7", "33/4, 40/7"),
    Row("9", "2/7, 1/4", "25/7, 14/4"),
    Row("7", "2/6, 1/5", "21/6, 16/5"),
)
SLIPS = {("Average", 3): "28/7, 11/4", ("Average", 6): "32/4, 51/7"}


def cycle_table() -> Iterator[Finding]:
    """Each row's figures under both costs, and that every jump improves under either isolation."""
    for title, cost in (("Cutoff 4", "cutoff"), ("Average", "avg")):
        happy, unhappy = (list(_jumps(study)) for study in variants("cycle", cost=cost))
        for row, (printed, jump) in enumerate(zip(PRINTED, happy, strict=True), 1):
            claim = f"{title}, row {row}: {printed.mover} pays before, after"
            yield figure(claim, getattr(printed, cost), jump[1:], SLIPS.get((title, row), ""))
        movers = ", ".join(printed.mover for printed in PRINTED)
        yield figure(f"{title}: who jumps", movers, tuple(value for jump in happy for value in jump[:1]))
        yield figure(f"{title}: a cycle under HIS, UIS", "yes, yes", (all(happy), all(unhappy)))


def _jumps(study: Study) -> Iterator[tuple[Number, ...]]:
    """From each row to the next, and the last to the first: the improving jump, or nothing."""
    rows = list(study.named)
    for row, following in pairwise([*rows, rows[0]]):
        now, then = study.named[row], study.named[following]
        moved = [agent for agent in range(study.game.n) if now[agent] != then[agent]]
        moves = (move for move in study.check(row).moves if [move.agent] == moved)
        yield next(((study.game.values[move.agent], move.before, move.after) for move in moves), ())
