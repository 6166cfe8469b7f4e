"""The best sorted equilibrium, exactly: a dynamic programme over pairs of cuts."""
