"""Looking for small games with a remarkable property, and shrinking what is found."""
