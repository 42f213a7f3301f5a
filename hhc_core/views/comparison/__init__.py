"""A comparison as tables, curves, a workbook and a report."""
