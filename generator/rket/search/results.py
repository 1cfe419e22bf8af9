"""What a search returns."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain
from typing import TypeVar

from rket.coherent import Coherent
from rket.networks.tree import Node
from rket.search.topics import Topic

_Found = TypeVar("_Found")


class Miss(StrEnum):
    """Why no network was found. Only `BAD_SUM` and `NO_NETWORK` say that there is none."""

    UNREADABLE = "unreadable"
    BAD_SUM = "bad_sum"
    TOO_LARGE = "too_large"
    NOT_IN_TABLE = "not_in_table"
    NO_NETWORK = "no_network"
    TOPIC = "topic"


class Missed(Exception):
    """Raised within a search, with the reason why an item that could be read has no network."""

    def __init__(self, miss: Miss, message: str) -> None:
        self.miss, self.message = miss, message


@dataclass(frozen=True)
class Answer:
    """The answer to one item of a query, which was read as `reading` says.

    `exact`, `partial` and `miss` are about networks alone; `partial` holds those whose longer kets
    begin with the query. `systems` and `longer_systems` are the same among the coherent systems
    that are not networks. `hint` asks whether another name was meant.
    """

    query: str
    message: str
    exact: tuple[Node, ...] = ()
    partial: tuple[Node, ...] = ()
    miss: Miss | None = None
    systems: tuple[Coherent, ...] = ()
    longer_systems: tuple[Coherent, ...] = ()
    topics: tuple[Topic, ...] = ()
    reading: str = ""
    hint: str = ""


@dataclass(frozen=True)
class Result:
    """The answers to a query: one, or one for each item if the query is a list."""

    answers: tuple[Answer, ...]

    @property
    def exact(self) -> tuple[Node, ...]:
        """The networks that match exactly, each once, in the order asked."""
        return _each_once(answer.exact for answer in self.answers)

    @property
    def hits(self) -> tuple[Node, ...]:
        """Every network found, each once, the exact ones first."""
        return _each_once([self.exact, *[answer.partial for answer in self.answers]])

    @property
    def systems(self) -> tuple[Coherent, ...]:
        """The other systems that match exactly, each once, in the order asked."""
        return _each_once(answer.systems for answer in self.answers)

    @property
    def entries(self) -> tuple[Node | Coherent, ...]:
        """Every network and other system found, each once, the exact ones first."""
        longer = [answer.longer_systems for answer in self.answers]
        return _each_once([self.exact, self.systems, self.hits, *longer])

    @property
    def topics(self) -> tuple[Topic, ...]:
        """The terms and pages that the query's words name."""
        return _each_once(answer.topics for answer in self.answers)

    @property
    def miss(self) -> Miss | None:
        """Why the first item without a network has none, or None if every item has one."""
        return next((answer.miss for answer in self.answers if answer.miss), None)

    @property
    def message(self) -> str:
        """What was found, or why nothing was: a line for each item."""
        return "\n".join("; ".join(filter(None, (a.message, a.hint))) for a in self.answers)


def _each_once(groups: Iterable[Iterable[_Found]]) -> tuple[_Found, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(groups)))
