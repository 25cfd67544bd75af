"""Bubble sheets: their geometry, and printing them. Nothing here needs the scan extra."""
