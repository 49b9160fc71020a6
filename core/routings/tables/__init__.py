"""Routings as ERP systems export them: in a table of their own, or as an order's rows."""
