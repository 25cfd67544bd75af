"""Helpers that know nothing of exams: files, YAML, workers, plurals and lists."""
