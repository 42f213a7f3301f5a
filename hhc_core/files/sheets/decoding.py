"""Finds the character set of a text file."""

import codecs
import re
from collections import Counter
from contextlib import suppress

from hhc_core.files.notices import Notices, quote, refusal
from hhc_core.model.errors import Notice

_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8-sig"}
_MARKS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
# The letters that go together in one language, for each character set that spreadsheets save in. Most usual first.
_WESTERN = ["áàâãçéêíóôõúü", "áéíñóúü¿¡", "àâçéèêëîïôùûüœ", "äöüßé", "àèéìòù", "åäöæøé", "áéíóúýþðæö"]
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": ["ąćęłńóśźż", "áčďéěíňóřšťúůýžäľôĺŕ", "áéíóöőúüű", "ăâîşţ", "čćđšž"],
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1254": ["çğıöşüâi̇"],
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gbk", "cp949", "big5"]
_SIGNS = "ºª°€£–—’‘“”«»…\xa0×·½"
_SAMPLE = 200_000


def decode(name: str, data: bytes, encoding: str, notices: Notices) -> str:
    """A byte-order mark or valid UTF-8 is certain. Anything else is a guess, and a warning says so."""
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None) or _unmarked_utf16(data)
    with suppress(UnicodeError):
        return _repaired(name, data.decode(marked or "utf-8"), notices)
    if marked:
        raise refusal("The file is damaged or cut short.", "Save it again as CSV UTF-8.", name)
    if encoding:
        with suppress(LookupError, ValueError):
            return data.decode(encoding)
        remedy = "Leave the setting encoding blank, or save the file as CSV UTF-8."
        raise refusal(f"The file is not in the encoding '{quote(encoding)}'.", remedy, name)
    guess = "UTF-8 with some cp1252" if (text := _mixed(data)) else _guess(data)
    text = text or data.decode(guess, errors="replace")
    example = next((word for word in re.findall(r"[^\s,;\"]+", text[:_SAMPLE]) if not word.isascii()), "")
    message = f"The file does not name its character set. It was read as {guess}, which gives '{quote(example)}'."
    notices.warnings.append(Notice(message, "If that looks wrong, save it as CSV UTF-8, or set encoding.", name))
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 4 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _mixed(data: bytes) -> str:
    """UTF-8 with a few bytes pasted in from Windows text; blank if the file is not that."""
    text = data.decode("utf-8", errors="surrogateescape")
    kinds = Counter(0xDC80 <= ord(letter) <= 0xDCFF for letter in re.findall(r"[^\x00-\x7f]", text[:_SAMPLE]))
    if kinds[False] <= kinds[True]:
        return ""
    return text.translate({0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)})


def _repaired(name: str, text: str, notices: Notices) -> str:
    """UTF-8 that was once opened as Windows text shows Ã§ for ç."""
    if re.search("[ÃÂ][\xa0-\xbf]", text):
        with suppress(UnicodeError):
            text = text.encode("cp1252").decode("utf-8")
            message = "Garbled accents, such as Ã§ for ç, were put right."
            notices.warnings.append(Notice(message, "Check the names.", name))
    if "\ufffd" in text:
        message = "Some letters were lost before this file was saved, and show as \ufffd."
        notices.warnings.append(Notice(message, "Retype them.", name))
    return text


def _guess(data: bytes) -> str:
    """A few accented names are too little for a statistical detector, so it is asked only about other scripts."""
    first = len(data) - len(data.lstrip(bytes(range(128))))
    cells = re.split(rb'[,;"\t\r\n]', data[max(0, first - 100) :][:_SAMPLE])
    sample = b" ".join(cell for cell in cells if not cell.isascii()) + b" "
    foreign = sum(byte > 127 for byte in sample)
    if foreign > 5 and foreign > len(re.findall(rb"[A-Za-z]", sample)):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample, cp_isolation=_OTHER_SCRIPTS).best():
            return best.encoding
    return max(_ALPHABETS, key=lambda codec: _plausibility(sample.decode(codec, errors="replace"), _ALPHABETS[codec]))


def _plausibility(text: str, alphabets: list[str]) -> float:
    letters = re.findall(r"[^\x00-\x7f]", text)
    runs = re.findall(r"(?=([^\W\d])([^\x00-\x7f])(.))", text, re.DOTALL)
    capitals = sum(before.islower() and letter.isupper() for before, letter, _ in runs)
    out_of_place = capitals + sum(it in _SIGNS and it not in "’–\xa0" and after.isalpha() for _, it, after in runs)
    fitting = max(sum(letter.lower() in alphabet or letter in _SIGNS for letter in letters) for alphabet in alphabets)
    return fitting - out_of_place
