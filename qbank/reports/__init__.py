"""The report on an exam: a page, a workbook and the students' slips."""
