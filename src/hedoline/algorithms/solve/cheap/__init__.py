"""Cheap sorted structures, stable or not, found in floats: starts and bounds, never verdicts."""
