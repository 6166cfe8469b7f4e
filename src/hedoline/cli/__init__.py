"""The command line: thin commands over `workflow` and `research`."""

import atexit
import gc
import os
import sys
from importlib import import_module
from typing import cast

import click

from hedoline.cli import streams, terminal
from hedoline.model.errors import HedolineError

BAD_INPUT = 2
FAULT = 70
_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000

_MODULE_OF = {
    "app": "app",
    "solve": "organising",
    "check": "organising",
    "optimum": "researching",
    "equilibria": "researching",
    "analyze": "researching",
    "dynamics": "researching",
    "find-cycle": "researching",
    "paper": "paper",
    "sweep": "sweep",
    "search": "search",
}


class _Commands(click.Group):
    """Lists the commands in the order above, and imports only the one that runs."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULE_OF)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULE_OF:
            # Click suggests the nearest name among those that are loaded.
            self.commands = {name: click.Command(name) for name in _MODULE_OF}
            return None
        module = import_module(f"hedoline.cli.{_MODULE_OF[cmd_name]}")
        return cast(click.Command, getattr(module, cmd_name.replace("-", "_")))


@click.group(
    cls=_Commands,
    epilog="Start with 'hedoline app', or with: hedoline solve results.csv -k 4 -o groups.html",
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="hedoline", message="hedoline %(version)s")
def program() -> None:
    """Split people into groups by one number, so that nobody would rather be in another group."""


def main() -> None:
    """Run a command. Whatever goes wrong ends in a message and an exit code, never in a traceback."""
    # Frequent collections during imports, and a last one at exit, would add a tenth to a club-sized job.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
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
