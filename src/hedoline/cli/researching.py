"""`optimum`, `equilibria`, `analyze`, `dynamics` and `find-cycle`."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import click

import hedoline as hl
from hedoline import workflow
from hedoline.algorithms.dynamics.improving_moves import RULES
from hedoline.cli import options, outputs, terminal
from hedoline.cli.inputs import given_groups, load
from hedoline.cli.options import FileOptions, GroupOptions, RuleOptions, bundled
from hedoline.model.rules.notions import read_stability
from hedoline.report import json_objects
from hedoline.report.named_results import Equilibria

SORTED_ONLY = options.flag(
    "--sorted-only", "Only groups of consecutive values. This reaches thousands of rows."
)


@click.command()
@bundled(rules=RuleOptions, file=FileOptions)
@options.BY
@options.OUTPUTS
@options.AS_JSON
def optimum(
    file: FileOptions, rules: RuleOptions, by: str | None, output: Sequence[Path], as_json: bool
) -> None:
    """Find the cheapest groups of all, stable or not.

    It says whether they are proven cheapest, or only the best found.
    """
    paths = outputs.planned(output, file)
    roster = load(file, rules.values, rules.columns(by=by))
    outputs.deliver(workflow.apply(roster, rules.game(), lambda game, _: hl.optimum(game)), paths, as_json)


@click.command()
@bundled(rules=RuleOptions, file=FileOptions)
@options.STABILITY
@options.MAX_COALITION
@SORTED_ONLY
@options.option("--limit most", "N", "Stop after this many.", 1000, type=click.IntRange(1))
@options.AS_JSON
def equilibria(
    file: FileOptions, rules: RuleOptions, sorted_only: bool, most: int, as_json: bool, **notion: Any
) -> None:
    """List every stable grouping of a small game."""

    def listed(game: hl.Game, _: None) -> Equilibria:
        found = list(islice(hl.equilibria(game, sorted_only=sorted_only, **notion), most + 1))
        cheapest_first = tuple(sorted(found[:most], key=lambda result: result.social_cost))
        return Equilibria(
            game, cheapest_first, len(found) <= most, sorted_only, read_stability(game, **notion)
        )

    roster = load(file, rules.values, rules.columns())
    outputs.deliver(workflow.apply(roster, rules.game(), listed), [], as_json)


@click.command()
@bundled(rules=RuleOptions, file=FileOptions)
@options.STABILITY
@options.MAX_COALITION
@SORTED_ONLY
@options.AS_JSON
def analyze(file: FileOptions, rules: RuleOptions, sorted_only: bool, as_json: bool, **notion: Any) -> None:
    """Compare the best and worst stable groups with the optimum.

    Gives the game's price of stability and price of anarchy, or says that no grouping is stable.
    """
    roster = load(file, rules.values, rules.columns())
    outcome = workflow.apply(
        roster, rules.game(), lambda game, _: hl.analyze(game, sorted_only=sorted_only, **notion)
    )
    outputs.deliver(outcome, [], as_json)


@click.command()
@bundled(rules=RuleOptions, groups=GroupOptions, file=FileOptions)
@options.choice("--rule", RULES, "Who moves: the lowest value, the largest gain, or anyone.", "best")
@options.SEED
@options.option("--max-steps", "N", "Stop after this many moves.", 10_000)
@options.MOST_MOVES
@options.output_option("Also write the run as a .json, .png, .svg or .pdf, or its end as a .csv or .xlsx.")
@options.AS_JSON
def dynamics(
    file: FileOptions,
    groups: GroupOptions,
    rules: RuleOptions,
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

    def run(game: hl.Game, labels: list[str] | None) -> hl.Run:
        return hl.dynamics(game, labels or hl.random_labels(game, seed), rule, seed, max_steps=max_steps)

    paths = outputs.planned(output, file, [suffix for suffix in workflow.SUFFIXES if suffix != ".html"])
    roster = load(file, rules.values, rules.columns(group_column=groups.group_column))
    outcome = workflow.apply(roster, rules.game(swap=groups.swap), run, given_groups(roster, groups))
    outputs.deliver(outcome, paths, as_json, most)


@click.command()
@bundled(rules=RuleOptions, file=FileOptions)
@options.AS_JSON
def find_cycle(file: FileOptions, rules: RuleOptions, as_json: bool) -> None:
    """Find moves that go round in a circle, or rule them out."""
    roster = load(file, rules.values, rules.columns())
    outcome = workflow.apply(roster, rules.game(), lambda game, _: hl.find_cycle(game) or hl.solve(game))
    found = isinstance(outcome.parts[0].result, hl.Cycle)
    if as_json:
        terminal.show(json_objects.dumps(workflow.json_record(outcome) | {"cycle": found}))
    elif found:
        outputs.deliver(outcome, [], as_json=False, most=None)
    else:
        terminal.show("No improving cycle: the game has the finite improvement property.")
