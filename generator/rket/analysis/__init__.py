"""Exact analysis of a user's own block diagram."""

from rket.analysis.entry import analyse
from rket.analysis.model.account import Account
from rket.analysis.model.diagram import Diagram, Link
from rket.analysis.model.lives import Exponential, Fixed, Life, Lognormal, Weibull
from rket.analysis.model.repair import Repair
from rket.analysis.results.analysis import Analysis

__all__ = [
    "Account",
    "Analysis",
    "Diagram",
    "Exponential",
    "Fixed",
    "Life",
    "Link",
    "Lognormal",
    "Repair",
    "Weibull",
    "analyse",
]
