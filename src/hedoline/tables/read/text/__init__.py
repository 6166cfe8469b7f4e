"""Lines of text: their encoding, and what divides their cells."""
