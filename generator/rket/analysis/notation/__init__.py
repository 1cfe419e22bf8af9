"""Diagrams written as text: expressions, and lists of minimal paths or cuts."""

from rket.analysis.notation.expressions import parse_expression
from rket.analysis.notation.set_lists import diagram_of_cuts, diagram_of_paths

__all__ = ["diagram_of_cuts", "diagram_of_paths", "parse_expression"]
