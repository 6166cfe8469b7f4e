"""The optimum of an Average-Jump game, which is sorted."""
