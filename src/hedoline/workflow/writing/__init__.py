"""An outcome as text, as JSON and as files."""
