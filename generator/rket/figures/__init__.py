"""Figures: layout geometry first, then drawing with matplotlib."""
