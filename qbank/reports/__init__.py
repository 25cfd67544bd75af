"""Writes an exam's report: an HTML page, CSV tables, a workbook and feedback slips."""
