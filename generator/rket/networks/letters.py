"""Letters for blocks, and a network's Boolean form in them."""

from collections.abc import Callable
from functools import cache

from rket.networks.tree import Node, offsets


@cache
def letter(block: int) -> str:
    """Return the letter of the block with this number: A to Z, then AA, AB and so on."""
    higher, last = divmod(block, 26)
    return (letter(higher - 1) if higher else "") + chr(ord("A") + last)


def expression_of(node: Node, label: Callable[[int], str] = letter, first: int = 0) -> str:
    """Return the Boolean form, with `*` for AND and `+` for OR.

    A prime is the sum of its minimal paths, so its blocks appear more than once.
    """
    if not node.children:
        return label(first)
    terms = []
    for child, offset in zip(node.children, offsets(node), strict=True):
        term = expression_of(child, label, first + offset)
        is_sum = child.kind in ("parallel", "prime")
        terms.append(f"({term})" if is_sum and node.kind != "parallel" else term)
    if node.prime:
        return "+".join("*".join(terms[slot] for slot in path) for path in node.prime.paths)
    return ("*" if node.kind == "series" else "+").join(terms)
