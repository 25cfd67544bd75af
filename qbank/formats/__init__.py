"""The outside world: print, spreadsheets, scans and LMS files, a module for each format."""
