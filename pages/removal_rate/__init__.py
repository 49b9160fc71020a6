"""Removal-rate control."""
