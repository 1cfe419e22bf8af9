"""The one model of a user's system, which every reader produces and the engine takes."""

# A pickle made by release 1.0 looks for these here.
from rket.analysis.model.diagram import Diagram, Link, _Frozen

__all__ = ["Diagram", "Link", "_Frozen"]
