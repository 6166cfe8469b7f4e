"""`optimum`, `equilibria`, `analyze`, `dynamics` and `find-cycle`."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path

import click

import hedoline as hl
from hedoline.algorithms.dynamics.improving_moves import RULES
from hedoline.cli import options, outputs, terminal
from hedoline.cli.inputs import game_of, load
from hedoline.cli.options import FileOptions, GameOptions, GroupOptions, bundled
from hedoline.report import records
from hedoline.report.summaries import equilibria_summary

SORTED_ONLY = options.flag(
    "--sorted-only", "Only groups of consecutive values. This reaches thousands of rows."
)


@click.command()
@bundled(rules=GameOptions, file=FileOptions)
@options.OUTPUTS
@options.AS_JSON
def optimum(file: FileOptions, rules: GameOptions, output: Sequence[Path], as_json: bool) -> None:
    """Find the cheapest groups of all, stable or not.

    It says whether they are proven cheapest, or only the best found.
    """
    paths = outputs.planned(output, file)
    source = load(file, rules.values)
    result = hl.optimum(game_of(source, rules))
    outputs.deliver(result, result.game, source, paths, as_json)


@click.command()
@bundled(rules=GameOptions, file=FileOptions)
@SORTED_ONLY
@options.option("--limit most", "N", "Stop after this many.", 1000, type=click.IntRange(1))
@options.AS_JSON
def equilibria(file: FileOptions, rules: GameOptions, sorted_only: bool, most: int, as_json: bool) -> None:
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


@click.command()
@bundled(rules=GameOptions, file=FileOptions)
@SORTED_ONLY
@options.AS_JSON
def analyze(file: FileOptions, rules: GameOptions, sorted_only: bool, as_json: bool) -> None:
    """Compare the best and worst stable groups with the optimum.

    Gives the game's price of stability and price of anarchy.
    """
    source = load(file, rules.values)
    game = game_of(source, rules)
    outputs.deliver(hl.analyze(game, sorted_only=sorted_only), game, source, [], as_json)


@click.command()
@bundled(rules=GameOptions, groups=GroupOptions, file=FileOptions)
@options.choice("--rule", RULES, "Who moves: the lowest value, the largest gain, or anyone.", "best")
@options.SEED
@options.option("--max-steps", "N", "Stop after this many moves.", 10_000)
@options.MOST_MOVES
@options.output_option("Also write the run as a .json, .png, .svg or .pdf, or its end as a .csv or .xlsx.")
@options.AS_JSON
def dynamics(
    file: FileOptions,
    groups: GroupOptions,
    rules: GameOptions,
    rule: str,
    seed: int,
    max_steps: int,
    most: int,
    output: Sequence[Path],
    as_json: bool,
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


@click.command()
@bundled(rules=GameOptions, file=FileOptions)
@options.AS_JSON
def find_cycle(file: FileOptions, rules: GameOptions, as_json: bool) -> None:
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
