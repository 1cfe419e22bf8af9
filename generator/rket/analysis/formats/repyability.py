"""The JSON that RePyability saves for a `NonRepairableRBD` or a `Network`.

Its fixed-probability model stores the chance of failure, and its Weibull stores the scale first.
Nested diagrams and repeated nodes are drawn out in full. What has no exact counterpart among
independent blocks is refused by name.
"""

import math
from collections.abc import Iterator
from typing import Any

from rket.analysis.formats.draft import Draft, Options
from rket.analysis.formats.graphs import Names
from rket.analysis.formats.limits import EXPANDED_LINKS
from rket.analysis.formats.problems import at, shown
from rket.analysis.formats.values import count_of, number_of
from rket.analysis.model.diagram import Diagram
from rket.analysis.model.lives import Exponential, Fixed, Life, Weibull
from rket.errors import LimitError, RketError

_Table = dict[str, Any]

_COMMON_KEYS = {"repyability_version", "type"}
_RBD_KEYS = {"edges", "k", "input_node", "output_node", "on_infeasible_rbd", "reliabilities"}
_NETWORK_KEYS = {"source", "target", "links", "nodes"}
_MEANINGS = {
    "ccf_groups": "common-cause failure groups",
    "capacity": "capacities",
    "standby": "standby redundancy",
    "repeated_standby": "standby redundancy",
    "load_sharing": "load sharing",
    "degrading": "a degrading node",
    "non_repairable": "a replacement time",
    "RepairableRBD": "repair",
}
_PARAMETER_COUNTS = {"FixedEventProbability": 1, "Exponential": 1, "Rayleigh": 1, "Weibull": 2}


def is_repyability(document: object) -> bool:
    """Whether parsed JSON was saved by RePyability."""
    return isinstance(document, dict) and (
        "repyability_version" in document or {"type", "edges"} <= document.keys()
    )


def from_repyability(document: _Table, options: Options) -> Diagram:
    """Read a saved diagram or network."""
    if options.blocks_on is not None:
        raise RketError("a RePyability file says where its blocks are; leave out --blocks-on")
    reader = _Reader(Draft(options))
    is_network = document.get("type") == "Network"
    ends = reader.network(document) if is_network else reader.rbd(document, "", "")
    reader.draft.source, reader.draft.target = ends
    reader.draft.directed = not is_network
    return reader.draft.finish()


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._owners: dict[str, tuple[str, str]] = {}

    def network(self, saved: _Table) -> tuple[str, str]:
        _refuse_other_keys(saved, _NETWORK_KEYS)
        node, block = Names(), Names()
        for entry in _tables(saved, "links"):
            name = block(_get(entry, "link"))
            with at(place := f"link {name!r}"):
                start, end = map(node, _pair(_get(entry, "nodes")))
                life = _life(_get(entry, "model", dict))
                self.draft.add_link(start, end, None if life is None else name, life, place)
        for entry in _tables(saved, "nodes", optional=True):
            name = node(_get(entry, "node"))
            with at(place := f"node {name!r}"):
                if name not in self.draft.nodes:
                    raise RketError("it is on no link")
                if name in self.draft.blocks:
                    raise RketError("a link or another node has the same name")
                self._place(name, name, _life(_get(entry, "model", dict)), place)
        return node(_get(saved, "source")), node(_get(saved, "target"))

    def rbd(self, saved: _Table, node_prefix: str, block_prefix: str) -> tuple[str, str]:
        """Add a diagram and return its ends. A repeat has its own nodes but shares its blocks."""
        if saved.get("type") != "NonRepairableRBD":
            raise _cannot_model(saved.get("type"), "; only NonRepairableRBD and Network are read")
        _refuse_other_keys(saved, _RBD_KEYS)
        name = Names()
        with at("edges"):
            edges = dict.fromkeys(tuple(map(name, _pair(e))) for e in _get(saved, "edges", list))
        nodes = dict.fromkeys(node for edge in edges for node in edge)
        ends = [
            _terminal(saved, key, name, nodes.keys() - {edge[side] for edge in edges})
            for key, side in (("input_node", 1), ("output_node", 0))
        ]
        models = _by_node(saved, "reliabilities", "model", name, nodes)
        exits = {}
        for node in nodes:
            with at(f"node {node!r}"):
                if node not in models and node not in ends:
                    raise RketError("it has no model")
                block, model = node, models.get(node, {"kind": "perfect_reliability"})
                if _get(model, "kind") == "repeat_of":
                    block = name(_get(model, "node"))
                    model = _get(models, block, dict)
                entry = self._claim(node_prefix, node)
                exits[node] = self._expand(entry, block_prefix + block, model)
        for start, end in edges:
            self._link(exits[start], node_prefix + end)
        for node, needed in _by_node(saved, "k", "k", name, nodes).items():
            with at(f"k of node {node!r}"):
                if count_of(needed) > 1:
                    self.draft.votes[node_prefix + node] = count_of(needed)
        if not nodes.keys() >= set(ends):
            raise RketError("the input or the output node is on no edge")
        return node_prefix + ends[0], exits[ends[1]]

    def _expand(self, node: str, block: str, model: _Table) -> str:
        """Add what the model at `node` stands for, and return the node by which flow leaves it."""
        kind = _get(model, "kind")
        if kind == "rbd":
            entry, last = self.rbd(_get(model, "rbd", dict), f"{node}/", f"{block}/")
            self._link(node, entry)
            return last
        if kind != "repeated_node":
            self._place(node, block, _life(model), f"node {node!r}")
            return node
        arrangement = _get(model, "repeated_kind")
        if arrangement not in ("series", "parallel"):
            raise _cannot_model(arrangement)
        with at("repeats"):
            repeats = count_of(_get(model, "repeats"))
        last, join = node, self._claim(f"{node}/", "out")
        for copy in range(1, repeats + 1):
            entry = self._claim(f"{node}/", str(copy))
            self._link(last if arrangement == "series" else node, entry)
            last = self._expand(entry, f"{block}/{copy}", _get(model, "model", dict))
            if arrangement == "parallel" or copy == repeats:
                self._link(last, join)
        return join

    def _claim(self, prefix: str, node: str) -> str:
        if self._owners.setdefault(prefix + node, (prefix, node)) != (prefix, node):
            raise RketError(f"two nodes would both be named {prefix + node!r}; rename one")
        return prefix + node

    def _link(self, start: str, end: str) -> None:
        if len(self.draft.links) >= EXPANDED_LINKS:
            raise LimitError(f"more than {EXPANDED_LINKS:,} links, which is the limit")
        self.draft.add_link(start, end, None, None, "")

    def _place(self, node: str, block: str, life: Life | None, place: str) -> None:
        if life is not None:
            self.draft.add_block(block, life, place)
            self.draft.node_blocks[node] = block


def _life(model: _Table) -> Life | None:
    """Return the life of a plain model; None if it never fails."""
    kind = _get(model, "kind")
    if kind == "perfect_reliability":
        return None
    if kind == "perfect_unreliability":
        return Fixed(0)
    if kind == "parametric":
        family, extras = _get(model, "dist"), model.get("extras") or {}
    elif kind == "surpyval":
        model = extras = _get(model, "model", dict)
        family = model.get("distribution") or model.get("model") or model.get("parameterization")
        if model.get("parameterization") != "parametric":
            raise _cannot_model(model.get("parameterization") or family)
    else:
        raise _cannot_model(kind)
    if not isinstance(family, str) or family not in _PARAMETER_COUNTS:
        raise _cannot_model(family, f"; the distributions read are {', '.join(_PARAMETER_COUNTS)}")
    if not isinstance(extras, dict):
        raise RketError(f"'extras' must be a table, not {shown(extras)}")
    for key, plain, meaning in (
        ("p", 1, "a limited failure population"),
        ("lfp_p", 1, "a limited failure population"),
        ("f0", 0, "zero inflation"),
    ):
        if extras.get(key) is not None and number_of(key, extras[key]) != plain:
            raise RketError(f"cannot model {meaning} ({key} = {shown(extras[key])})")
    values = [number_of("a parameter", value) for value in _get(model, "params", list)]
    if len(values) != _PARAMETER_COUNTS[family]:
        raise RketError(f"{family} takes {_PARAMETER_COUNTS[family]} params, not {len(values)}")
    return _distribution(family, values, number_of("gamma", extras.get("gamma") or 0))


def _distribution(family: str, values: list[Any], offset: Any) -> Life:
    if family == "FixedEventProbability":
        return Fixed(unreliability=values[0])
    if family == "Weibull":
        return Weibull(values[1], values[0], offset)
    if family == "Rayleigh":
        return Weibull(2, math.sqrt(2) * float(values[0]), offset)
    life = Exponential(values[0])
    return Weibull(1, 1 / life.rate, offset) if offset and life.rate else life


def _terminal(saved: _Table, key: str, name: Names, candidates: set[str]) -> str:
    if saved.get(key) is not None:
        return name(saved[key])
    if len(candidates) != 1:
        raise RketError(f"{key} is not given, and {len(candidates)} nodes could be it")
    return candidates.pop()


def _by_node(saved: _Table, key: str, field: str, name: Names, nodes: dict[str, None]) -> _Table:
    values: _Table = {}
    for entry in _tables(saved, key, optional=True):
        with at(key):
            node = name(_get(entry, "node"))
            value = _get(entry, field, dict if field == "model" else object)
            if node not in nodes:
                raise RketError(f"node {node!r} is on no edge")
            if node in values and values[node] != value:
                raise RketError(f"node {node!r} appears twice, with different values")
            values[node] = value
    return values


def _tables(saved: _Table, key: str, optional: bool = False) -> Iterator[_Table]:
    if optional and saved.get(key) is None:
        return
    for entry in _get(saved, key, list):
        if not isinstance(entry, dict):
            raise RketError(f"{key} must be a list of tables, but holds {shown(entry)}")
        yield entry


def _get(table: _Table, key: str, kind: type = object) -> Any:
    if table.get(key) is None:
        raise RketError(f"the key {key!r} is missing")
    if not isinstance(table[key], kind):
        raise RketError(f"{key!r} must be {shown(kind())}, not {shown(table[key])}")
    return table[key]


def _pair(value: object) -> list[Any]:
    if not isinstance(value, list) or len(value) != 2:
        raise RketError(f"expected a pair of nodes, not {shown(value)}")
    return value


def _refuse_other_keys(saved: _Table, known: set[str]) -> None:
    for key, value in saved.items():
        if key not in known | _COMMON_KEYS and value not in (None, [], {}):
            raise _cannot_model(key)


def _cannot_model(name: object, hint: str = "") -> RketError:
    meaning = _MEANINGS.get(name) if isinstance(name, str) else None
    return RketError(f"cannot model {shown(name)}{f' ({meaning})' if meaning else ''}{hint}")
