"""All structures of a small game."""
