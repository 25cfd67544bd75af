"""Exports questions to learning management systems: one pipeline, and a writer for each format."""
