"""Is this stable, and who would move?"""
