import shutil

import pytest

from rket.tables.writer import write_tables
from tests.tables.folders import FORMATS


@pytest.fixture(scope="session")
def tables(tmp_path_factory):
    """A table of both families to 7 blocks in each format. Tests only read them."""
    folders = {format: tmp_path_factory.mktemp(format) for format in FORMATS}
    for format, folder in folders.items():
        write_tables(folder, max_blocks=7, format=format)
    return folders


@pytest.fixture
def copy_of(tables, tmp_path):
    """Return a copy of one of `tables` that a test may change."""
    return lambda format: shutil.copytree(tables[format], tmp_path / format)
