"""A local server for a built site."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from rket.errors import RketError, option

HOST = "127.0.0.1"


def server_for(out: Path, port: int) -> ThreadingHTTPServer:
    """Return a server bound to this machine alone. Port 0 takes any free port."""
    site = out / "site"
    if not (site / "index.html").is_file():
        raise RketError(f"there is no site in {site}: run `rket build --out {out}` first")
    if not 0 <= port <= 65535:
        raise RketError(f"{option('port')} must be from 0 to 65535, not {port}")
    try:
        return ThreadingHTTPServer((HOST, port), partial(_Handler, directory=str(site)))
    except OSError as error:
        raise RketError(f"cannot serve on {HOST}:{port}: {error.strerror}") from None


class _Handler(SimpleHTTPRequestHandler):
    # Some systems register other types for these, and browsers then refuse the modules.
    extensions_map = {".js": "text/javascript", ".svg": "image/svg+xml", ".csv": "text/csv"}  # noqa: RUF012

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        page = Path(self.directory, "404.html")
        if code == 404 and page.is_file():
            self.error_message_format = page.read_text(encoding="utf-8").replace("%", "%%")
        super().send_error(code, message, explain)

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the terminal quiet: one page asks for many figures."""
