"""Exact analysis of a user's own block diagram."""
