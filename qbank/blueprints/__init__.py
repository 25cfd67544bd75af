"""Blueprint and roster to papers."""
