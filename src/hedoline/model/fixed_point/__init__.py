"""Values as integers: exact, or with a known error. Sums over them are always exact."""
