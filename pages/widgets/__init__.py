"""Inputs, tables and visitor state that pages share."""
