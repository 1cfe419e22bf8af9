"""The columns of `networks.csv` and `systems.csv`, each declared once.

The CSV header, `datapackage.json`, the glossary, page labels and `rket show` all come from here.
"""

from typing import Literal, NamedTuple

ColumnType = Literal["string", "integer", "number", "integers", "fractions"]

GRAHAM = "Graham, Khan and Nasriani (2020)"
KOPOCINSKI = "Kopociński (1973)"
SAMANIEGO = "Samaniego (1985)"
STANDARD = "Standard"
OURS = "R-ket"


class Column(NamedTuple):
    """A column. The types `integers` and `fractions` are lists, bracketed in CSV."""

    key: str
    type: ColumnType
    title: str
    definition: str
    source: str


# fmt: off
COLUMNS = (
    Column("id", "string", "Id",
           "The permanent label: the number of blocks, then s or p for a series-parallel network "
           "with a series or a parallel root, b for the bridge family or c for a coherent system "
           "that is not a network, then an index from 1.",
           OURS),
    Column("name", "string", "Name",
           "The structure in letters: S for series, P for parallel and B for a prime, each "
           "followed by its children that are not plain blocks. A vote is named like 2oo3, and "
           "any other system that is not a network goes by its id.", GRAHAM),
    Column("blocks", "integer", "Blocks", "The number of blocks, n.", STANDARD),
    Column("family", "string", "Family",
           "sp if the network is built by series and parallel connections alone, bridge for any "
           "other network, and coherent for a system that is not a network.",
           OURS),
    Column("expression", "string", "Boolean form",
           "The structure function, with * for AND and + for OR, in the letters of the diagram.",
           STANDARD),
    Column("dual", "string", "Dual",
           "The id of the entry whose minimal paths are this one's minimal cuts. Empty for a "
           "non-planar network, whose dual is not a network.", STANDARD),
    Column("ket", "integers", "R-ket",
           "The coefficients r_1 to r_n of the reliability R = Σ r_j x^j, where x is the "
           "reliability of each block.", GRAHAM),
    Column("parity", "integer", "Parity",
           "The last coefficient of the R-ket. A network's is ±1 exactly when it is "
           "series-parallel. Another system's may be ±1 or 0 too.",
           GRAHAM),
    Column("tie_order", "integer", "Tie order",
           "The position in the R-ket of the last positive coefficient before the first negative "
           "one. It is not the length of the longest path.", GRAHAM),
    Column("complex_pairs", "integer", "Complex pairs",
           "The number of pairs of non-real roots of R, with multiplicity, counted exactly.",
           GRAHAM),
    Column("sum_p", "integer", "Parallel sum",
           "The total number of children of all parallel nodes, ΣP. Networks only.", GRAHAM),
    Column("sum_s", "integer", "Series sum",
           "The total number of children of all series nodes, ΣS. It is 1 for the single block. "
           "Networks only.",
           GRAHAM),
    Column("microstates", "integer", "Microstates",
           "The number of ways to assign n different components to the blocks, n!.", GRAHAM),
    Column("energy_states", "integer", "Energy states",
           "The number of different structure functions among the microstates: microstates "
           "divided by degeneracy.", GRAHAM),
    Column("degeneracy", "integer", "Degeneracy",
           "The number of permutations of the blocks that keep the structure function.", GRAHAM),
    Column("shortest_path", "integer", "Shortest path",
           "The fewest blocks whose working makes the system work.", STANDARD),
    Column("smallest_cut", "integer", "Smallest cut",
           "The fewest blocks whose failure makes the system fail.", STANDARD),
    Column("path_count", "integer", "Minimal paths",
           "The number of sets of blocks that keep the system working and have no block to "
           "spare.",
           STANDARD),
    Column("cut_count", "integer", "Minimal cuts",
           "The number of sets of blocks whose failure stops the system and that have no block "
           "to spare.",
           STANDARD),
    Column("working_counts", "integers", "Working counts",
           "N_0 to N_n, the number of working states with i live blocks: "
           "R = Σ N_i x^i (1 − x)^(n−i).", STANDARD),
    Column("signature", "fractions", "Signature",
           "For i = 1 to n, the chance that the i-th block failure stops the system.", SAMANIEGO),
    Column("mttf", "number", "Mean life",
           "The mean time to failure, Σ r_j / j, for exponential blocks of rate λ, in units of "
           "1/λ.", GRAHAM),
    Column("mttf_num", "integer", "Mean life, numerator",
           "The numerator of the mean life in lowest terms.", GRAHAM),
    Column("mttf_den", "integer", "Mean life, denominator",
           "The denominator of the mean life in lowest terms.", GRAHAM),
    Column("sigma", "number", "Standard deviation",
           "The standard deviation σ of the life, in units of 1/λ.", GRAHAM),
    Column("variance_num", "integer", "Variance, numerator",
           "The numerator of the variance of the life in lowest terms, in units of 1/λ².", GRAHAM),
    Column("variance_den", "integer", "Variance, denominator",
           "The denominator of the variance of the life in lowest terms.", GRAHAM),
    Column("entropy", "number", "Entropy",
           "The entropy S = −∫ f ln f dt of the life's density f, in nats, at λ = 1. It is not "
           "the state entropy.", GRAHAM),
    Column("entropy_factor", "number", "Entropy factor",
           "The factor c = e^S, for which the entropy at any rate is ln(c/λ).", GRAHAM),
    Column("range", "integer", "Range",
           "The lesser of the shortest path and the smallest cut: the power of λt at which the "
           "chance of failure starts, when blocks fail both open and short.", KOPOCINSKI),
    Column("range_cuts", "integer", "Cuts at the range",
           "The number of cuts whose size is the range.", KOPOCINSKI),
    Column("range_paths", "integer", "Paths at the range",
           "The number of paths whose size is the range.", KOPOCINSKI),
    Column("resistance_num", "integer", "Resistance, numerator",
           "The numerator, in lowest terms, of the resistance between the terminals when each "
           "block is a unit resistor. Networks only.", STANDARD),
    Column("resistance_den", "integer", "Resistance, denominator",
           "The denominator of that resistance in lowest terms.", STANDARD),
)
# fmt: on

BY_KEY = {column.key: column for column in COLUMNS}
