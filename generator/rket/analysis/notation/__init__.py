"""Diagrams written as text: expressions, and lists of minimal paths or cuts."""
