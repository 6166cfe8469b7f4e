"""The seeded search for larger games. Floats guide it, and the exact check judges what it finds."""
