"""Pages to hand out: each is one HTML file that needs nothing else."""
