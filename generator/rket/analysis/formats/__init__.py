"""Reading and writing a user's diagram, as our own tables, a spreadsheet, a graph or a fault tree.

Bad input raises `RketError`, naming the file and the row or key. Input that is read but may not
mean what its author intended raises a `UserWarning`.

A file goes through the package in this order:

1. `opening` picks the reader, with `decoding`, `syntax` and `foreign`.
2. The reader finds the links and each block's fields. There is one for each family: `document` (our
   TOML and JSON), `tabular`, `graph`, `open_psa` and `repyability`.
3. `blocks` turns those fields into a block's data, and `meanings` says what titles and units mean.
4. `assembly` makes the `Diagram`, with its account.

`writers` goes the other way. `values`, `problems` and `file_limits` serve every step.
"""

from rket.analysis.formats.graph.attributes import from_networkx
from rket.analysis.formats.opening import read_diagram
from rket.analysis.formats.writers.writing import write_diagram

__all__ = ["from_networkx", "read_diagram", "write_diagram"]
