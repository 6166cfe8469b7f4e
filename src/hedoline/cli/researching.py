"""`optimum`, `equilibria`, `analyze`, `dynamics` and `find-cycle`."""

from itertools import islice
from typing import Annotated

from typer import Option

import hedoline as hl
from hedoline.cli import outputs, terminal
from hedoline.cli.inputs import game_of, load
from hedoline.cli.options import AsJson, FileOptions, GameOptions, GroupOptions, Outputs, Seed, spread
from hedoline.cli.organising import MostMoves
from hedoline.report import records
from hedoline.report.summaries import equilibria_summary

SortedOnly = Annotated[
    bool, Option("--sorted-only", help="Only groups of consecutive values. This reaches thousands of rows.")
]


@spread
def optimum(file: FileOptions, rules: GameOptions, output: Outputs = None, as_json: AsJson = False) -> None:
    """Find the cheapest groups of all, stable or not.

    It says whether they are proven cheapest, or only the best found.
    """
    paths = outputs.planned(output, file)
    source = load(file, rules.values)
    result = hl.optimum(game_of(source, rules))
    outputs.deliver(result, result.game, source, paths, as_json)


@spread
def equilibria(
    file: FileOptions,
    rules: GameOptions,
    sorted_only: SortedOnly = False,
    most: Annotated[int, Option("--limit", metavar="N", min=1, help="Stop after this many.")] = 1000,
    as_json: AsJson = False,
) -> None:
    """List every stable grouping of a small game."""
    source = load(file, rules.values)
    game = game_of(source, rules)
    found = list(islice(hl.equilibria(game, sorted_only=sorted_only), most + 1))
    complete, found = len(found) <= most, sorted(found[:most], key=lambda result: result.social_cost)
    if not as_json:
        terminal.show(equilibria_summary(found, complete, sorted_only).as_text())
        return
    listed = [records.grouping_record(result, source.origin) for result in found]
    facts = {"complete": complete, "sorted_only": sorted_only, "equilibria": listed}
    terminal.show(records.dumps(records.game_record(game, source.origin) | listed[0] | facts))


@spread
def analyze(
    file: FileOptions, rules: GameOptions, sorted_only: SortedOnly = False, as_json: AsJson = False
) -> None:
    """Compare the best and worst stable groups with the optimum.

    Gives the game's price of stability and price of anarchy.
    """
    source = load(file, rules.values)
    game = game_of(source, rules)
    outputs.deliver(hl.analyze(game, sorted_only=sorted_only), game, source, [], as_json)


@spread
def dynamics(
    file: FileOptions,
    groups: GroupOptions,
    rules: GameOptions,
    rule: Annotated[
        str,
        Option(metavar="first|best|random", help="Who moves: the lowest value, the largest gain, or anyone."),
    ] = "best",
    seed: Seed = 0,
    max_steps: Annotated[int, Option(metavar="N", help="Stop after this many moves.")] = 10_000,
    most: MostMoves = 20,
    output: Outputs = None,
    as_json: AsJson = False,
) -> None:
    """Let people move one at a time, and see where it ends.

    It starts from your groups, or from random ones.
    """
    paths = outputs.planned(output, file, [suffix for suffix in outputs.OF_A_GROUPING if suffix != ".html"])
    source = load(file, rules.values, groups)
    game = game_of(source, rules, groups.swap)
    start = source.labels or hl.random_labels(game, seed)
    outputs.deliver(
        hl.dynamics(game, start, rule, seed, max_steps=max_steps), game, source, paths, as_json, most
    )


@spread
def find_cycle(file: FileOptions, rules: GameOptions, as_json: AsJson = False) -> None:
    """Find moves that go round in a circle, or rule them out."""
    source = load(file, rules.values)
    game = game_of(source, rules)
    cycle = hl.find_cycle(game)
    if as_json:
        shown = records.record(cycle or hl.solve(game), source.origin)
        terminal.show(
            records.dumps(records.game_record(game, source.origin) | shown | {"cycle": bool(cycle)})
        )
    elif cycle:
        outputs.deliver(cycle, game, source, [], False, most=None)
    else:
        terminal.show("No improving cycle: the game has the finite improvement property.")
