"""The summary of any result, and those that organisers read: of groups, and of several k."""

from collections.abc import Iterator

import numpy as np

from hedoline.model.results import Choices, Optimum, Solution, Verdict, structure_of
from hedoline.model.words import counted
from hedoline.report import phrases
from hedoline.report.findings import findings, verdict_sentence
from hedoline.report.layout import Paragraph, Summary, TextTable
from hedoline.report.named_results import Named
from hedoline.report.text.shared_tables import (
    group_table,
    move_table,
    placed,
    structure_text,
    value_text,
    without_value,
)

MOST_MOVES = 20


def summarise(named: Named, most: int | None = MOST_MOVES) -> Summary:
    """`most` limits the moves that are listed."""
    if isinstance(named.result, Solution | Optimum | Verdict):
        return Summary(_groups(named, most))
    if isinstance(named.result, Choices):
        return Summary(_choices(named))
    from hedoline.report.text.studies import study

    return Summary(study(named, most))


def _groups(named: Named, most: int | None) -> list[Paragraph]:
    result, game = named.result, named.game
    lines = [verdict_sentence(named), *findings(named)]
    # Rules on people, and groups made by hand or kept from before, are seldom sorted: that is no finding.
    is_given = isinstance(result, Verdict) or named.regrouped is not None
    if not result.is_sorted and not game.rules.people and not is_given:
        lines.insert(0, f"Not sorted: {structure_text(result)}")
    if named.in_python:  # elsewhere, notes are shown apart from the result
        lines += [*_people_in_python(named), *(f"Note: {note}" for note in named.all_notes)]
    return [
        [f"{phrases.headline(result)}.", phrases.typical(result)],
        group_table(named),
        without_value(named),
        lines,
        *move_table(named, named.moves(), named.name_of, most),
        *_regrouped(named, most),
        placed("New", named, named.newcomers, most),
    ]


def _people_in_python(named: Named) -> Iterator[str]:
    """Who has moved, and who would. A front has tables of these."""
    result, order = named.result, named.game.line.order
    if not isinstance(result, Solution):
        return
    if result.moved is not None:
        yield f"Changed group: {phrases.listed(named.people_names(result.moved) or ['nobody'], MOST_MOVES)}."
    if not result.stable:
        from hedoline.report.prospects import prospects

        found = prospects(structure_of(result), np.arange(len(order)))
        leavers = sorted(order[[prospect.would_move for prospect in found]].tolist())
        yield f"Would rather move: {phrases.listed(named.people_names(leavers), MOST_MOVES)}."


def _regrouped(named: Named, most: int | None) -> list[Paragraph]:
    changes = named.regrouped
    if changes is None:
        return []
    if not changes:
        return [["Nobody changes group."]]
    verb = "changes" if len(changes) == 1 else "change"
    count = f"{counted(len(changes), 'person', 'people')} {verb} group"
    rows = [(named.who(c.person), value_text(named, c.person), c.source, c.target) for c in changes[:most]]
    if not rows:
        return [[f"{count}."]]
    heading = (
        f"{count}:" if len(rows) == len(changes) else f"{count}. The first {len(rows)} (--moves lists more):"
    )
    return [[heading], TextTable(("Who", "Value", "From", "To"), rows, left=(0,))]


def _choices(named: Named) -> list[Paragraph]:
    result: Choices = named.result
    game, rows = named.game, []
    with_totals = not named.from_file
    for solution in result.solutions:
        sizes = structure_of(solution).sizes.tolist()
        row = [str(solution.game.k), phrases.cost_text(game, solution.social_cost / game.n)]
        if with_totals:
            row.append(phrases.cost_text(game, solution.social_cost))
        row += [f"{count:,}" for count in (len(sizes), min(sizes), max(sizes))]
        remarks = ["<- elbow"] if solution.game.k == result.elbow else []
        if not solution.stable:
            remarks.append("NOT stable")
        rows.append([*row, ", ".join(remarks)])
    costs = [phrases.typical_name(game), "Total cost"] if with_totals else [phrases.typical_name(game)]
    header = ["k", *costs, "Groups", "Smallest", "Largest", ""]
    stable = "Every row is stable."
    if not named.stable:
        stable = "No row is stable."
    elif not all(solution.stable for solution in result.solutions):
        stable = "Every row that is not marked is stable."
    advice = "No k stands out in this range."
    if result.elbow:
        advice = f"The elbow is at k = {result.elbow}: past it, each extra group helps less."
    return [
        [f"{phrases.head_count(game)}{phrases.rules_in_brackets(game)}. Cost: {phrases.cost_meaning(game)}."],
        TextTable(header, rows, left=(len(header) - 1,)),
        [f"{stable} {advice}"],
    ]
