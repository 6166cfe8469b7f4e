"""Check, solve, optimum, enumeration and dynamics. Imports the model only."""
