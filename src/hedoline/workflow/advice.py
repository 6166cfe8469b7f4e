"""Notes on groups that are right but perhaps not what the user wanted."""

from collections.abc import Iterator

from hedoline.model.results import Solution, Verdict, structure_of
from hedoline.report.named_results import Named

_WILD_RATIO = 4  # of the largest group's size to the smallest's


def advice(named: Named) -> Iterator[str]:
    """The notes for one result."""
    if isinstance(named.result, Solution):
        yield from _on_sizes(named.result)
    if isinstance(named.result, Verdict):
        yield from _on_pins(named)


def _on_sizes(result: Solution) -> Iterator[str]:
    rules, sizes = result.game.rules, structure_of(result).sizes
    smallest, largest = int(sizes.min()), int(sizes.max())
    if rules.swaps or rules.per_group or rules.largest == 1 or rules.count == 1:
        return
    if smallest > 1 and largest < _WILD_RATIO * smallest:
        return
    least = max(2, rules.count // (2 * len(sizes)))
    k = min(len(sizes), rules.count // least)
    if least > smallest:
        finding = (
            "Someone is alone in a group"
            if smallest == 1
            else f"The sizes range from {smallest:,} to {largest:,}"
        )
        flags = (
            f"-k {k} --min-size {least}"
            if k * rules.largest >= rules.count
            else "--min-size 2 and a higher --max-size"
        )
        yield f"{finding}. To avoid that, give a smallest size, such as {flags}."
    else:
        yield f"The sizes range from {smallest:,} to {largest:,}. --min-size and --max-size even them out."


def _on_pins(named: Named) -> Iterator[str]:
    """A pin says who is with whom, so a check passes one whose name another group goes by."""
    codes = structure_of(named.result).people_codes
    for name, people in named.game.rules.people.pinned_to.items():
        actual = named.names[codes[people[0]]]
        if name in named.names and actual != name and not named.breaches:
            yield (
                f'{named.who(people[0])} is pinned to "{name}" but is in "{actual}". '
                f'The check takes that group for "{name}", although another goes by that name.'
            )
