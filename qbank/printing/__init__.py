"""Prints question papers (PDF and Word) and marking schemes (PDF)."""
