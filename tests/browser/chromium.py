"""Starting Chromium, and serving a folder to it under a sub-path."""

import shutil
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

SUB_PATH = "/some/where/"
QUIET_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def program():
    """Return Chromium's path. Its headless shell, if installed, opens pages twice as fast."""
    return shutil.which("chromium-headless-shell") or shutil.which("chromium")


@contextmanager
def launched():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program(), args=QUIET_FLAGS)
        yield browser
        browser.close()


@contextmanager
def served(folder):
    """Yield the address of the folder. Anything asked for outside it is not found."""

    class Handler(SimpleHTTPRequestHandler):
        def __init__(self, *arguments):
            super().__init__(*arguments, directory=folder)

        def translate_path(self, path):
            inside = path.removeprefix(SUB_PATH) if path.startswith(SUB_PATH) else "no/such/file"
            return super().translate_path("/" + inside)

        def log_message(self, *_):
            pass

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

        def handle_error(self, *_):
            """The browser drops its connections when it leaves a page."""

    with Server(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        server.shutdown()
