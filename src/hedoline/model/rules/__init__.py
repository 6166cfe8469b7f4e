"""The kind of move, the size bounds, and the rules on people."""
