"""Files to take away: CSV, workbook, HTML report, and a committee's document as HTML or Word."""
