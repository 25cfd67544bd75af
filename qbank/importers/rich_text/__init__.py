"""Convert HTML, TeX, MathML and Word equations to the Markdown of a template."""
