"""The Cutoff-Jump optimum, for which no polynomial method is known: a heuristic, and lower bounds."""
