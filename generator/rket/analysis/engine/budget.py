"""The budget's former place, until its last importers name `rket.analysis.budget`."""

import sys

from rket.analysis import budget
from rket.analysis.budget import MEMORY, WORK, Budget

__all__ = ["MEMORY", "WORK", "Budget"]

sys.modules[__name__] = budget
