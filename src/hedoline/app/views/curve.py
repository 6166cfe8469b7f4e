"""The curve that helps to choose how many groups to make. It is that of the largest category."""

import math
from dataclasses import replace
from typing import Any

from hedoline import workflow as wf
from hedoline.app.intake import intake_of
from hedoline.app.plan import Plan


def curve_key(plan: Plan) -> str:
    """Changes when the curve does. It takes ten solves, so a drag, a name or a rule must not ask for it."""
    category = _largest(intake_of(plan.listing).require_roster())
    values = category.values
    numbers = (str(values.numerators.tolist()), values.denominator, values.unit)
    return str(hash((category.name, numbers, replace(plan.options, k=None))))


def curve_view(plan: Plan) -> dict[str, Any]:
    roster, options = intake_of(plan.listing).require_roster(), plan.options
    (curve,) = wf.curves(replace(roster, categories=(_largest(roster),)), options)
    measure = "Typical share too far away" if options.cost == "cutoff" else "Typical gap"
    where = f" in {curve.category}" if curve.category else ""
    points = [
        point._asdict() | {"typical": point.typical if math.isfinite(point.typical) else None}
        for point in curve.points
    ]
    return {"category": curve.category, "points": points, "caption": f"{measure}{where}, by number of groups"}


def _largest(roster: wf.Roster) -> wf.Category:
    return max(roster.categories, key=lambda category: len(category.values))
