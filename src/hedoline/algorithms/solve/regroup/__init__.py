"""Next week: an equilibrium close to earlier groups, which keep their names."""
