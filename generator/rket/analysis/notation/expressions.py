"""Reading a diagram from a Boolean expression, or from a catalogue id or name.

    sum     = product, { ("+" | "|"), product }
    product = factor, { ("*" | "&"), factor }
    factor  = name | "(", sum, ")" | "kofn(", k, ",", sum, { ",", sum }, ")"

The parser keeps its own stack of open brackets, so depth is no limit. Each part is a piece of
graph with two ends, and pieces are joined by merging ends.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from rket.analysis.model.diagram import Diagram
from rket.errors import RketError
from rket.networks.graphs import edges_of
from rket.networks.letters import letter
from rket.networks.names import parse

_TOKEN = re.compile(
    r"""(?P<vote> kofn\s*\( ) | (?P<series> \* | &&? ) | (?P<parallel> \+ | \|\|? )
      | (?P<name> \w[\w.\u0300-\u036f]* ) | (?P<quoted> "[^"]+" | '[^']+' ) | (?P<other> \S )""",
    re.VERBOSE | re.IGNORECASE,
)
_OPERATOR = re.compile(r"""[*+&|"']|kofn""", re.IGNORECASE)
_MEANT_FOR_CATALOGUE = re.compile(r"\s*(\d|\$|[SP][SP\d(_^₀-₉²³]|B\d)")
_Piece = tuple[int, int]


def parse_expression(text: str) -> Diagram:
    """Return the diagram of an expression such as `A*(B+C)`, or of a catalogue id or name.

    >>> [link.block for link in parse_expression("kofn(2, A, B, 'pump C')").links if link.block]
    ['A', 'B', 'pump C']
    """
    if not _OPERATOR.search(text):
        try:
            edges = edges_of(parse(text))
        except RketError:
            if _MEANT_FOR_CATALOGUE.match(text):
                raise
        else:
            return _diagram([(u, v, letter(i)) for i, (u, v) in enumerate(edges)], (0, 1), {})
    return _Parser(text).diagram()


class _Token(NamedTuple):
    kind: str
    text: str
    place: int


@dataclass
class _Bracket:
    """An open bracket: its finished arguments, and the terms and factors of the current one."""

    opener: _Token
    needed: int = 0
    arguments: list[_Piece] = field(default_factory=list)
    terms: list[_Piece] = field(default_factory=list)
    product: _Piece | None = None


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._merged: list[int] = []
        self._links: list[tuple[int, int, str | None]] = []
        self._votes: dict[int, int] = {}

    def diagram(self) -> Diagram:
        source, target = self._read()
        links = [(self._find(u), self._find(v), block) for u, v, block in self._links]
        return _diagram(links, (self._find(source), self._find(target)), self._votes)

    def _read(self) -> _Piece:
        stack = [_Bracket(_Token("start", "", 0))]
        while True:
            token = next(self._tokens)
            if token.kind in ("(", "vote"):
                stack.append(_Bracket(token, self._needed() if token.kind == "vote" else 0))
                continue
            if token.kind not in ("name", "quoted"):
                _refuse(token, "a block's name or (")
            self._multiply(stack[-1], self._block(token))
            while (token := next(self._tokens)).kind == ")" and len(stack) > 1:
                piece = self._closed(stack.pop())
                self._multiply(stack[-1], piece)
            if token.kind == "parallel":
                self._end_term(stack[-1])
            elif token.kind == "," and stack[-1].needed:
                self._end_argument(stack[-1])
            elif token.kind == "end" and len(stack) == 1:
                return self._closed(stack[0])
            elif token.kind == "end":
                _fail(stack[-1].opener, "this bracket is never closed")
            elif token.kind != "series":
                hint = "; put a name with spaces or signs in quotes"
                _refuse(token, "* or +", hint if token.kind not in "()," else "")

    def _needed(self) -> int:
        token = next(self._tokens)
        if not re.fullmatch("0*[1-9][0-9]{0,8}", token.text[:20]):
            _refuse(token, "the number of inputs needed, 1 or more")
        if (comma := next(self._tokens)).kind != ",":
            _refuse(comma, "a comma")
        return int(token.text)

    def _block(self, token: _Token) -> _Piece:
        start, end = self._node(), self._node()
        self._links.append((start, end, token.text[1:-1] if token.kind == "quoted" else token.text))
        return start, end

    def _multiply(self, bracket: _Bracket, piece: _Piece) -> None:
        if bracket.product:
            self._merge(bracket.product[1], piece[0])
            piece = bracket.product[0], piece[1]
        bracket.product = piece

    def _end_term(self, bracket: _Bracket) -> None:
        if bracket.product:
            bracket.terms.append(bracket.product)
        bracket.product = None

    def _end_argument(self, bracket: _Bracket) -> None:
        self._end_term(bracket)
        first, *others = bracket.terms
        for start, end in others:
            self._merge(first[0], start)
            self._merge(first[1], end)
        bracket.arguments.append(first)
        bracket.terms = []

    def _closed(self, bracket: _Bracket) -> _Piece:
        self._end_argument(bracket)
        arguments = bracket.arguments
        if not bracket.needed:
            return arguments[0]
        if bracket.needed > len(arguments):
            _fail(bracket.opener, f"kofn needs {bracket.needed} inputs but has {len(arguments)}")
        voter, after = self._node(), self._node()
        for start, end in arguments:
            self._merge(arguments[0][0], start)
            self._links.append((end, voter, None))
        self._links.append((voter, after, None))
        self._votes[voter] = bracket.needed
        return arguments[0][0], after

    def _node(self) -> int:
        self._merged.append(len(self._merged))
        return self._merged[-1]

    def _merge(self, kept: int, other: int) -> None:
        self._merged[self._find(other)] = self._find(kept)

    def _find(self, node: int) -> int:
        merged = self._merged
        while merged[node] != node:
            merged[node] = merged[merged[node]]
            node = merged[node]
        return node


def _tokens(text: str) -> Iterator[_Token]:
    for match in _TOKEN.finditer(text):
        kind = match[0] if match[0] in "()," else str(match.lastgroup)
        yield _Token(kind, match[0], match.start() + 1)
    yield _Token("end", "", len(text) + 1)


def _refuse(token: _Token, expected: str, hint: str = "") -> NoReturn:
    found = "the end" if token.kind == "end" else repr(token.text[:40])
    _fail(token, f"expected {expected}, found {found}{hint}")


def _fail(token: _Token, problem: str) -> NoReturn:
    raise RketError(f"in the expression, at character {token.place}: {problem}")


def _diagram(
    links: list[tuple[int, int, str | None]], ends: _Piece, votes: dict[int, int]
) -> Diagram:
    """Name the nodes s, t, n1, n2, …, primed where a block has the name."""
    blocks = {block for _, _, block in links}
    inner = dict.fromkeys(node for link in links for node in link[:2] if node not in ends)
    names = {ends[0]: "s", ends[1]: "t"} | {node: f"n{i}" for i, node in enumerate(inner, 1)}
    for node in names:
        while names[node] in blocks:
            names[node] += "'"
    return Diagram(
        names[ends[0]],
        names[ends[1]],
        [(names[u], names[v], block) for u, v, block in links],
        votes={names[node]: needed for node, needed in votes.items()},
        directed=bool(votes),
    )
