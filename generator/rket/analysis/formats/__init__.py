"""Reading and writing a user's diagram, as our own tables, a spreadsheet, a graph or a fault tree.

Bad input raises `RketError`, naming the file and the row or key. Input that is read but may not
mean what its author intended raises a `UserWarning`.
"""

from rket.analysis.formats.graph.attributes import from_networkx
from rket.analysis.formats.opening import read_diagram
from rket.analysis.formats.writing import write_diagram

__all__ = ["from_networkx", "read_diagram", "write_diagram"]
