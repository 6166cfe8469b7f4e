"""The user's table with the groups added, as CSV, TSV or xlsx."""
