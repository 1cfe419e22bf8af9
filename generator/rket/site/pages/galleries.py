"""The galleries: every network or system of a size, a page at a time."""

from rket import coherent
from rket.figures.entry_diagram import has_repeats
from rket.figures.symbols import REPEATS_KEY
from rket.networks.ids import count
from rket.networks.primes import primes_with
from rket.site.content.entries import SiteEntries
from rket.site.content.rendering import Files, Site

_PER_PAGE = 120


def gallery_folder(blocks: int, place: int) -> str:
    """Return the gallery page that shows the network at this place, from 0, in its size."""
    page = place // _PER_PAGE + 1
    return f"blocks/{blocks}/" + (f"{page}/" if page > 1 else "")


def system_gallery_folder(blocks: int) -> str:
    """Return the gallery of the systems of this size that are not networks."""
    return f"coherent/{blocks}/"


def gallery_files(site: Site, catalogue: SiteEntries) -> Files:
    """Return the index of sizes, the galleries of networks, and the gallery of primes."""
    files = site.page(
        "blocks/", "sizes.md", counts=size_counts(catalogue), systems=catalogue.system_sizes
    )
    for blocks, nodes in catalogue.sizes.items():
        starts = range(0, len(nodes), _PER_PAGE)
        pages = [(gallery_folder(blocks, start), catalogue.id(nodes[start])) for start in starts]
        for (folder, _), start in zip(pages, starts, strict=True):
            shown = nodes[start : start + _PER_PAGE]
            files |= site.page(
                folder,
                "gallery.md",
                here=folder,
                pages=pages,
                nodes=shown,
                total=len(nodes),
                systems=catalogue.system_sizes.get(blocks),
            )
    primes = [node for node in catalogue.networks if node.prime and node.prime.slots == node.blocks]
    return files | site.page("primes/", "primes.md", primes=primes)


def system_gallery_files(site: Site, catalogue: SiteEntries) -> Files:
    """Return the page about the coherent systems, and a gallery for each size."""
    files = site.page(
        "coherent/",
        "systems.md",
        counts=system_counts(site),
        galleries=catalogue.system_sizes,
        votes=[system for system in catalogue.systems if system.needed],
    )
    for blocks, systems in catalogue.system_sizes.items():
        files |= site.page(
            system_gallery_folder(blocks),
            "system_gallery.md",
            blocks=blocks,
            sizes=catalogue.system_sizes,
            systems=systems,
            repeats_key=REPEATS_KEY if any(map(has_repeats, systems)) else None,
        )
    return files


def system_counts(site: Site) -> list[dict[str, int]]:
    """Return the counts of each size of coherent system, of which `others` are not networks."""
    return [
        {
            "blocks": blocks,
            "all": coherent.count(blocks),
            "others": len(coherent.systems(blocks)),
        }
        for blocks in range(1, site.max_system_blocks + 1)
    ]


def size_counts(catalogue: SiteEntries) -> list[dict[str, int]]:
    """Return the counts of each size of network."""
    counts = []
    for blocks, nodes in catalogue.sizes.items():
        records = [catalogue.networks[node].record for node in nodes]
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
