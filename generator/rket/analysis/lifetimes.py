"""Where a pickle made by release 1.0 looks for a life. The classes are in `model.lives`."""

from rket.analysis.model.lives import Exponential, Fixed, Weibull

__all__ = ["Exponential", "Fixed", "Weibull"]
