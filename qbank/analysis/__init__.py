"""Analyses an exam's marks: item statistics, key checks, copying and outcome attainment.

Nothing here reads or writes a file.
"""
