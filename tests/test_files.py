import os
import stat
from itertools import permutations

import pytest

from rket.errors import RketError
from rket.files import write_file

WRITTEN = {
    "html": b"<!DOCTYPE html>\n<html><svg></svg></html>",
    "svg": b'<?xml version="1.0"?>\n<!-- made -->\n<!DOCTYPE svg PUBLIC "x">\n<svg/>',
    "png": b"\x89PNG\r\n\x1a\n\0",
    "pdf": b"%PDF-1.4\n",
    "graphml": b"\xef\xbb\xbf<?xml version='1.0'?><graphml/>",
    "xml": b"<opsa-mef/>",
    "dot": b"// a plant\ndigraph diagram {}",
    "json": b'{"version": 1, "links": []}',
    "toml": b'# a plant\nlinks = [["s", "t"]]',
}
OTHERS = {
    "book.xlsx": b"PK\x03\x04\0",
    "book.html": b"PK\x03\x04\0",
    "parts.csv": b"from,to\ns,t\n",
    "pyproject.toml": b'[project]\nname = "x"\nlinks = []\n',
    "package.json": b'{"name": "x", "version": 1}',
    "node-link.json": b'{"multigraph": false, "nodes": [], "links": []}',
    "d3.json": b'{"nodes": [{"id": "s"}], "links": []}',
    "pom.xml": b"<project/>",
    "letter.dot": b"\xd0\xcf\x11\xe0\0",
    "notes.svg": b"to do",
}
posix = pytest.mark.skipif(os.name != "posix", reason="needs modes, links and pipes")


@pytest.mark.parametrize("suffix", WRITTEN)
def test_a_file_of_the_same_kind_or_an_empty_one_is_replaced(tmp_path, suffix):
    path = tmp_path / f"out.{suffix}"
    for old in (b"", WRITTEN[suffix] + b"\n"):
        path.write_bytes(old)
        write_file(path, WRITTEN[suffix])
        assert path.read_bytes() == WRITTEN[suffix]


def test_a_file_of_another_kind_is_kept(tmp_path):
    cases = [(name, old, new) for name, old in OTHERS.items() for new in WRITTEN.values()]
    cases += [(f"a.{b}", WRITTEN[a], WRITTEN[b]) for a, b in permutations(WRITTEN, 2)]
    for name, old, new in cases:
        (path := tmp_path / name).write_bytes(old)
        with pytest.raises(RketError, match=f"will not replace .*{name}"):
            write_file(path, new)
        assert path.read_bytes() == old
    assert not list(tmp_path.glob(".*"))


@posix
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755, 0o444])
def test_a_replaced_file_keeps_its_mode(tmp_path, mode):
    (path := tmp_path / "report.html").write_text("old")
    path.chmod(mode)
    write_file(path, WRITTEN["html"])
    assert (stat.S_IMODE(path.stat().st_mode), path.read_bytes()) == (mode, WRITTEN["html"])


@posix
def test_a_link_stays_a_link(tmp_path):
    (real := tmp_path / "real.html").write_text("<html>")
    (link := tmp_path / "link.html").symlink_to(real)
    write_file(link, WRITTEN["html"])
    assert (link.is_symlink(), real.read_bytes()) == (True, WRITTEN["html"])


@posix
def test_only_ordinary_files_are_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(RketError, match="not an ordinary file"):
        write_file(pipe, "text")
    with pytest.raises(RketError, match="it is a folder"):
        write_file(tmp_path, "text")
