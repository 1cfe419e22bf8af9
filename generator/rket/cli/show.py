"""`rket show`: one network, computed on the spot."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from rket.errors import RketError

if TYPE_CHECKING:
    from rket import Network

_USUAL_TARGET = 0.95
_LIFE_TITLES = {
    "shape": "Weibull shape",
    "scale": "Scale (1/λ for shape 1)",
    "mttf": "Mean life",
    "sigma": "Standard deviation",
    "target": "Target reliability",
    "time_to_target": "Time to the target, exact",
    "rule_of_thumb": "Mean life / 20 (rule for 0.95)",
}


def command(
    network: Annotated[str, typer.Argument(metavar="ID_OR_NAME", help="Such as 5s12 or SPPS.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    draw: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the diagram: .svg, .png or .pdf.")
    ] = None,
    rate: Annotated[float | None, typer.Option(help="The blocks' failure rate λ.")] = None,
    shape: Annotated[float | None, typer.Option(help="The blocks' Weibull shape.")] = None,
    scale: Annotated[float | None, typer.Option(help="The blocks' Weibull scale.")] = None,
    target: Annotated[
        float | None, typer.Option(help="The reliability to find the time to.  [default: 0.95]")
    ] = None,
) -> None:
    """Show every measure of one network."""
    from rket import Network
    from rket.tables.columns import COLUMNS
    from rket.tables.record import cell_text

    net = Network.parse(network)
    life = _life(net, rate, shape, scale, target)
    record = net.record()
    if draw:
        net.draw(draw)
    if as_json:
        asked = (rate, shape, scale, target) != (None,) * 4
        print(json.dumps(record | ({"life": life} if asked else {})))
        return
    record["ket"] = str(net.ket)
    record["dual"] = record["dual"] or "none: the network is not planar"
    for column in COLUMNS:
        print(f"{column.title:<32}{cell_text(record[column.key])}")
    print("\nLife and maintenance interval")
    for key, title in _LIFE_TITLES.items():
        print(f"{title:<32}{cell_text(life[key])}")


def _life(
    net: Network, rate: float | None, shape: float | None, scale: float | None, target: float | None
) -> dict[str, Any]:
    from rket.checks import positive

    if rate is not None:
        if (shape, scale) != (None, None):
            raise RketError("give either --rate, or --shape and --scale, but not both")
        scale = 1 / positive("--rate", rate)
    shape = 1.0 if shape is None else positive("--shape", shape)
    scale = 1.0 if scale is None else positive("--scale", scale)
    target = _USUAL_TARGET if target is None else target
    mttf = net.ket.weibull_moment(1, shape, scale)
    return {
        "shape": shape,
        "scale": scale,
        "mttf": mttf,
        "sigma": net.ket.weibull_sigma(shape, scale),
        "target": target,
        "time_to_target": net.ket.time_to(target, shape, scale),
        "rule_of_thumb": mttf / 20,
    }
