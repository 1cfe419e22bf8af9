"""The errata page. Its words are in the template, and every right value is computed."""

from rket.api.network import Network
from rket.measures.failure_modes import leading_terms
from rket.measures.ket import Ket
from rket.measures.structure import ket_of
from rket.networks.tree import BLOCK, parallel, series
from rket.site.content.rendering import Files, Site

_EXPANSIONS = (4, 16, 32)


def errata_files(site: Site) -> Files:
    """Return the page of places where a paper, as printed in our copy, is not right."""
    return site.page(
        "errata/",
        "errata.md",
        network=Network.parse,
        leading_terms=leading_terms,
        expansions=[_expanded(times) for times in _EXPANSIONS],
    )


def _expanded(times: int) -> Ket:
    """Return the ket of one block after so many parallel expansions: S1, SP, S3P^2, …"""
    return ket_of(series(BLOCK, *[parallel(BLOCK, BLOCK)] * times))
