"""Can the rules all hold? That is graph colouring and bin packing at once, and the values play no part."""
