"""Which rows and which column of a file are the data."""
