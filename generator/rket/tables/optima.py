"""The columns and rows of `optima.csv`."""

from rket.coherent import entry_id, entry_name
from rket.measures.fields import Among, id_runs
from rket.measures.optima import CRITERIA, intervals
from rket.tables.columns import KOPOCINSKI, OURS, Column
from rket.tables.record import cell_text

# fmt: off
COLUMNS = (
    Column("blocks", "integer", "Blocks", "The number of blocks of the networks compared.", OURS),
    Column("family", "string", "Family", "The networks compared: sp, bridge or all.", OURS),
    Column("criterion", "string", "Criterion",
           "I is the greatest mean life. II is the greatest range, then the least w(p).",
           KOPOCINSKI),
    Column("p_from", "number", "From p",
           "The lower end of the interval of p, the chance that a failure is open.", KOPOCINSKI),
    Column("p_to", "number", "To p",
           "The upper end. It equals the lower end for a tie at one point.", KOPOCINSKI),
    Column("rank", "integer", "Rank",
           "The place, from 1, among the networks that tie on the interval: by the next terms of "
           "F at its middle under Criterion II, else by id.", OURS),
    Column("id", "string", "Id", "The id of the optimum network.", OURS),
    Column("name", "string", "Name", "Its name.", OURS),
    Column("objective", "fractions", "Objective",
           "Its mean life (I) or w(p) (II) as a polynomial in p, constant first.", KOPOCINSKI),
    Column("p_from_polynomial", "integers", "Lower end, exactly",
           "The minimal polynomial of the lower end, constant first.", OURS),
    Column("p_to_polynomial", "integers", "Upper end, exactly",
           "The minimal polynomial of the upper end, constant first.", OURS),
)
# fmt: on


def rows(blocks: int, family: Among) -> list[list[str]]:
    """Return the cells for one size. A table of both families compares `sp` and then `all`."""
    compared: tuple[Among, ...] = ("sp", "all") if family == "all" else (family,)
    return [
        [
            cell_text(value)
            for value in (
                *(blocks, among, criterion, float(low), float(high), rank),
                *(entry_id(entry), entry_name(entry), list(objective)),
                *(list(low.polynomial), list(high.polynomial)),
            )
        ]
        for among in compared
        if id_runs(blocks, among)
        for criterion in CRITERIA
        for low, high, entries, objective in intervals(blocks, among, criterion)
        for rank, entry in enumerate(entries, 1)
    ]
