"""The open problem of Hassan, Udriste and Balan: lines along which reliability does not change."""

from fractions import Fraction
from typing import Any

from rket.analysis.formats import read_diagram
from rket.analysis.geometry import Geometry
from rket.analysis.results.analysis import Analysis
from rket.resources import resource
from rket.site.content.rendering import Files, Site

# Each point is as `--point` takes it, with a direction to try where a level line is expected.
_TRIALS = {
    "face": ("0.9,0,0.5,0.5,0.5", (0, 0, 1, 0, 1)),
    "inside": ("0.5,0.6,0.25,0.6,0.2", (0, 5, 0, -2, 0)),
    "usual": ("0.9,0.9,0.9,0.9,0.9", None),
}


def level_line_files(site: Site) -> Files:
    """Return the page on lines in the equi-reliable hypersurfaces of the directed bridge."""
    diagram = read_diagram(resource("examples") / "hassan-bridge.toml")
    geometry, analysis = Geometry(diagram), Analysis(diagram)
    return site.page(
        "equi-reliable-lines/",
        "level_lines.md",
        cuts=analysis.minimal_cuts,
        paths=analysis.minimal_paths,
        trials={name: _trial(geometry, *trial) for name, trial in _TRIALS.items()},
    )


def _trial(geometry: Geometry, text: str, direction: tuple[int, ...] | None) -> dict[str, Any]:
    point = [Fraction(value) for value in text.split(",")]
    return {
        "text": text,
        "found": geometry.lines_through(point),
        "line": direction and geometry.line(point, direction),
    }
