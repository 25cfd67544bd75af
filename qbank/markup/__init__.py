"""Question text, which is Markdown with LaTeX maths, as HTML, Typst, Word and plain text."""
