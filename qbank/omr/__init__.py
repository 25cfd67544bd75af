"""Bubble sheets (optical mark recognition): printing them, and reading their scans.

Only reading needs the scan extra.
"""
