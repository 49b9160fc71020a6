"""Uploading and editing any table."""
