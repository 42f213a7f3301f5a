"""Cells that can be read once a remark is taken out of them."""

import re

_IN_BRACKETS = re.compile(r"(.+?) ?(\([^()\d]+\)|\*+)")
_NAME = r"[^\W\d]{2,20}(?:[ /+&]{1,3}[^\W\d]{1,20}\.?){0,2}"
_WITH_NAME = re.compile(rf"(?:(.*\d\w{{0,2}})[\s,-]+)?({_NAME})")


def without_remark(text: str) -> str:
    """`Mon-Fri (not bank holidays)` is `Mon-Fri`. Blank if there is no remark."""
    found = _IN_BRACKETS.fullmatch(text)
    return found[1] if found else ""


def without_name(text: str) -> str:
    """Under a day, `Sue` is a tick and `9:00 Sue` a time."""
    found = _WITH_NAME.fullmatch(text)
    return (found[1] or "x") if found and found[2][0].isupper() else ""
