"""Marking: each student's marks and total, from papers, responses, amendments and awards."""
