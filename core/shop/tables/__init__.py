"""A shop as people write it and as ERP systems export it."""
