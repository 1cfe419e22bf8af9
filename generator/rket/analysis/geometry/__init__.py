"""The geometry of a small diagram's reliability polynomial, after Hassan, Udriste and Balan."""

from rket.analysis.geometry.hypersurface import Geometry

__all__ = ["Geometry"]
