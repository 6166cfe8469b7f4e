"""What the page shows, as plain JSON values."""
