"""Other ways to read a column than as it is written, and the rule for choosing among them."""
