"""Cooperation: would several agents all gain by moving together? See docs/proofs/cooperation.md."""

from hedoline.algorithms.stability.coalitions.deviations import deviation

__all__ = ["deviation"]
