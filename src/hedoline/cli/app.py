"""`hedoline app`: the page in the browser."""

from pathlib import Path

import click

from hedoline.cli import terminal
from hedoline.cli.options import flag, option


@click.command()
@click.argument("file", required=False, type=click.Path(path_type=Path))
@option("--port", "N", "The port to listen on; 0 takes a free one.", type=click.IntRange(0, 65535))
@flag("--no-browser", "Only print the address.")
def app(file: Path | None, port: int | None, no_browser: bool) -> None:
    """Make groups in your browser: drop a file, drag names, print.

    It runs on this computer alone, and needs no network.
    """
    import webbrowser

    from hedoline.app.http.serving import serve

    def announce(address: str) -> None:
        terminal.show(address)
        terminal.note("Open that address in your browser. Keep this window open, and press Ctrl-C to stop.")
        if not no_browser:
            webbrowser.open(address)

    serve(file, port, announce)
