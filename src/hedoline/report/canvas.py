"""The former place of pictures/canvas.py, until its last importers have moved."""

from hedoline.report.pictures.canvas import *  # noqa: F403
