"""Exact analysis of a user's own block diagram."""

from rket.analysis.entry import analyse
from rket.analysis.lifetimes import Exponential, Fixed, Weibull
from rket.analysis.model import Diagram, Link
from rket.analysis.results import Analysis

__all__ = ["Analysis", "Diagram", "Exponential", "Fixed", "Link", "Weibull", "analyse"]
