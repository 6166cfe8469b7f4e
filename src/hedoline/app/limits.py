"""How much the app takes. The command line takes far more."""

_UPLOAD_MEGABYTES = 20

UPLOAD_BYTES = _UPLOAD_MEGABYTES * 1_000_000
UPLOAD_LIMIT = f"{_UPLOAD_MEGABYTES} MB"
ROWS = 200_000

_REMEDY = "Save only the rows and columns that you need, or use `hedoline solve`, which takes far more."
TOO_LARGE = f"The file is larger than {UPLOAD_LIMIT}, which is the app's limit. {_REMEDY}"
TOO_MANY_ROWS = f"The file has more than {ROWS:,} rows, which is the app's limit. {_REMEDY}"
