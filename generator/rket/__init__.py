"""R-ket: the standard list of two-terminal reliability networks."""

__version__ = "1.0.0"
