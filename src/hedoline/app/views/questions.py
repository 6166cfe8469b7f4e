"""The questions that the page asks about a plan."""

from collections.abc import Callable, Mapping
from typing import Any

from hedoline import workflow as wf
from hedoline.app.intake import intake_of
from hedoline.app.plan import Plan, field
from hedoline.app.saved_settings import restored
from hedoline.app.views.board import board_view
from hedoline.app.views.curve import curve_key, curve_view
from hedoline.app.views.person import person_view
from hedoline.app.views.rows import people_view, source_view, summary
from hedoline.model.errors import HedolineError
from hedoline.tables import Doubt, DoubtError

Json = dict[str, Any]


def _try(plan: Plan, question: Mapping[str, Any]) -> Json:
    """A new file's saved settings, and whether it is fit to open, as is one whose doubt has answers."""
    intake = intake_of(plan.listing)
    if saved := restored(plan):
        return {"error": None, "has_table": True, "saved": saved}
    is_fit = intake.error is None or bool(_as_doubt(intake.error).answers)
    return {"error": None if is_fit else str(intake.error), "has_table": intake.table is not None}


def _view(plan: Plan, question: Mapping[str, Any]) -> Json:
    """All that the page draws. The people are left out if it has them already."""
    intake = intake_of(plan.listing)
    roster = None if intake.error else intake.roster
    people = people_view(intake)
    doubts = [*intake.assumed, *(roster.doubts if roster else ())]
    view: Json = {
        "source": source_view(intake),
        "summary": summary(roster) if roster else "",
        "people_key": people and people["key"],
        "people": None if people and people["key"] == field(question, "known_people", str, "") else people,
        "notes": roster.notes if roster else (),
        "doubts": [doubt.as_dict() | {"assumed": doubt in intake.assumed} for doubt in doubts],
    }
    try:
        return view | {"board": board_view(plan), "curve_key": curve_key(plan), "error": None}
    except HedolineError as error:
        return view | {"board": None, "error": _as_doubt(error).as_dict() | {"is_about": _topic(roster)}}


def _topic(roster: wf.Roster | None) -> str:
    """Where the user might look for the cause of an error."""
    if roster is None:
        return "reading"
    return "rules" if any(category.rules for category in roster.categories) else "settings"


def _as_doubt(error: HedolineError) -> Doubt:
    return error.doubt if isinstance(error, DoubtError) else Doubt(str(error))


def _curves(plan: Plan, question: Mapping[str, Any]) -> Json:
    return curve_view(plan)


def _person(plan: Plan, question: Mapping[str, Any]) -> Json:
    return person_view(plan, field(question, "row", int))


QUESTIONS: dict[str, Callable[[Plan, Mapping[str, Any]], Json]] = {
    "try": _try,
    "view": _view,
    "curves": _curves,
    "person": _person,
}
