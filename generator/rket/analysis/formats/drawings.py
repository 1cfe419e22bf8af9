"""What a graph editor such as yEd adds to a graph, in GraphML or GML: arrowheads and groups."""

from collections.abc import Container, Iterable

from rket.analysis.formats.draft import Draft
from rket.analysis.formats.graphs import Edge, is_decoration
from rket.analysis.formats.node_names import Attributes
from rket.analysis.formats.problems import listed, shown
from rket.analysis.formats.values import is_missing
from rket.errors import RketError, option


def as_drawn(edges: list[Edge], arrows: list[tuple[bool, bool] | None], draft: Draft) -> list[Edge]:
    """Direct edges by their arrowheads, at the start and at the end, where a drawing has them.

    yEd stores every edge as directed, from where the pen went down.
    """
    drawn, changed = [], 0
    for edge, heads in zip(edges, arrows, strict=True):
        if heads is not None and edge.directed and heads != (False, True):
            changed += 1
            is_reversed = heads == (True, False)
            ends = (edge.end, edge.start) if is_reversed else (edge.start, edge.end)
            edge = Edge(*ends, edge.attributes, is_reversed)
        drawn.append(edge)
    if changed and draft.options.directed:
        draft.note(f"edges go the way they are stored, as {option('directed')} is given")
        return edges
    if changed and draft.options.directed is None:
        draft.warn(
            f"{changed:,} of the {len(edges):,} edges are not drawn the way they are stored, and are "
            "read as drawn: an edge with no arrowhead, or with two, works both ways; to take them "
            f"as stored, give {option('directed=True', '--directed')}"
        )
    return drawn


def check_group(group: str, attributes: Attributes, draft: Draft) -> None:
    """Warn of the data on a group of nodes, which is only a box drawn around them."""
    titles = [t for t, value in attributes.items() if not (is_missing(value) or is_decoration(t))]
    if titles:
        draft.warn(
            f"the group {shown(group)} is no block, and its {listed(titles)} is not used; if its "
            "nodes fail together, give each the same block"
        )


def check_ends(ends: Iterable[str], groups: Container[str]) -> None:
    """Refuse an edge that ends at a group."""
    for end in ends:
        if end in groups:
            raise RketError(f"it ends at the group {shown(end)}; join it to a node inside")
