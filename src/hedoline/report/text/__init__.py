"""What each kind of result says about itself, as lines and tables."""
