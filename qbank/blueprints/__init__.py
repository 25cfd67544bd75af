"""Blueprints: reading one, picking its templates to make an exam, and drawing the papers."""
