"""Hedoline beside 1-D k-means packages, in one run: `make bench`."""
