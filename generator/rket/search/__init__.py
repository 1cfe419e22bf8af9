"""Finding networks and other systems by id, name, formula, R-ket, signature or plain words.

`site_src/assets/js/search/` holds the same search for the browser, and `tests/search/queries.json`
keeps the two in step.
"""

from rket.search.answers import search
from rket.search.results import Answer, Miss, Result

__all__ = ["Answer", "Miss", "Result", "search"]
