"""Finding networks by id, name, R-ket or polynomial.

`site_src/assets/js/` holds the same search for the browser, and `tests/search/queries.json` keeps
the two in step.
"""

from rket.search.answers import search
from rket.search.results import Answer, Miss, Result

__all__ = ["Answer", "Miss", "Result", "search"]
