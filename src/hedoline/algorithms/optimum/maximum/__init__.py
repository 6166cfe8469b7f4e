"""The Max-Jump optimum, whose groups may lie one inside another."""
