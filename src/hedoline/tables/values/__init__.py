"""From the cells of one column to exact values, and the doubts on the way."""
