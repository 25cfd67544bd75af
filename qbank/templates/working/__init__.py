"""The working of numerical parts, derived from a template's steps as a textbook sets it out."""

from qbank.templates.working.steps import working_of

__all__ = ["working_of"]
