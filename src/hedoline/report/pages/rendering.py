"""Filling a template, so that users' text stays text."""

from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from hedoline.model.words import counted
from hedoline.report.layout import printable
from hedoline.report.phrases import group_called


def render(template: str, **facts: Any) -> str:
    """The page that one of the files in templates/ describes."""
    return _templates().get_template(template).render(facts)


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("hedoline.report.pages"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda shown: printable(shown) if type(shown) is str else shown,
    )
    templates.globals.update(counted=counted, group_called=group_called)
    return templates
