"""`search`."""

from typing import Annotated, Any

import numpy as np
from typer import Argument, Option

from hedoline.cli import terminal
from hedoline.cli.options import AsJson, Seed
from hedoline.report import records
from hedoline.report.layout import counted


def search(
    goal: Annotated[
        str, Argument(metavar="GOAL", help="stability, anarchy, cycle or unsorted.")
    ] = "stability",
    n: Annotated[int, Option("-n", metavar="N", help="How many agents, before shrinking.")] = 8,
    k: Annotated[int, Option("-k", metavar="N", help="How many groups there may be.")] = 2,
    cost: Annotated[str, Option(metavar="avg|max|cutoff", help="The cost.")] = "avg",
    isolation: Annotated[str, Option(metavar="happy|unhappy", help="How it feels to be alone.")] = "happy",
    swap: Annotated[bool, Option("--swap", help="Try Swap games of any sizes, not Jump games.")] = False,
    tries: Annotated[int, Option(metavar="N", help="How many games to try.")] = 3000,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """Look for a small game with a remarkable property.

    The goal is a high price of stability or of anarchy, an improving cycle, or only unsorted optima. The
    best find is shrunk, and printed as Python and as LaTeX.

    Example: hedoline search stability --cost max -n 6
    """
    from hedoline.research.searching import climbing
    from hedoline.research.searching.goals import GOALS

    goal, cost, isolation = goal.lower(), cost.lower(), isolation.lower()
    find = climbing.search(goal, n=n, k=k, cost=cost, isolation=isolation, swap=swap, tries=tries, seed=seed)
    if as_json:
        facts = {"goal": goal, "found": find is not None, "tries": tries, "seed": seed}
        terminal.show(records.dumps(facts | (_find_record(find) if find else {})))
    elif find:
        terminal.show(str(find))
    else:
        terminal.show(
            f"Found no game with {GOALS[goal].wanted} in {counted(tries, 'try', 'tries')}. That does not "
            "rule one out: raise --tries or -n."
        )


def _find_record(find: Any) -> records.Record:
    """The keys that `analyze`, `find-cycle` or `optimum` would print for the game, and the find's own."""
    game = find.game
    origin = records.Origin(np.arange(game.n), game.n, lambda agent: agent + 1)
    written = {"values": list(map(records.number, game.values)), "code": find.code, "latex": find.latex}
    return records.game_record(game, origin) | records.record(find.evidence, origin) | written
