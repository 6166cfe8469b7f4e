"""Instances that the paper lacks: counterexamples, a witness that it leaves out, and record prices."""

from functools import partial

from hedoline.algorithms.exhaustive.analysis import analyze
from hedoline.model.game import Game
from hedoline.research.catalogue.entry import HAPPY, SWAP, UNHAPPY, Entry, Plan
from hedoline.research.price_records import RECORDS, Record

SOURCE = "Not in the paper"


def _solved(record: Record) -> Plan:
    """A record stores no structures, so its optimum and its best equilibrium are found here."""
    found = analyze(Game(record.values, record.k, cost=record.cost, threshold=record.threshold))
    named = {"optimum": found.optimum, "equilibrium": found.best}
    structures = {
        name: [g.values for g in result.groups] for name, result in named.items() if result is not None
    }
    return Plan(structures, record.threshold, record.k)


ADDITIONS = {
    "anarchy-avg-swap-two": Entry(
        SOURCE,
        "An unbounded price of anarchy with k = 2",
        lambda: Plan({"equilibrium": [[0, 0, 1], [1, 1]], "optimum": [[0, 0], [1, 1, 1]]}),
        ("avg",),
        SWAP,
    ),
    "stability-max-swap": Entry(
        SOURCE,
        "The only optimum has an improving swap",
        lambda: Plan(
            {"optimum": [[0, 16], [9, 9, 9, 9, 9, 13]], "equilibrium": [[0, 9], [9, 9, 9, 9, 13, 16]]}
        ),
        ("max",),
        SWAP,
    ),
    "stability-nice-unhappy": Entry(
        SOURCE,
        "A nice game in which no optimum is stable",
        lambda: Plan({"optimum": [[0, 1], [2, 4]], "equilibrium": [[0, 1, 2, 4]]}, threshold=1, k=3),
        ("cutoff",),
        isolations=UNHAPPY,
    ),
    "tied-avg-optima": Entry(
        SOURCE,
        "With ties, an unsorted optimum beside a sorted one",
        lambda: Plan({"optimum": [[0, 5], [5, 5, 5, 10]], "unsorted-optimum": [[0, 10], [5, 5, 5, 5]]}),
        ("avg",),
        isolations=UNHAPPY,
    ),
} | {
    name: Entry(SOURCE, record.description, partial(_solved, record), (record.cost,), isolations=HAPPY)
    for name, record in RECORDS.items()
}
