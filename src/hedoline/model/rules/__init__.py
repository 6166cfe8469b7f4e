"""Who may be where, and which moves exist."""
