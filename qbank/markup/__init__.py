"""Render question text, which is Markdown with LaTeX maths, as HTML, Typst, Word or plain text."""
