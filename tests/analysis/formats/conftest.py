import json

import pytest

from rket.analysis.formats import read_diagram
from rket.errors import RketError


@pytest.fixture
def read(tmp_path):
    """Save text, bytes or a JSON value under a name, and read it as a diagram."""

    def run(name, content, **options):
        if isinstance(content, dict | list):
            content = json.dumps(content)
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_diagram(path, **options)

    return run


@pytest.fixture
def refusal(read):
    """Return the message with which a file is refused, having checked that it names the file."""

    def run(name, content, **options):
        with pytest.raises(RketError) as caught:
            read(name, content, **options)
        assert name in str(caught.value)
        return str(caught.value)

    return run
