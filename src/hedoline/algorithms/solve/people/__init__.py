"""Games with rules on people: together, apart and pinned (docs/proofs/rules-on-people.md)."""

from hedoline.algorithms.solve.people.solutions import allowed_structure, cheap_structure, solve_with_people

__all__ = ["allowed_structure", "cheap_structure", "solve_with_people"]
