"""Fonts for the letters in use. FiraGO has Latin, Greek, Cyrillic, Arabic, Hebrew, Thai and Devanagari."""

import os
import string
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from pathlib import Path

import pymupdf_fonts
from fontTools import subset
from fontTools.ttLib import TTFont, TTLibError

# Always included, so that most caseloads share one cut of the font.
USUAL_LETTERS = frozenset(string.printable + "".join(map(chr, range(0xA0, 0x180))) + "–—·…‘’“”")

_WINDOWS = Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts")
# For Chinese, Japanese and Korean, whose fonts are too large to install for everyone.
SYSTEM_FONTS = (
    _WINDOWS / "msyh.ttc",
    _WINDOWS / "malgun.ttf",
    Path("/System/Library/Fonts/Supplemental/Arial Unicode.ttf"),
    Path("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc"),
    Path("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"),
    Path("/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf"),
)


@dataclass(frozen=True)
class Fonts:
    regular: bytes
    bold: bytes
    spares: tuple[bytes, ...]
    unprintable: frozenset[str]


@lru_cache(maxsize=4)
def fonts_for(unusual_letters: frozenset[str]) -> Fonts:
    """Cut down to the letters in use: a hundred sheets would otherwise each take a second over the whole font."""
    letters = USUAL_LETTERS | unusual_letters
    regular, lacking = _cut(pymupdf_fonts.myfont("figo"), letters)
    bold, _ = _cut(pymupdf_fonts.myfont("figbo"), letters)
    lacking &= unusual_letters
    spares = []
    for path in SYSTEM_FONTS:
        if lacking and path.is_file():
            try:
                spare, still_lacking = _cut(path.read_bytes(), lacking)
            except (OSError, TTLibError):
                continue
            spares += [spare] if still_lacking != lacking else []
            lacking = still_lacking
    return Fonts(regular, bold, tuple(spares), lacking)


def _cut(font_file: bytes, letters: frozenset[str]) -> tuple[bytes, frozenset[str]]:
    """The smaller font, and the letters that it lacks."""
    font = TTFont(BytesIO(font_file), fontNumber=0)
    known = font.getBestCmap() or {}
    options = subset.Options(hinting=False, notdef_outline=True)
    options.drop_tables += ["TTFA", "FFTM"] + ([] if needs_shaping("".join(letters)) else ["GSUB", "GPOS", "GDEF"])
    cutter = subset.Subsetter(options)
    cutter.populate(text="".join(letters))
    cutter.subset(font)
    font.save(smaller := BytesIO())
    return smaller.getvalue(), frozenset(letter for letter in letters if ord(letter) not in known)


def needs_shaping(text: str) -> bool:
    """Loose accents, and the scripts from Hebrew to Khmer, whose letters join, reorder or run right to left."""
    return any("\u0300" <= letter <= "\u036f" or "\u0590" <= letter <= "\u17ff" for letter in text)
