import shutil

import pytest

from rket.tables.verify import verify_tables
from rket.tables.writer import write_tables
from tests.tables.folders import FORMATS, LARGE, contents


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


@pytest.fixture(scope="session")
def expected(tmp_path_factory):
    """The files of the 137,908 series-parallel networks of 13 blocks, from this process."""
    folder = tmp_path_factory.mktemp("large")
    write_tables(folder, jobs=1, **LARGE)
    assert verify_tables(folder, sample=100, seed=1, jobs=1)[::2] == (137_908, [])
    return contents(folder)
