"""From bytes to cells: formats, encodings and separators."""
