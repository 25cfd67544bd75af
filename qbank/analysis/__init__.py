"""What the marks mean: statistics and attainment. Nothing here reads or writes a file."""
