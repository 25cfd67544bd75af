"""Reading and writing spreadsheets: rosters, answer sheets, award files and marks.

`reader` turns a file of any format into rows of text, and `writer` writes CSV and XLSX.
"""
