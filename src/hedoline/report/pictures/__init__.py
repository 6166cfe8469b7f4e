"""Pictures of results. Importing this package loads Matplotlib, in spite of the user's set-up."""

import os
import sys
from contextlib import suppress

from hedoline.model.errors import HedolineError


def _load_matplotlib() -> None:
    """Matplotlib refuses to load if MPLBACKEND names a backend that is not installed.

    That happens when a notebook starts a command in another environment. Pictures need no backend, so it is
    set afterwards, for the sake of the caller's own plots, and only if it can be.
    """
    backend = os.environ.pop("MPLBACKEND", None)
    try:
        import matplotlib
    except UnicodeDecodeError:
        raise HedolineError("Matplotlib cannot read your matplotlibrc file. Save that as UTF-8.") from None
    finally:
        if backend is not None:
            os.environ["MPLBACKEND"] = backend
    if backend:
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend


if "matplotlib" not in sys.modules:
    _load_matplotlib()
