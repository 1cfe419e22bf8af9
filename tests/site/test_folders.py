import pytest

from rket import RketError
from rket.site.output.folders import CONFIG, CONFIG_MARK, FOLDERS, workspace


def build(out, *pages):
    with workspace(out) as work:
        (work / CONFIG).write_text(CONFIG_MARK)
        for folder in FOLDERS:
            (work / folder).mkdir()
        for page in pages:
            (work / "site" / page).parent.mkdir(exist_ok=True)
            (work / "site" / page).write_text("built")


def test_a_users_files_survive_even_inside_a_stale_folder(tmp_path):
    build(tmp_path, "old/index.html", "gone/index.html")
    (tmp_path / "site/old/notes.txt").write_text("mine")
    (tmp_path / "site/empty").mkdir()
    (tmp_path / "site/shortcut").symlink_to(tmp_path / "elsewhere")
    for _ in range(2):
        build(tmp_path, "new/index.html")
    kept = {path.relative_to(tmp_path / "site").as_posix() for path in tmp_path.glob("site/**/*")}
    assert kept - {".rket-files.gz"} == {
        *("new", "new/index.html", "old", "old/notes.txt", "empty", "shortcut")
    }


@pytest.mark.parametrize("name", ["docs/thesis.md", "site/index.html", "mkdocs.yml", "theme"])
def test_a_folder_or_file_that_is_not_ours_is_refused(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    with pytest.raises(RketError, match="rket did not make it"):
        build(tmp_path)
    assert (tmp_path / name).read_text() == "mine"


def test_a_users_file_is_not_replaced_by_a_new_page(tmp_path):
    build(tmp_path, "a.html")
    (tmp_path / "site/b.html").write_text("mine")
    with pytest.raises(RketError, match=r"b\.html: rket did not make it"):
        build(tmp_path, "b.html")
    assert (tmp_path / "site/b.html").read_text() == "mine"
    assert (tmp_path / "site/a.html").exists()


def test_a_build_killed_while_changing_places_is_undone(tmp_path):
    build(tmp_path, "a.html")
    (tmp_path / "site/CNAME").write_text("mine")
    (tmp_path / ".rket-work").mkdir()
    (tmp_path / "site").rename(tmp_path / ".rket-work/old-site")
    build(tmp_path, "b.html")
    assert (tmp_path / "site/CNAME").read_text() == "mine"


def test_two_builds_cannot_share_a_folder(tmp_path):
    with pytest.raises(RketError, match="another build"), workspace(tmp_path):
        build(tmp_path)
