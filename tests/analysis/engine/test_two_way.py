from rket.analysis.engine.gates import PARALLEL, SERIES, Gate
from rket.analysis.engine.ordering import SOURCE, TARGET
from rket.analysis.engine.two_way import as_undirected

ENDS = [(SOURCE, 2, 0), (SOURCE, 3, 1), (2, TARGET, 2), (3, TARGET, 3)]


def test_opposite_arcs_with_one_formula_are_one_link():
    across = (2, 3, Gate(SERIES, [4, Gate(PARALLEL, [5, 6])]))
    back = (3, 2, Gate(SERIES, [Gate(PARALLEL, [6, 5]), 4]))
    assert as_undirected([*ENDS, across, back]) == [*ENDS, across]


def test_any_other_graph_stays_directed():
    assert as_undirected([*ENDS, (2, 3, 4)]) is None
    assert as_undirected([*ENDS, (2, 3, 4), (3, 2, 5)]) is None
    assert (
        as_undirected([*ENDS, (2, 3, Gate(SERIES, [4, 5])), (3, 2, Gate(PARALLEL, [4, 5]))]) is None
    )
