"""Exports to learning management systems: one pipeline, and a last step for each format."""
