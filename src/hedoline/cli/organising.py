"""`solve` and `check`."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from hedoline import workflow
from hedoline.algorithms.solve.dispatch import METHODS
from hedoline.cli import options, outputs, terminal
from hedoline.cli.inputs import given_groups, load, mention_unused_rules
from hedoline.cli.options import FileOptions, GroupOptions, RuleOptions, bundled
from hedoline.model.errors import HedolineError

UNSTABLE = 1


@click.command()
@bundled(rules=RuleOptions, file=FileOptions)
@options.BY
@options.option("--from-column", "COLUMN", "Start from the groups in this column, and move few people.")
@options.choice("--method", METHODS, "left-moves is the paper's own algorithm.")
@options.SEED
@options.option("--moves most", "N", "List at most this many people who move.", 200, type=click.IntRange(0))
@options.OUTPUTS
@options.HANDOUT
@options.AS_JSON
def solve(
    file: FileOptions,
    rules: RuleOptions,
    by: str | None,
    from_column: str | None,
    method: str,
    seed: int,
    most: int,
    output: Sequence[Path],
    handout: Path | None,
    as_json: bool,
) -> None:
    """Make groups that nobody wants to leave.

    FILE is a spreadsheet, CSV or JSON file, or - for standard input. Without -k, the number of groups comes
    from the sizes that you allow, or else from the data. -k 2..10 compares several.

    Exits with 1 if no stable groups were found, which takes --together, --apart or --pin.

    Example: hedoline solve results.csv --column Time -k 4 -o groups.html
    """
    paths, counts = outputs.planned(output, file), rules.counts()
    outputs.plan_handout(handout, paths, file)
    if len(counts) > 1:
        _require_no_single_grouping([*paths, handout] if handout else paths, from_column)
    game = rules.game(comparing=True)
    roster = load(file, rules.values, rules.columns(by=by, from_column=from_column))
    mention_unused_rules(roster)
    if len(counts) > 1:
        outcome = workflow.compare_counts(roster, game, counts, method=method, seed=seed)
    else:
        outcome = workflow.make_groups(roster, game, method=method, seed=seed)
    outputs.deliver(outcome, paths, as_json, most, handout)
    if len(counts) > 1 and not paths and not as_json:
        terminal.note("For a plot of these, add -o choices.png.")
    if not outcome.stable:
        sys.exit(UNSTABLE)


def _require_no_single_grouping(paths: Sequence[Path], from_column: str | None) -> None:
    if unfit := [path for path in paths if path.suffix.lower() not in (".json", *workflow.PICTURES)]:
        raise HedolineError(f"'{unfit[0]}' needs one set of groups. Pick one k, or write a .png or .json.")
    if from_column is not None:
        raise HedolineError("--from-column regroups into one number of groups. Pick one k, or leave out -k.")


@click.command()
@bundled(groups=GroupOptions, rules=RuleOptions, file=FileOptions)
@options.BY
@options.STABILITY
@options.MAX_COALITION
@options.MOST_MOVES
@options.OUTPUTS
@options.HANDOUT
@options.AS_JSON
def check(
    file: FileOptions,
    groups: GroupOptions,
    rules: RuleOptions,
    by: str | None,
    stability: list[str] | None,
    max_coalition: int | None,
    most: int,
    output: Sequence[Path],
    handout: Path | None,
    as_json: bool,
) -> None:
    """Check groups that you have, and see who would move.

    Exits with 1 if someone would, and with 2 if the groups break a rule. Without -k, it allows as many groups
    as the file has.

    Example: hedoline check groups.csv --column Time --group-column group
    """
    if groups.group_column is None and groups.labels is None:
        raise HedolineError("Say where the groups are: --group-column NAME, or --labels with --values.")
    paths, game = outputs.planned(output, file), rules.game(swap=groups.swap)
    outputs.plan_handout(handout, paths, file)
    roster = load(file, rules.values, rules.columns(by=by, group_column=groups.group_column))
    given = given_groups(roster, groups) or ()
    outcome = workflow.check(roster, game, given, stability=stability, max_coalition=max_coalition)
    outputs.deliver(outcome, paths, as_json, most, handout)
    if not outcome.stable:
        sys.exit(UNSTABLE)
