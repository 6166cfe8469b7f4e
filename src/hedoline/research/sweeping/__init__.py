"""Many seeded random games over a grid of settings, with one saved row for each."""
