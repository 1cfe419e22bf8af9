"""Numbers, lists and entries in a search's messages."""

from collections.abc import Sequence

from rket.coherent import Coherent, Entry, entry_name


def counted(number: int, noun: str) -> str:
    """Return a number and its noun, singular or plural."""
    return f"{number:,} {noun}" + "s" * (number != 1)


def listed(words: Sequence[str], most: int = 8) -> str:
    """Join words with commas and "and", naming only the first few of a long list.

    >>> listed("ABC"), listed("ABCDE", most=3)
    ('A, B and C', 'A, B and 3 more')
    """
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1:,} more"]
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def system_label(system: Coherent) -> str:
    """Name a system by its id, and by its name if it is a vote."""
    return f"{system.id} ({system.name})" if system.id and system.needed else system.name


def described(entry: Entry) -> str:
    """Name an entry, and say whether it is a network."""
    if not isinstance(entry, Coherent):
        return f"the network {entry_name(entry)}"
    return f"the {'system' if entry.id else 'vote'} {system_label(entry)}, which is not a network"
