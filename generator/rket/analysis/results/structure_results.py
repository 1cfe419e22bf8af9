"""The structure function: its place in the catalogue, and its polynomials."""

import math
from functools import cached_property
from typing import TYPE_CHECKING

import rket
from rket import coherent
from rket.analysis.quantities import expansions, matching
from rket.analysis.results.result_base import ResultBase, result
from rket.analysis.results.steps import Absent, given
from rket.limits import BRIDGE_BLOCKS, NETWORK_BLOCKS, SYSTEM_BLOCKS, TABLE_BLOCKS
from rket.networks.ids import id_of
from rket.networks.letters import letter
from rket.networks.names import name_of
from rket.networks.tree import Node

if TYPE_CHECKING:
    import sympy

_NETWORKS = f"series-parallel networks to {NETWORK_BLOCKS} blocks and others to {BRIDGE_BLOCKS}"
_UNLISTED = (
    f"it is not in the catalogue, which has every system to {SYSTEM_BLOCKS} blocks, and {_NETWORKS}"
)


class StructureResults(ResultBase):
    """The results that need no data on the blocks."""

    @result
    def irrelevant_blocks(self) -> list[str]:
        """The blocks whose state never affects the system.

        >>> rket.analyse(expr="A+A*B").irrelevant_blocks
        ['B']
        """
        relevant = self._steps.reduced().support
        return [name for index, name in enumerate(self.block_names) if index not in relevant]

    @result
    def catalogue_id(self) -> str:
        """The id of the network with the same structure function, irrelevant blocks aside."""
        return id_of(self._network_node())

    @result
    def catalogue_name(self) -> str:
        """The name of that network, such as `SP^2`."""
        return name_of(self._network_node())

    @result
    def network(self) -> "rket.Network":
        """That network itself, with its measures and relations.

        >>> rket.analyse(expr="pump*(v1+v2)").network
        Network.parse('SP')
        """
        # `api` stands above this package, so it is reached as a user would, by its public name.
        return rket.Network.parse(id_of(self._network_node()))

    @result
    def system_id(self) -> str:
        """The id of the structure function, network or not, irrelevant blocks aside.

        Every diagram in which at most six blocks matter has one.

        >>> vote = rket.analyse(expr="kofn(2,x,y,z)")
        >>> vote.system_id, vote.catalogue_id
        ('3c1', None)
        """
        return given(coherent.entry_id(self._match().entry), _UNLISTED)

    @result
    def system(self) -> "rket.System":
        """The entry with that id, with its measures, dual and modules."""
        return rket.System.parse(coherent.entry_name(self._match().entry))

    @result
    def letters(self) -> dict[str, str]:
        """The block that each letter on the entry's page stands for.

        Where the entry is symmetrical, this is one of several right answers.

        >>> rket.analyse(expr="(v1+v2)*pump").letters
        {'A': 'pump', 'B': 'v1', 'C': 'v2'}
        """
        blocks = self._match().letters
        return {letter(number): self.block_names[block] for number, block in enumerate(blocks)}

    @result
    def same_ket(self) -> list[str]:
        """The ids of networks with the same R-ket but another structure function.

        Their reliability agrees with this system's only while all blocks are identical.
        """
        steps = self._steps
        blocks = len(steps.reduced().support)
        beyond = "the catalogue's kets stop short of this size"
        if blocks > TABLE_BLOCKS:
            raise Absent(beyond)
        ids = given(matching.sharing(steps.power_form()[1 : blocks + 1], steps.budget), beyond)
        match = steps.match()
        own = coherent.entry_id(match.entry) if match else None
        return [other for other in ids if other != own]

    @result
    def ket(self) -> list[int]:
        """r_1 … r_n in R = Σ r_j x^j, when every block has reliability x.

        Irrelevant blocks count, so it can end in zeros. It is a plain list, where `Network.ket` is
        a `Ket`; `rket.Ket(tuple(analysis.ket))` makes one.

        >>> rket.analyse(expr="A*(B+C)").ket
        [0, 2, -1]
        """
        if self._steps.structure().constant:
            raise Absent("the system never fails")
        return self._steps.power_form()[1:]

    @result
    def working_counts(self) -> list[int]:
        """N_0 … N_n, the number of states with i working blocks in which the system works."""
        if (works := self._steps.structure().constant) is not None:
            return [works * math.comb(self.blocks, live) for live in range(self.blocks + 1)]
        return list(self._steps.ket().working_counts)

    @result
    def signature(self) -> list[float]:
        """For identical blocks, the chance that the i-th block failure stops the system.

        These are floats, where `Ket.signature` holds fractions.
        """
        if self._steps.structure().constant is not None:
            raise Absent("no block affects the system")
        return [float(share) for share in self._steps.ket().signature]

    @cached_property
    def symbols(self) -> "dict[str, sympy.Symbol]":
        """The symbol that stands for each block's reliability: `sympy.Symbol(name)`."""
        from rket.analysis.quantities import symbolic

        return symbolic.symbols(self.block_names)

    @result
    def polynomial(self) -> dict[tuple[str, ...], int]:
        """R as a multilinear polynomial: the coefficient of each product of blocks.

        >>> rket.analyse(expr="A+B").polynomial
        {('A',): 1, ('B',): 1, ('A', 'B'): -1}
        """
        terms = expansions.multilinear(self._steps.reduced(), expansions.MAX_TERMS)
        return {tuple(self.block_names[i] for i in term): value for term, value in terms.items()}

    @result
    def expression(self) -> "sympy.Expr":
        """R as a sympy expression in `symbols`: multiplied out if short, and otherwise nested.

        This is arithmetic, where `Network.expression` and `expr=` are Boolean forms.

        >>> rket.analyse(expr="A+B").expression
        -A*B + A + B
        """
        return self._steps.expression()

    @result
    def latex(self) -> str:
        """`expression` in LaTeX, where the reliability of block A is R_{A}."""
        from rket.analysis.quantities import symbolic

        return symbolic.as_latex(self._steps.expression())

    def _match(self) -> coherent.Lettered[int]:
        if self._steps.structure().constant is not None:
            raise Absent("no block affects the system")
        return given(self._steps.match(), _UNLISTED)

    def _network_node(self) -> Node:
        match = self._steps.match()
        if match is None:
            raise Absent(f"this structure function is not in the catalogue, which has {_NETWORKS}")
        if not isinstance(match.entry, Node):
            raise Absent(
                "this structure function is not in the catalogue of networks; it is the system "
                f"{coherent.entry_id(match.entry)}"
            )
        return match.entry
