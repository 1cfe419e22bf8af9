import numpy as np
import pytest

from rket.figures.contour import contour_surface, default_levels, level_curves

AXIS = np.linspace(0, 1, 101)


def test_curves_lie_on_their_level():
    (curve,) = level_curves(np.outer(AXIS**2, AXIS), 0.3)
    assert curve[:, 0] * curve[:, 1] ** 2 == pytest.approx(0.3, abs=1e-4)


def test_levels_suit_a_narrow_range():
    assert default_levels(0.99991, 0.99997) == [0.99992, 0.99993, 0.99994, 0.99995, 0.99996]


def test_every_curve_is_labelled_and_names_stay_text():
    svg = contour_surface(np.outer(AXIS, AXIS), "<b>", "y", [0.25, 0.999]).svg()
    assert all(text in svg for text in (">0.25<", ">0.999<", "&lt;b&gt;"))
    assert "R = 1 everywhere" in contour_surface(np.ones((3, 3)), "x", "y").svg()
