"""Who is in a table: their values, names, rules and categories."""
