"""Who is with whom, and which rules that breaks."""
