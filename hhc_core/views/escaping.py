"""Users' text stays text, whichever language the page around it is written in."""

import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit looks for emoji, icons, arrows and links after it has read the escapes, so these are split apart as well.
_READ_AFTER_ESCAPES = re.compile(
    r":(?=[\w+/-]*[A-Za-z_/]|[\w+-]+:)|(?<=\w)@|(?<=www)\.|-(?=[->])|<(?=-)|[<>~](?==)", re.I
)
_WORD_JOINER = "\u2060"


def html_text(text: str) -> str:
    """For HTML, Folium and Plotly. `html.escape` would leave `{{ }}` to Jinja and `${ }` to the browser."""
    return "".join(letter if letter.isalnum() or letter == " " else f"&#{ord(letter)};" for letter in text)


def tooltip(title: str, *lines: str) -> str:
    """A bold line and plain ones, as Plotly's and Leaflet's tooltips take them."""
    return "<br>".join([f"<b>{html_text(title)}</b>", *(html_text(line) for line in lines if line)])


def markdown_text(text: str) -> str:
    """For Streamlit's messages, headings, captions and widget labels. The result is one line."""
    inert = _READ_AFTER_ESCAPES.sub(_joined, " ".join(text.split()))
    return _PUNCTUATION.sub(r"\\\g<0>", inert)


def _joined(match: re.Match[str]) -> str:
    return _WORD_JOINER + "." if match[0] == "." else match[0] + _WORD_JOINER
