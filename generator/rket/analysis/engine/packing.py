"""Fields of equal width, packed side by side in machine words.

A state of a sweep is a row of small fields. Packed, it is one or two integers, so that numpy moves
a whole level of states in a few operations. An array of states has a row for each word and a column
for each state.
"""

import numpy as np

from rket.analysis.engine.distinct import Integers

_WORD_BITS = 63
"""The bits of an `int64` without its sign."""


class Packing:
    """Where `fields` fields of `bits` bits lie. Field 0 is at the low end of word 0.

    No field straddles two words. A field too wide for a machine word is a Python integer.

    >>> packing = Packing(fields=3, bits=4)
    >>> states = packing.blank()
    >>> packing.write(states, 2, 0x7)
    >>> hex(states[0, 0]), packing.read(states, 2), hex(packing.ones[0, 0])
    ('0x700', array([7]), '0x111')
    """

    def __init__(self, fields: int, bits: int) -> None:
        self.bits = bits
        self.full = (1 << bits) - 1
        """A field with every bit set."""
        self.is_native = bits <= _WORD_BITS
        per_word = _WORD_BITS // bits if self.is_native else fields
        self.words = -(-fields // per_word)
        self.greatest = (1 << min(fields, per_word) * bits) - 1
        """A word with every bit of its fields set."""
        self.places = [(field // per_word, field % per_word * bits) for field in range(fields)]
        """For each field, its word and the number of bits below it."""
        self.ones = self.blank()
        """The state with 1 in every field. Multiplying by it copies a value into every field."""
        for field in range(fields):
            self.write(self.ones, field, 1)

    def blank(self) -> Integers:
        """Return an array of one state, with 0 in every field."""
        return np.zeros((self.words, 1), dtype=np.int64 if self.is_native else object)

    def read(self, states: Integers, field: int) -> Integers:
        """Return the value of `field` in each state."""
        word, shift = self.places[field]
        values: Integers = states[word] >> shift
        values &= self.full
        return values

    def write(self, states: Integers, field: int, value: int) -> None:
        """Put `value` in `field` of each state."""
        word, shift = self.places[field]
        words = states[word]
        words &= ~(self.full << shift)
        if value:
            words |= value << shift
