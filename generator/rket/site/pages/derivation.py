"""One network worked by hand, after Graham, Khan and Nasriani: the STOP rules, then Z."""

from fractions import Fraction
from itertools import count

from markupsafe import Markup

from rket.figures.entry_diagram import diagram_svg
from rket.measures.structure import ket_of
from rket.networks.letters import letter
from rket.networks.names import parse
from rket.networks.tree import Node, offsets
from rket.site.content.rendering import Files, Site

_WORKED = "SPPSP"
# A series takes rule 2. A parallel takes rules 1, 3 and 1. The two kinds alternate down the tree.
_RULES = {"series": (2, 1, 3, 1), "parallel": (1, 3, 1, 2)}


def derivation_files(site: Site) -> Files:
    """Return the page that goes from a diagram to its moments."""
    node = parse(_WORKED)
    ket = ket_of(node)
    powers = range(1, node.blocks + 1)
    return {"derivation/diagram.svg": diagram_svg(node)} | site.page(
        "derivation/",
        "derivation.md",
        node=node,
        ket=ket,
        steps=stop_steps(node),
        z=[[j if j == i else 0 for j in powers] for i in powers],
        divided={k: [Fraction(r, j**k) for j, r in enumerate(ket.coefficients, 1)] for k in (1, 2)},
    )


def stop_steps(node: Node) -> list[tuple[int, Markup]]:
    """Return each rule in turn, with a series-parallel network's reliability once it is applied."""
    steps: list[tuple[int, Markup]] = []
    rules = _RULES[node.kind]
    for done in count():
        after = _reliability(node, 0, done + 1)
        if after == _reliability(node, 0, done):
            break
        steps.append((rules[done % len(rules)], Markup(after)))
    return steps


def _reliability(node: Node, first: int, steps: int) -> str:
    """Write R of the part whose first block is `first`, after so many rules."""
    if steps == 0 or not node.children:
        return _symbol("R", node, first)
    parts = [(child, first + at) for child, at in zip(node.children, offsets(node), strict=True)]
    if node.kind == "series":
        return "".join(_reliability(*part, steps - 1) for part in parts)
    if steps == 1:
        failed = _symbol("F", node, first)
    elif steps == 2:
        failed = "".join(_symbol("F", *part) for part in parts)
    else:
        failed = "".join(f"(1 − {_reliability(*part, steps - 3)})" for part in parts)
    return f"(1 − {failed})"


def _symbol(chance: str, node: Node, first: int) -> str:
    return f"{chance}<sub>{''.join(letter(first + block) for block in range(node.blocks))}</sub>"
