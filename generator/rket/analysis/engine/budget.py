"""What an analysis may spend: memory always, and work unless it is asked to be thorough."""

from rket.checks import positive
from rket.errors import LimitError

MEMORY = 2.0
"""The default memory budget, in GiB."""

WORK = 3_000_000
"""The steps, each of about one Python dictionary operation, allowed to a secondary result."""


class Budget:
    """Refuses a computation before it passes `memory` GiB or, unless `thorough`, `WORK` steps."""

    def __init__(self, memory: float = MEMORY, thorough: bool = False) -> None:
        self.memory = positive("the memory budget", memory)
        self.bytes = self.memory * 2**30
        self.thorough = thorough

    def check(self, *, size: float = 0, work: float = 0) -> None:
        """Refuse a computation that needs `size` bytes and `work` steps, if that is too much."""
        if work > WORK and not self.thorough:
            raise LimitError("left out as slow for this diagram; ask for it by name with --only")
        if size > self.bytes:
            raise LimitError(
                f"the diagram is too interconnected for the memory budget of {self.memory:g} GiB; "
                "raise it with --memory"
            )

    def unhurried(self) -> "Budget":
        """Return the same memory budget with no limit on work."""
        return Budget(self.memory, thorough=True)
