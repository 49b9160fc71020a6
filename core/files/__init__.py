"""Reading users' tables and writing files for them."""
