"""The results of an analysis, each declared once with its title and definition.

The JSON object, `--only`, the text output, the report and the manual all come from this table.
"""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

from rket.errors import RketError


class Key(NamedTuple):
    """One result: an attribute of `Analysis`, and a key of its JSON object."""

    name: str
    group: str
    title: str
    definition: str


_GROUPS = {
    "Reliability": (
        ("blocks", "Blocks", "The number of distinct blocks, n."),
        ("block_names", "Block names", "The blocks, in the order that every other result uses."),
        ("time", "Time", "The time t at which the blocks' lives are evaluated."),
        ("reliability", "Reliability", "R, the chance that the system works."),
        ("unreliability", "Unreliability", "Q = 1 − R, computed without that subtraction."),
        ("hazard", "Hazard", "−R′(t) / R(t), the failure rate of a system that still works."),
    ),
    "Life": (
        ("mttf", "Mean life", "The integral of R(t) over all t ≥ 0."),
        ("sigma", "Standard deviation", "σ of the system's life."),
        ("entropy", "Entropy", "−∫ f ln f dt in nats, where f = −R′ is the failure density."),
        ("target_reliability", "Target reliability", "The reliability whose time is asked for."),
        ("time_to_target", "Time to target", "The first time at which R(t) is down to the target."),
    ),
    "Structure": (
        ("irrelevant_blocks", "Irrelevant blocks", "Blocks whose state never affects the system."),
        (
            "catalogue_id",
            "Catalogue id",
            "The catalogue network with the same structure function, irrelevant blocks aside.",
        ),
        ("catalogue_name", "Catalogue name", "The name of that network."),
        (
            "same_ket",
            "Same R-ket only",
            "Catalogue networks with the same R-ket, irrelevant blocks aside, but a different "
            "structure function.",
        ),
        ("ket", "R-ket", "r_1 … r_n in R = Σ r_j x^j, when every block has reliability x."),
        (
            "working_counts",
            "Working states",
            "N_0 … N_n, the number of states with i working blocks in which the system works.",
        ),
        (
            "signature",
            "Signature",
            "For identical blocks, the chance that the i-th block failure stops the system.",
        ),
        ("expression", "Expression", "R exactly, where a block's name stands for its reliability."),
        ("latex", "LaTeX", "The same expression in LaTeX."),
    ),
    "Importance": (
        ("birnbaum", "Birnbaum", "R with the block perfect, minus R with it failed."),
        (
            "criticality",
            "Criticality",
            "Birnbaum × the block's unreliability / Q: the chance, given that the system has "
            "failed, that mending this block alone would restore it.",
        ),
        (
            "fussell_vesely",
            "Fussell-Vesely",
            "The chance, given that the system has failed, that some minimal cut with this block "
            "in it has failed.",
        ),
        ("achievement_worth", "Achievement worth", "Q with the block failed, divided by Q."),
        ("reduction_worth", "Reduction worth", "Q divided by Q with the block perfect."),
    ),
    "Paths and cuts": (
        ("path_count", "Minimal path count", "The number of minimal paths."),
        (
            "minimal_paths",
            "Minimal paths",
            "The sets of blocks that keep the system working, with no block to spare.",
        ),
        ("cut_count", "Minimal cut count", "The number of minimal cuts."),
        (
            "minimal_cuts",
            "Minimal cuts",
            "The sets of blocks whose failure stops the system, with no block to spare.",
        ),
        ("all_path_count", "Path count", "The number of paths, minimal or not."),
        (
            "all_paths",
            "All paths",
            "The blocks along each route from source to target that visits no node twice.",
        ),
    ),
    "Warnings": (
        ("warnings", "Warnings", "What is unusual in the diagram, and what was left out and why."),
    ),
}

KEYS: dict[str, Key] = {
    name: Key(name, group, title, definition)
    for group, keys in _GROUPS.items()
    for name, title, definition in keys
}
"""Every result by name, in the order of output."""


def chosen_keys(only: Iterable[str] | str | None) -> list[str]:
    """Return the named keys in the order of output; text is split at commas. None means all."""
    if only is None:
        return list(KEYS)
    names = only.replace(",", " ").split() if isinstance(only, str) else list(only)
    for name in names or [""]:
        if name not in KEYS:
            close = get_close_matches(str(name).lower(), KEYS, 1)
            hint = f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(KEYS)}"
            raise RketError(f"no result is called {name!r}; {hint}")
    return [name for name in KEYS if name in names]
