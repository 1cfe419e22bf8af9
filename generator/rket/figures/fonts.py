"""The fonts of PNG and PDF files, and the widths by which all text is laid out.

matplotlib's own DejaVu Sans covers Latin, Greek and Cyrillic, and gives the same bytes on every
machine. Text in another script, such as Chinese, is set in an installed font that has it.
"""

from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

import matplotlib
from matplotlib.font_manager import findSystemFonts, get_font
from matplotlib.ft2font import FT2Font

USUAL_FONT = Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")


@lru_cache(maxsize=4096)
def text_width(text: str, size: float) -> float:
    """Return the width of text in DejaVu Sans, which few fonts that a browser may pick exceed."""
    return size * sum(map(_advance, text))


def font_for(text: str) -> Path | None:
    """Return the file of a font that has every character of `text`, if there is one."""
    if _has(get_font(USUAL_FONT), text):
        return USUAL_FONT
    return _installed_font("".join(sorted(set(text))))


@lru_cache(maxsize=1024)
def _installed_font(characters: str) -> Path | None:
    for file in _installed():
        with suppress(OSError, RuntimeError):  # A font of bitmaps, or a damaged one
            if (font := get_font(file)).scalable and _has(font, characters):
                _installed().remove(file)  # The next name is likely to need it too.
                _installed().insert(0, file)
                return file
    return None


@cache
def _installed() -> list[Path]:
    """Return the machine's fonts, with the plain ones before the bold and the slanted."""

    def is_styled(file: str) -> bool:
        return any(style in file.lower() for style in ("bold", "black", "italic", "oblique"))

    return [Path(file) for file in sorted(sorted(findSystemFonts()), key=is_styled)]


def _has(font: FT2Font, text: str) -> bool:
    return all(font.get_char_index(ord(character)) for character in text)


@cache
def _advance(character: str) -> float:
    font: FT2Font = get_font(USUAL_FONT)
    if not font.get_char_index(ord(character)):
        return 1.0
    font.set_size(100, 72)
    return round(font.load_char(ord(character)).linearHoriAdvance / 65536 / 100, 3)
