"""The one function that takes any description of a diagram to its analysis."""

import os
from typing import TYPE_CHECKING, Any

from rket.analysis.engine.budget import MEMORY
from rket.analysis.model.diagram import Diagram
from rket.analysis.model.lives import Fixed, Number
from rket.analysis.results.analysis import MAX_LISTED, Analysis
from rket.errors import RketError

if TYPE_CHECKING:
    import networkx


def analyse(
    diagram: "Diagram | str | os.PathLike[str] | networkx.Graph | None" = None,
    /,
    *,
    expr: str | None = None,
    reliability: Number | Fixed | None = None,
    rate: float | None = None,
    time: float | None = None,
    target_reliability: Number | None = None,
    max_listed: int = MAX_LISTED,
    memory: float = MEMORY,
    thorough: bool = False,
    **reading: Any,
) -> Analysis:
    """Analyse a `Diagram`, a file, a networkx graph, or the expression or catalogue name `expr`.

    `reliability` or `rate` is the data for blocks that have none, and lives are evaluated at
    `time`. Lists longer than `max_listed` are only counted. The engine stays within `memory` GiB,
    and unless `thorough` it leaves out any secondary result that would take many seconds. Other
    arguments, such as `source` and `target`, go to the reader of the file or the graph.

    >>> result = analyse(expr="kofn(2,A,B,C)", reliability=0.8)
    >>> round(result.reliability, 12), result.ket, result.minimal_cuts
    (0.896, [0, 3, -2], [['A', 'B'], ['A', 'C'], ['B', 'C']])
    """
    return Analysis(
        _diagram(diagram, expr, reading),
        reliability,
        time,
        rate=rate,
        target_reliability=target_reliability,
        max_listed=max_listed,
        memory=memory,
        thorough=thorough,
    )


def _diagram(given: object, expr: str | None, reading: dict[str, Any]) -> Diagram:
    if (given is None) == (expr is None):
        raise RketError("give either a diagram or an expression")
    if reading and (expr is not None or isinstance(given, Diagram)):
        raise RketError(f"{next(iter(reading))!r} applies only to a file or a graph, if at all")
    if isinstance(given, Diagram):
        return given
    if expr is not None:
        from rket.analysis.notation.expressions import parse_expression

        return parse_expression(expr)

    import networkx

    from rket.analysis.formats import from_networkx, read_diagram

    if isinstance(given, str | os.PathLike):
        return read_diagram(given, **reading)
    if isinstance(given, networkx.Graph):
        return from_networkx(given, **reading)
    raise RketError(f"expected a Diagram, a path or a networkx graph, not a {type(given).__name__}")
