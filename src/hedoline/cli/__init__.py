"""The command line: thin commands over `workflow` and `research`."""

import os
import sys

import click

from hedoline.cli import organising, paper, researching, search, streams, sweep, terminal
from hedoline.cli.app import app as app_command
from hedoline.model.errors import HedolineError

BAD_INPUT = 2
FAULT = 70

_COMMANDS = (
    app_command,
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
)


class _InOrder(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


@click.group(
    cls=_InOrder,
    commands=_COMMANDS,
    epilog="Start with 'hedoline app', or with: hedoline solve results.csv -k 4 -o groups.html",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="hedoline", message="hedoline %(version)s")
def program() -> None:
    """Split people into groups by one number, so that nobody would rather be in another group."""


def main() -> None:
    """Run a command. Whatever goes wrong ends in a message and an exit code, never in a traceback."""
    with streams.guarded():
        _run()


def _run() -> None:
    try:
        with terminal.showing_progress():
            program(prog_name="hedoline", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        sys.exit(BAD_INPUT)
    except (click.Abort, KeyboardInterrupt):
        terminal.note("Interrupted before the result was ready.", "Stopped")
        sys.exit(terminal.INTERRUPTED)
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
