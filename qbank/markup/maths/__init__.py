"""LaTeX formulas: read strictly into one tree, from which every output is written."""
