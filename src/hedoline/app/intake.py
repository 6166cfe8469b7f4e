"""From a file and its edits to a roster, or as far as that can get."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from hedoline import tables
from hedoline import workflow as wf
from hedoline.app import limits
from hedoline.app.amending import amended, chosen_columns, with_unit
from hedoline.app.plan import Edit, Listing, Source
from hedoline.model.errors import HedolineError
from hedoline.tables import Doubt, DoubtError, ReadOptions, Table

_NO_COLUMNS = wf.Columns()


@dataclass(frozen=True, eq=False)
class Intake:
    """With an `error`, the rest is whatever can be shown to help correct it."""

    reading: ReadOptions  # the user's, and what was assumed
    assumed: tuple[Doubt, ...] = ()  # each was taken to have its first answer
    table: Table | None = None
    unedited_rows: int = 0
    chosen: wf.Columns = _NO_COLUMNS  # as the user's own file has them
    columns: wf.Columns = _NO_COLUMNS  # as the edited table has them
    roster: wf.Roster | None = None
    error: HedolineError | None = None

    def require_roster(self) -> wf.Roster:
        if self.error is not None:
            raise self.error.with_traceback(None)
        assert self.roster is not None
        return self.roster


@lru_cache(maxsize=4)
def intake_of(listing: Listing) -> Intake:
    """Where the only question is which sheet or column, groups come first and the question beside them."""
    intake = _attempt(listing, Intake(listing.source.reading))
    for option in ("sheet", "column"):
        if isinstance(intake.error, DoubtError) and _only_chooses(intake.error.doubt, option):
            doubt = intake.error.doubt
            reading = intake.reading.updated(doubt.answers[0].options)
            intake = _attempt(listing, Intake(reading, (*intake.assumed, doubt)))
    return intake if intake.error is None else replace(intake, roster=_roster_to_show(intake))


def _only_chooses(doubt: Doubt, option: str) -> bool:
    return bool(doubt.answers) and all(set(answer.options) == {option} for answer in doubt.answers)


def _attempt(listing: Listing, intake: Intake) -> Intake:
    try:
        table = _table_of(listing.source._replace(reading=intake.reading))
        chosen = chosen_columns(table, dict(listing.roles))
        intake = replace(intake, table=table, unedited_rows=len(table), chosen=chosen)
        table, columns = amended(table, chosen, _with_units(listing.edits, table, intake.reading))
        intake = replace(intake, table=table, columns=columns)
        return replace(intake, roster=wf.read_roster(table, intake.reading, columns))
    except HedolineError as error:
        return replace(intake, error=error)


def _with_units(edits: tuple[Edit, ...], table: Table, reading: ReadOptions) -> tuple[Edit, ...]:
    if any(edit.kind in ("add", "cell") for edit in edits):
        with suppress(HedolineError):  # the edits may be what makes the column readable
            column = tables.read_column(table, options=replace(reading, skip_invalid=True))
            return tuple(with_unit(edit, column) for edit in edits)
    return edits


@lru_cache(maxsize=2)
def _table_of(source: Source) -> Table:
    table = tables.read_bytes(source.data, source.name, options=source.reading)
    if len(table) > limits.ROWS:
        raise HedolineError(limits.TOO_MANY_ROWS)
    return table


def _roster_to_show(intake: Intake) -> wf.Roster | None:
    """The rows without their rules and their unreadable cells, so that those can be seen and corrected."""
    if intake.table is None:
        return None
    lenient = [replace(intake.reading, skip_invalid=True)]
    if isinstance(intake.error, DoubtError):
        lenient += [lenient[0].updated(answer.options) for answer in intake.error.doubt.answers[:1]]
    for reading in lenient:
        with suppress(HedolineError):
            return wf.read_roster(intake.table, reading)
    return None
