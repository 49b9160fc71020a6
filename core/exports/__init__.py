"""Results as sheets, workbooks and reports."""
