"""Names: the labels of Graham, Khan and Nasriani (2020), made unambiguous.

A node is its letter and its number of children (2 is left out), followed by its children that are
not plain blocks. `rket.networks.name_parser` reads them back.
"""

import re
from itertools import groupby

from rket.networks.ids import from_id
from rket.networks.name_parser import from_name
from rket.networks.tree import Node, folded
from rket.superscripts import superscript

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SCRIPTS = re.compile(r"(?<=[SPB])(?P<sub>[0-9]+)|\^(?P<sup>[0-9]+)")


def parse(text: str) -> Node:
    """Return the network with this id, or this name in any spelling."""
    return from_id(text) if re.match(r"\s*[0-9]", text) else from_name(text)


@folded
def name_of(node: Node, names: list[str]) -> str:
    """Return the network's name.

    >>> name_of(parse("S3(PS)P")), name_of(parse("B1[1,1,1,1,S]"))
    ('S3PPS', 'B1[S,1,1,1,1]')
    """
    if not node.children:
        return "S1"
    if node.prime:
        slots = ",".join("1" if name == "S1" else name for name in names)
        return f"B{node.prime.number}" + (f"[{slots}]" if node.blocks > len(names) else "")
    written = [
        (_place(c), name) for c, name in zip(node.children, names, strict=True) if c.children
    ]
    written.sort(key=lambda child: child[0])
    runs = [(place, name, len(list(same))) for (place, name), same in groupby(written)]
    text = node.kind[0].upper() + (str(len(names)) if len(names) > 2 else "")
    for number, (place, name, copies) in enumerate(runs, 1):
        bracketed = place == _SEVERAL_LETTERS and (copies > 1 or number < len(runs))
        text += (f"({name})" if bracketed else name) + (f"^{copies}" if copies > 1 else "")
    return text


def as_unicode(name: str) -> str:
    """Return a name with subscripts and superscripts: `S3P^2` is S₃P²."""
    return _SCRIPTS.sub(
        lambda m: (
            m["sub"].translate(_SUBSCRIPTS) if m["sub"] else m["sup"].translate(_SUPERSCRIPTS)
        ),
        name,
    )


def as_html(name: str) -> str:
    """Return a name with `sub` and `sup` elements, which copies as the name itself."""
    return _SCRIPTS.sub(
        lambda m: f"<sub>{m['sub']}</sub>" if m["sub"] else superscript(m["sup"]), name
    )


def as_latex(name: str) -> str:
    """Return a name for LaTeX's mathematics mode: `S_{3}P^{2}`."""
    return _SCRIPTS.sub(lambda m: f"_{{{m['sub']}}}" if m["sub"] else f"^{{{m['sup']}}}", name)


_SEVERAL_LETTERS = (2, 0)


def _place(child: Node) -> tuple[int, int]:
    """Order children for writing: primes, single letters from the largest, then the rest."""
    if child.prime:
        return (0, 0)
    return (1, -child.blocks) if child.blocks == len(child.children) else _SEVERAL_LETTERS
