"""The galleries: every network of a size, a page at a time."""

from rket.networks.ids import count
from rket.networks.primes import primes_with
from rket.site.content.entries import Catalogue
from rket.site.content.rendering import Files, Site

_PER_PAGE = 120


def gallery_folder(blocks: int, place: int) -> str:
    """Return the gallery page that shows the network at this place, from 0, in its size."""
    page = place // _PER_PAGE + 1
    return f"blocks/{blocks}/" + (f"{page}/" if page > 1 else "")


def gallery_files(site: Site, catalogue: Catalogue) -> Files:
    """Return the index of sizes, the galleries, and the gallery of primes."""
    files = site.page("blocks/", "sizes.md", counts=size_counts(catalogue))
    for blocks, nodes in catalogue.sizes.items():
        starts = range(0, len(nodes), _PER_PAGE)
        pages = [(gallery_folder(blocks, start), catalogue.id(nodes[start])) for start in starts]
        for (folder, _), start in zip(pages, starts, strict=True):
            shown = nodes[start : start + _PER_PAGE]
            files |= site.page(
                folder, "gallery.md", here=folder, pages=pages, nodes=shown, total=len(nodes)
            )
    primes = [node for node in catalogue.entries if node.prime and node.prime.slots == node.blocks]
    return files | site.page("primes/", "primes.md", primes=primes)


def size_counts(catalogue: Catalogue) -> list[dict[str, int]]:
    """Return the counts of each size."""
    counts = []
    for blocks, nodes in catalogue.sizes.items():
        records = [catalogue.entries[node].record for node in nodes]
        counts.append(
            {
                "blocks": blocks,
                "all": len(nodes),
                "sp": count(blocks, "sp"),
                "bridge": count(blocks, "bridge"),
                "primes": len(primes_with(blocks)),
                "kets": len({tuple(record["ket"]) for record in records}),
                "self_dual": sum(record["dual"] == record["id"] for record in records),
                "non_planar": sum(record["dual"] is None for record in records),
                "labelled": sum(record["energy_states"] for record in records),
            }
        )
    return counts
