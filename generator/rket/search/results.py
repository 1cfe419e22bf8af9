"""What a search returns."""

from dataclasses import dataclass
from enum import StrEnum

from rket.networks.tree import Node


class Miss(StrEnum):
    """Why nothing was found. Only `BAD_SUM` and `NO_NETWORK` say that a network does not exist."""

    UNREADABLE = "unreadable"
    BAD_SUM = "bad_sum"
    TOO_LARGE = "too_large"
    NOT_IN_TABLE = "not_in_table"
    NO_NETWORK = "no_network"


@dataclass(frozen=True)
class Answer:
    """The answer to one id, name, ket or polynomial.

    `partial` holds the networks whose longer kets begin with the query. Both lists are in id order.
    """

    query: str
    message: str
    exact: tuple[Node, ...] = ()
    partial: tuple[Node, ...] = ()
    miss: Miss | None = None


@dataclass(frozen=True)
class Result:
    """The answers to a query: one, or one for each item if the query is a list."""

    answers: tuple[Answer, ...]

    @property
    def exact(self) -> tuple[Node, ...]:
        """The exact hits, each once, in the order asked."""
        return tuple(dict.fromkeys(node for answer in self.answers for node in answer.exact))

    @property
    def hits(self) -> tuple[Node, ...]:
        """Every hit once, the exact ones first."""
        partial = [node for answer in self.answers for node in answer.partial]
        return tuple(dict.fromkeys([*self.exact, *partial]))

    @property
    def miss(self) -> Miss | None:
        """Why the first item without a hit has none, or None if every item has one."""
        return next((answer.miss for answer in self.answers if answer.miss), None)

    @property
    def message(self) -> str:
        """What was found, or why nothing was: a line for each item."""
        return "\n".join(answer.message for answer in self.answers)
