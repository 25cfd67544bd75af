"""Parse LaTeX formulas strictly into a tree, and render that in each output format."""
