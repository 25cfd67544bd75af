"""Reading, checking and drawing templates."""
