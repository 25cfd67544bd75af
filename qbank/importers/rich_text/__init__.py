"""HTML, TeX, MathML and Word's equations as the Markdown of a template."""
