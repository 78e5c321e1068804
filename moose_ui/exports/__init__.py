"""Files to take away: CSV, workbook and HTML report."""
