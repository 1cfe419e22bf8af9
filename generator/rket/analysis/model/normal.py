"""The upper tail of the standard normal distribution, to full relative accuracy at any z."""

import math

import numpy as np

from rket.analysis.model.life_protocol import Floats

_FAR = 10.0
"""Past this z the tail comes from a continued fraction, since erfc would underflow near 38."""
_TERMS = 20
"""The depth of that continued fraction, which is then exact in floating point."""
_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2
_erfc = np.vectorize(math.erfc, otypes=[np.float64])


def exposure(z: Floats) -> Floats:
    """Return −ln(1 − Φ(z))."""
    with np.errstate(all="ignore"):
        lesser = tail(abs(z))
        near = np.where(z < 0, -np.log1p(-lesser), -np.log(lesser))
        return np.where(z > _FAR, np.log(_far_hazard(z)) - _log_density(z), near)


def hazard(z: Floats) -> Floats:
    """Return φ(z) / (1 − Φ(z))."""
    with np.errstate(all="ignore"):
        return np.where(z > _FAR, _far_hazard(z), np.exp(_log_density(z)) / tail(z))


def tail(z: Floats) -> Floats:
    """Return 1 − Φ(z)."""
    chances: Floats = _erfc(z / math.sqrt(2)) / 2
    return chances


def _log_density(z: Floats) -> Floats:
    return -z * z / 2 - _LOG_ROOT_TWO_PI


def _far_hazard(z: Floats) -> Floats:
    """Return Laplace's continued fraction z + 1/(z + 2/(z + 3/(z + …)))."""
    value = z
    for numerator in range(_TERMS, 0, -1):
        value = z + numerator / value
    return value
