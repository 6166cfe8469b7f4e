"""Thin commands over the other rooms."""

import os
import sys

import typer

from hedoline.cli import organising, paper, researching, search, sweep, terminal
from hedoline.model.errors import HedolineError

BAD_INPUT = 2
FAULT = 70

app = typer.Typer(
    help="Split people into groups by one number, so that nobody would rather be in another group.",
    epilog="Start with: hedoline solve results.csv -k 4 -o groups.html",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

for command in (
    organising.solve,
    organising.check,
    researching.optimum,
    researching.equilibria,
    researching.analyze,
    researching.dynamics,
    researching.find_cycle,
    paper.paper,
    sweep.sweep,
    search.search,
):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"hedoline {version('hedoline')}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_show_version, help="Show the version."),
) -> None:
    pass


def main() -> None:
    """Run a command. Whatever goes wrong ends in a message and an exit code, never in a traceback."""
    terminal.prepare_streams()
    try:
        with terminal.showing_progress():
            app(prog_name="hedoline")
    except HedolineError as error:
        terminal.note(str(error), "Error")
        sys.exit(BAD_INPUT)
    except MemoryError:
        terminal.note("There is not enough memory for this job. Use fewer rows or fewer groups.", "Error")
        sys.exit(BAD_INPUT)
    except OSError as error:
        terminal.note(f"{error}. Check the path, its permissions and the free space.", "Error")
        sys.exit(BAD_INPUT)
    except Exception as error:
        if os.environ.get("HEDOLINE_DEBUG"):
            raise
        terminal.note(
            f"Hedoline itself failed ({error!r}). Set HEDOLINE_DEBUG=1 for details to report.", "Error"
        )
        sys.exit(FAULT)
