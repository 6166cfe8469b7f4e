"""Costs. Each is defined in one module, and the algorithms see only the interfaces in `base`."""
