"""Reading and writing spreadsheets: rosters, answer sheets, award files and marks."""
