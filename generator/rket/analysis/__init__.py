"""Exact analysis of a user's own block diagram."""

from rket.analysis.entry import analyse
from rket.analysis.model.diagram import Diagram, Link
from rket.analysis.model.lives import Exponential, Fixed, Weibull
from rket.analysis.results.analysis import Analysis

__all__ = ["Analysis", "Diagram", "Exponential", "Fixed", "Link", "Weibull", "analyse"]
