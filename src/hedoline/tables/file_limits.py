"""How large a file may be. Each limit is far above real use and is checked before the work it bounds."""

from hedoline.model.errors import HedolineError

FILE_BYTES = 2_000_000_000  # below 2**31, so that positions fit in int32
ROWS = 50_000_000
COLUMNS = 16_384
CELLS = 300_000_000
CELL_BYTES = 1_000_000
UNPACKED_BYTES = 1_000_000_000
SHEET_CELLS = 50_000_000
PAGE_CELLS = 5_000_000
SKIPPED_ROWS = 1_000_000


def require_within(amount: int, limit: int, what: str, remedy: str = "Split it into smaller files.") -> None:
    if amount > limit:
        raise HedolineError(f"The file has more than {limit:,} {what}, which is the limit. {remedy}")
