import re

import pytest
import yaml

from rket.resources import resource
from rket.site.content.prose import docstring_html
from rket.site.content.public_names import PUBLIC_MODULES, described_module
from rket.site.content.rendering import Site
from rket.site.pages.manual import manual_files
from tests.site.built import html_of, text_of


def test_every_page_of_the_manual_is_on_the_site_and_in_its_contents(site):
    contents = html_of(site / "manual/index.html")
    for source in resource("docs").glob("*.md"):
        title = source.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ").replace("`", "")
        assert title in text_of(site, f"manual/{source.stem}")
        assert f'manual/{source.stem}/"' in contents


def test_every_link_in_the_manual_names_a_file_of_the_project():
    for source in [resource("README.md"), *resource("docs").glob("*.md")]:
        prose = re.sub(r"```.*?```|`[^`]*`", "", source.read_text(encoding="utf-8"), flags=re.S)
        for link in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
            assert (source.parent / link).exists(), (source.name, link)


@pytest.fixture
def published(tmp_path):
    """Publish a project whose page docs/first.md has this text, and return its HTML and files."""

    def publish(text):
        for name, content in {
            "README.md": "# Project\n[b](docs/second.md) [a](docs/first.md)",
            "docs/first.md": f"# First\n\n{text}",
            "docs/second.md": "# Second",
            "docs/a plot.png": "picture",
            ".ci/run": "script",
        }.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(content, encoding="utf-8")
        files = manual_files(Site(3), tmp_path)
        return next(yaml.safe_load_all(files["manual/first/index.md"]))["body"], files

    return publish


@pytest.mark.parametrize(
    ("markdown", "html"),
    [
        ("[x](second.md#part)", '<a href="../../manual/second/#part">x</a>'),
        ("[x](../README.md)", 'href="../../manual/start/"'),
        ("[x](#here)", 'href="#here"'),
        ("[x](https://example.org/a.md)", 'href="https://example.org/a.md"'),
        ("[x](../site_src/names/index.md#ids)", 'href="../../names/#ids"'),
        ("[x](../catalogue_data/)", 'href="../../downloads/"'),
        ("[x][r]\n\n[r]: second.md", 'href="../../manual/second/">x'),
        ("[x](../not/bundled.py) and [y](second.md)", 'x and <a href="../../manual/second/">y</a>'),
        ("`[x](second.md)` {{ y }}", "<code>[x](second.md)</code> {{ y }}"),
        ("## `--top`, & λ\n## Same\n## Same", 'id="--top--λ".*id="same".*id="same-1"'),
        ("| a |\n|---|\n| `\\|0⟩` |", "<td><code>|0⟩</code>"),
        ("```\nx\n---\n  y\n\nz\n```", "<code>x\n---\n  y\n\nz\n"),
    ],
)
def test_markdown_reads_as_on_github_with_its_links_moved(published, markdown, html):
    assert re.search(re.escape(html).replace(r"\.\*", ".*"), published(markdown)[0], re.S)


def test_linked_files_are_copied_and_the_readme_gives_the_order(published):
    html, files = published("![plot](a%20plot.png) [run](../.ci/run)")
    assert 'src="../../manual/files/docs/a%20plot.png"' in html
    assert files["manual/files/docs/a plot.png"] == b"picture"
    assert files["manual/files/ci/run.txt"] == b"script"
    assert re.findall(r"<dt><a[^>]*>(\w+)", files["manual/index.md"]) == [
        "Getting",
        "Second",
        "First",
    ]


def test_the_reference_covers_the_modules_that_the_manual_calls_public():
    manual = resource("docs/library.md").read_text(encoding="utf-8")
    paragraph = next(part for part in manual.split("\n\n") if "`__all__`" in part)
    assert set(re.findall(r"`(rket[\w.]*)`", paragraph)) == set(PUBLIC_MODULES)


@pytest.mark.parametrize("name", PUBLIC_MODULES)
def test_every_public_name_and_member_has_a_docstring_and_a_place_in_the_reference(site, name):
    module = described_module(name)
    everything = {one.name: one for one in module.members} | {
        f"{one.name}.{member.name}": member for one in module.members for member in one.members
    }
    assert [anchor for anchor, one in everything.items() if not one.doc] == []
    html = html_of(site / "reference" / name / "index.html")
    assert [anchor for anchor in everything if f'id="{anchor}"' not in html] == []
    assert " at 0x" not in html


def test_the_reference_gives_signatures_definitions_and_examples(site):
    text = text_of(site, "reference/rket")
    for fact in (
        "parse(text: str) -> Network class method",
        "mttf: Fraction property",
        "moment(order: int) -> Fraction method Return E[T^k] = k! Σ r_j / j^k",
        ">>> bridge = Ket((0, 2, 2, -5, 2))",
    ):
        assert fact in text


def test_a_docstring_keeps_its_mathematics_and_its_examples():
    html = docstring_html("A*B + C*D if a<b, for `x`.\n\n>>> f(1)\n[1,\n 2]\n\nMore.")
    assert html.split("\n") == [
        "<p>A*B + C*D if a&lt;b, for <code>x</code>.</p>",
        "<pre><code>&gt;&gt;&gt; f(1)",
        "[1,",
        " 2]",
        "</code></pre>",
        "<p>More.</p>",
        "",
    ]


def test_the_reference_shows_no_constructor_that_takes_an_internal_type(site):
    text = text_of(site, "reference/rket")
    assert "Ket(coefficients" in text and "Network(node" not in text and "System(entry" not in text
