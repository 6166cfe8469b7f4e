"""`search`."""

from typing import Any

import click

from hedoline.cli import options, terminal
from hedoline.model.words import counted
from hedoline.report.json_objects import Record, dumps, number
from hedoline.report.json_results import record_without_table


@click.command()
@click.argument("goal", default="stability")
@options.option("-n", "N", "How many agents, before shrinking.", 8)
@options.option("-k", "N", "How many groups there may be.", 2)
@options.COST
@options.ISOLATION
@options.flag("--swap", "Try Swap games of any sizes, not Jump games.")
@options.option("--tries", "N", "How many games to try.", 3000)
@options.SEED
@options.AS_JSON
def search(
    goal: str, n: int, k: int, cost: str, isolation: str, swap: bool, tries: int, seed: int, as_json: bool
) -> None:
    """Look for a small game with a remarkable property.

    GOAL is stability or anarchy (a high price of it), cycle (an improving cycle) or unsorted (no optimum is
    sorted). The best find is shrunk, and printed as Python and as LaTeX.

    Example: hedoline search stability --cost max -n 6
    """
    from hedoline.research.searching import climbing
    from hedoline.research.searching.goals import GOALS

    goal = goal.lower()
    find = climbing.search(goal, n=n, k=k, cost=cost, isolation=isolation, swap=swap, tries=tries, seed=seed)
    if as_json:
        facts = {"goal": goal, "found": find is not None, "tries": tries, "seed": seed}
        terminal.show(dumps(facts | (_find_record(find) if find else {})))
    elif find:
        terminal.show(str(find))
    else:
        terminal.show(
            f"Found no game with {GOALS[goal].wanted} in {counted(tries, 'try', 'tries')}. That does not "
            "rule one out: raise --tries or -n."
        )


def _find_record(find: Any) -> Record:
    """The keys that `analyze`, `find-cycle` or `optimum` would print for the game, and the find's own."""
    written = {"values": list(map(number, find.game.values)), "code": find.code, "latex": find.latex}
    return record_without_table(find.evidence) | written
