"""`solve` and `check`."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

import hedoline as hl
from hedoline.algorithms.solve.dispatch import METHODS
from hedoline.algorithms.solve.elbow import compare_k
from hedoline.cli import options, outputs, terminal
from hedoline.cli.inputs import game_of, games_of, load
from hedoline.cli.options import FileOptions, GameOptions, GroupOptions, bundled

UNSTABLE = 1


@click.command()
@bundled(rules=GameOptions, file=FileOptions)
@options.choice("--method", METHODS, "left-moves is the paper's own algorithm.")
@options.OUTPUTS
@options.AS_JSON
def solve(file: FileOptions, rules: GameOptions, method: str, output: Sequence[Path], as_json: bool) -> None:
    """Make groups that nobody wants to leave.

    FILE is a spreadsheet, CSV or JSON file, or - for standard input. Not sure how many groups?
    -k 2..10 compares them.

    Example: hedoline solve results.csv --column Time -k 4 -o groups.html
    """
    paths = outputs.planned(output, file)
    source = load(file, rules.values)
    games = games_of(source, rules)
    if len(games) == 1:
        outputs.deliver(hl.solve(games[0], method), games[0], source, paths, as_json)
        return
    if unfit := [path for path in paths if path.suffix.lower() not in (".json", *outputs.PICTURES)]:
        raise hl.HedolineError(f"'{unfit[0]}' needs one set of groups. Pick one k, or write a .png or .json.")
    outputs.deliver(compare_k(games, method), games[0], source, paths, as_json)
    if not paths and not as_json:
        terminal.note("For a plot of these, add -o choices.png.")


@click.command()
@bundled(groups=GroupOptions, rules=GameOptions, file=FileOptions)
@options.MOST_MOVES
@options.output_option("Also write a .json, .html, .png, .svg or .pdf. Repeatable.")
@options.AS_JSON
def check(
    file: FileOptions,
    groups: GroupOptions,
    rules: GameOptions,
    most: int,
    output: Sequence[Path],
    as_json: bool,
) -> None:
    """Check groups that you have, and see who would move.

    Exits with 1 if someone would. Without -k, it allows as many groups as the file has.

    Example: hedoline check groups.csv --column Time --group-column group
    """
    if groups.group_column is None and groups.labels is None:
        raise hl.HedolineError("Say where the groups are: --group-column NAME, or --labels with --values.")
    paths = outputs.planned(output, file, (".json", ".html", *outputs.PICTURES))
    source = load(file, rules.values, groups)
    verdict = hl.check(game_of(source, rules, groups.swap), source.labels)
    outputs.deliver(verdict, verdict.game, source, paths, as_json, most)
    if not verdict.stable:
        sys.exit(UNSTABLE)
