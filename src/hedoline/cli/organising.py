"""`solve` and `check`."""

from typing import Annotated

import typer

import hedoline as hl
from hedoline.algorithms.choosing import compare_k
from hedoline.cli import outputs
from hedoline.cli.inputs import game_of, games_of, load
from hedoline.cli.options import AsJson, FileOptions, GameOptions, GroupOptions, Outputs, spread

UNSTABLE = 1

MostMoves = Annotated[int, typer.Option("--moves", metavar="N", min=0, help="List at most this many moves.")]


@spread
def solve(
    file: FileOptions,
    rules: GameOptions,
    method: Annotated[
        str, typer.Option(metavar="auto|left-moves", help="left-moves is the paper's own algorithm.")
    ] = "auto",
    output: Outputs = None,
    as_json: AsJson = False,
) -> None:
    """Make groups that nobody wants to leave.

    Not sure how many? -k 2..10 compares them.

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


@spread
def check(
    file: FileOptions,
    groups: GroupOptions,
    rules: GameOptions,
    most: MostMoves = 20,
    output: Outputs = None,
    as_json: AsJson = False,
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
        raise typer.Exit(UNSTABLE)
