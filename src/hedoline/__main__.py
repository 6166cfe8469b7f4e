"""`python -m hedoline`."""

from hedoline.cli import main

main()
