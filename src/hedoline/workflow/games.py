"""From a category and options to a game, and from its errors back to people's names."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from hedoline import tables
from hedoline.model.errors import HedolineError, RuleError
from hedoline.model.game import Game
from hedoline.model.rules.bounds import equal_sizes
from hedoline.model.rules.people import PeopleRules
from hedoline.workflow.people.categories import Category
from hedoline.workflow.people.table_roster import Roster
from hedoline.workflow.settings import GameOptions


def game_of(
    category: Category, options: GameOptions, k: int | None, labels: Sequence[str] | None = None
) -> Game:
    """The game with this k. With `options.swap`, the `labels` give the sizes."""
    threshold, rules = None, category.rules
    if options.threshold is not None:
        threshold = tables.parse_number(options.threshold, category.values.unit, "--threshold")
    return Game(
        category.line,
        k,
        sizes=_fixed_sizes(category, options, k, labels),
        cost=options.cost,
        threshold=threshold,
        isolation=options.isolation,
        min_size=options.min_size,
        max_size=options.max_size,
        together=rules.together,
        apart=rules.apart,
        pinned=rules.pinned,
        utility=options.utility,
        _guests=len(category.guest_rows),
    )


def _fixed_sizes(
    category: Category, options: GameOptions, k: int | None, labels: Sequence[str] | None
) -> Sequence[int] | None:
    sizes: Sequence[int] | None = options.sizes
    if options.equal_sizes:
        if sizes or k is None:
            raise HedolineError(
                "--equal-sizes needs -k, and replaces --sizes. Use it as in: -k 4 --equal-sizes."
            )
        sizes = equal_sizes(len(category.rows), k)
    if options.swap and not sizes:
        if labels is None:
            raise HedolineError(
                "--swap keeps the sizes of existing groups. Give --group-column, or use --sizes."
            )
        sizes = [size for _, size in sorted(Counter(labels).items())]
    if sizes and category.rules:
        raise HedolineError(
            "With fixed sizes people can only swap, which does not go with --together, --apart or --pin. "
            f"Give -k {len(sizes)} --min-size {min(sizes)} --max-size {max(sizes)} instead."
        )
    return sizes


def labels_of(roster: Roster, category: Category, groups: Sequence[str]) -> list[str]:
    """Each person's group, from one name for each row. Someone without a value follows their party or pin."""
    labels = of_people(category, groups)
    rules = PeopleRules(category.rules.together, (), category.rules.pinned)
    for guest in range(len(category.values), len(labels)):
        party = rules.party_of(guest)
        known = (labels[member] for member in (guest, *party.members) if labels[member])
        labels[guest] = next(known, str(party.pin or ""))
    if blank := [person for person, label in enumerate(labels[: len(category.values)]) if not label]:
        cells = roster.table.cite(roster.column.index, category.rows[blank])
        raise HedolineError(
            f"Some rows have a value but no group: {cells}. Give each a group, or clear its value."
        )
    return labels


def of_people(category: Category, groups: Sequence[str]) -> list[str]:
    """Each person's group, from one name for each row."""
    return [groups[row].strip() for row in category.rows.tolist()]


def fitting_counts(count: int, options: GameOptions) -> range:
    """The k at which bounds that are common to all groups hold this many people."""
    least, most = options.min_size, options.max_size
    fewest = -(-count // most) if isinstance(most, int) and most > 0 else 1
    return range(fewest, (count // least if isinstance(least, int) and least > 0 else count) + 1)


@contextmanager
def naming_errors(roster: Roster, category: Category) -> Iterator[None]:
    """Errors from within call people by name and row, and say which category they are about."""
    where = f'In the category "{category.name}": ' if category.name else ""
    try:
        yield
    except RuleError as error:
        raise HedolineError(where + error.text(lambda person: cited(roster, category, person))) from None
    except HedolineError as error:
        if not where:
            raise
        raise HedolineError(f"{where}{error}") from None


def cited(roster: Roster, category: Category, person: int) -> str:
    """'Runner 017 (row 19)', so that the cell to correct is easy to find."""
    row = int(category.rows[person])
    name, place = roster.names([row])[0], f"row {roster.table.row_number(row)}"
    return place if name == place else f"{name} ({place})"
