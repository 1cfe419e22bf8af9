"""A diagram in Graphviz's DOT language: blocks on nodes are boxes, blocks on links are labels."""

from rket.analysis.formats.document import block_data
from rket.analysis.model.diagram import Diagram


def to_dot(diagram: Diagram) -> str:
    """Return DOT text. Nodes get plain ids, so that names appear only inside quoted labels."""
    ids = {node: f"n{number}" for number, node in enumerate(diagram.nodes)}
    keyword, arrow = ("digraph", "->") if diagram.directed else ("graph", "--")

    def caption(block: str | None) -> list[str]:
        if block is None:
            return []
        return [block, ", ".join(f"{k} {value}" for k, value in block_data(diagram, block).items())]

    lines = [f"{keyword} diagram {{", "  rankdir=LR;"]
    if diagram.time_unit:
        lines.append(f"  label={_quoted([f'unit of time: {diagram.time_unit}'])};")
    for node, id_ in ids.items():
        block = diagram.node_blocks.get(node)
        label = caption(block) if block == node else [node, *caption(block)]
        if node in diagram.votes:
            label.append(f"needs {diagram.votes[node]}")
        shape = "ellipse" if block is None else "box"
        double = ", peripheries=2" if node in (diagram.source, diagram.target) else ""
        lines.append(f"  {id_} [label={_quoted(label)}, shape={shape}{double}];")
    for start, end, block in diagram.links:
        attributes = "" if block is None else f" [label={_quoted(caption(block))}]"
        lines.append(f"  {ids[start]} {arrow} {ids[end]}{attributes};")
    return "\n".join([*lines, "}", ""])


def _quoted(lines: list[str]) -> str:
    # Graphviz reads backslash escapes and HTML entities in labels.
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;", "\n": "\\n"})
    return '"' + "\\n".join(line.translate(escapes) for line in lines if line) + '"'
