"""Reading the question banks that teachers already have: a module for each format."""
