"""Exact values, costs, games, results and errors. Imports NumPy and nothing else."""
