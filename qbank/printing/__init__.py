"""Papers and marking schemes, as PDF and Word files."""
