"""Find an equilibrium."""
