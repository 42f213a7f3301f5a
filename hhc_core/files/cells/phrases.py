"""Cells that say several things at once: `8am 45 mins`, `Mon-Fri 7am-2pm; Sat 9-12`, `fortnightly, 2 carers`."""

import re
from contextlib import suppress
from functools import lru_cache
from itertools import compress
from typing import Any, NamedTuple

from hhc_core.files.cells.choices import crew_of
from hhc_core.files.cells.dates import possible_dates
from hhc_core.files.cells.days import COUNTS, PER_DAY, parse_recurrence, week_of_cycle
from hhc_core.files.cells.numbers import parse_minutes
from hhc_core.files.cells.times import parse_windows, part_named
from hhc_core.files.cells.words import WORDS, Unreadable, any_of, fold, meanings, squash, word_set
from hhc_core.files.options import ReadingOptions
from hhc_core.model.clock import NIGHT_ENDS, WEEK

Facts = dict[str, Any]  # values by column name
Calls = list[Facts]

_WITH_ITS_UNIT = r"\d+(?:[.,]\d+)? ?(?:min[a-z]*|mn|m|hrs?|hours?)\b"  # so that `5pm - 15min` is not cut at 15
_ATOM = re.compile(_WITH_ITS_UNIT + r"|\d+(?:[:.]\d+)+|\d+(?:,\d\d?(?![\d:.]))?|[^\W\d_]+|\S")
_ALL_DAY = re.compile(r"\b(all day|any ?time)\b")
_USUAL = ReadingOptions()
_MOST_ATOMS, _LONGEST_FACT = 120, 16
_JOINTS = word_set(WORDS["small"]["in_phrases"])
_REPEATS = meanings(WORDS["repeats"])
_EVERY = re.compile(
    rf"(?:(?:every|(?:a )?cada|toutes les|alle|ogni|h?var|hver|elke|om de|joka|co) |q)"
    rf"(\d\d?|two|three|four|other|second)(?:nd|rd|th|\.|:e)? ?"
    rf"(?:{any_of('weeks')}|w|(days?|d|dias|jours|tage?|giorni|dag\w*))"
)
_IN_CYCLE = re.compile(r"(week|wk) ?[a-d1-4]|(odd|even) weeks?")
_ORDER = re.compile(r"([1-7]) ?(?:w|wk) ?x? ?([1-9]\d?)")  # 2w4: twice a week for four weeks
_DOSES = {"od": 1, "qd": 1, "bd": 2, "bid": 2, "tds": 3, "tid": 3, "qds": 4, "qid": 4}
_WEEKLY = {"qw": 1, "biw": 2, "bisettimanale": 2, "tiw": 3, "trisettimanale": 3, "qiw": 4}
_SHORTHAND = {word: {"per_day": count} for word, count in _DOSES.items()}
_SHORTHAND |= {word: {"times_per_week": count} for word, count in _WEEKLY.items()}
_SHORTHAND |= dict.fromkeys(["alternate days", "alt days", "eod", "qod"], {"every_days": 2})
_SHORTHAND |= dict.fromkeys(
    ["one-off", "one off", "once", "one time", "einmalig"], {"times_per_week": 1, "for_weeks": 1}
)
_ENDS_IN_LENGTH = re.compile(r"[ (-]\d+ ?(?:m[a-z]*|')\.?\)?$|^[^h]*[ (-][0-4](?:[.,]\d+)? ?h[a-z]*\.?\)?$")


class Phrase(NamedTuple):
    calls: Calls  # one for each visit or shift that it names
    understood: str  # the text without `rest`
    rest: str  # the words that mean nothing here, such as a name

    @property
    def names(self) -> set[str]:
        """What it speaks of."""
        return set().union(*self.calls)


def parse_phrase(text: str, options: ReadingOptions, has_days: bool = True) -> Calls:
    phrase = scan(text, has_days, options)
    if phrase.rest or not phrase.calls:
        raise Unreadable("This is neither a tick nor a time.", "Write x, a time such as 08:00-16:00, or off.")
    return phrase.calls


def remark_in(text: str, wants_length: bool) -> str:
    """What free text says of the number of carers, of the weeks, and perhaps of the length, as a phrase."""
    words = re.findall(r"[\w:/-]+", fold(text[:200]))
    runs = [" ".join(words[first : first + size]) for size in (3, 2, 1) for first in range(len(words) - size + 1)]
    crews = [run for run in runs if (len(run) > 4 or run in ("2:1", "d/u") or len(words) == 1) and crew_of(run) > 1]
    weeks = [run for run in runs if len(run) > 6 and run != "every other" and _how_often(run).get("every_weeks", 1) > 1]
    lengths = re.findall(r"\d[\d.]* ?(?:min|h(?:ou)?r)[a-z]*|(?<![\d:.-])(?:15|20|30|45|60|90)(?![\d:.-])", fold(text))
    minutes = [_length(it, True) for it in lengths if wants_length]
    said = [f"{crew_of(it)} carers" for it in crews[:1]] + weeks[:1] + [f"{it} min" for it in minutes[:1] if it]
    return ", ".join(said)


@lru_cache(maxsize=20_000)
def scan(text: str, has_days: bool = True, options: ReadingOptions = _USUAL) -> Phrase:
    """A fact that comes again starts another call. Without `has_days`, Sam and Mar are names."""
    text = _in_words(_ALL_DAY.sub(" ", fold(text.replace("\n", " ; "))))
    atoms, calls, understood, rest = list(_ATOM.finditer(text)), [Facts()], [], []
    is_short = len(atoms) <= _MOST_ATOMS
    while atoms:  # from the left, each longest run of words that is one fact
        piece, awaits_length = atoms[0][0], "start" in calls[-1] and "minutes" not in calls[-1]
        ends = atoms[:_LONGEST_FACT] if is_short and (piece[0].isalnum() or piece in "<>") else []
        runs = ((size, text[atoms[0].start() : end.end()]) for size, end in reversed(list(enumerate(ends, 1))))
        found = ((size, run, it) for size, run in runs if (it := _fact(run, options, has_days, awaits_length)))
        size, piece, facts = next(found, (1, piece, {}))
        del atoms[:size]
        calls += [{}] if calls[-1].keys() & facts else []
        calls[-1] |= facts
        understood += [piece] if facts else []
        rest += [piece] if not facts and piece[0].isalnum() and piece not in _JOINTS else []
    return Phrase(_shared(calls) if understood else [], ", ".join(understood), " ".join(rest))


def _in_words(text: str) -> str:
    """A calendar's `FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,WE`, or a chart's `1-0-1` for the morning and the evening."""
    if re.fullmatch("[01]-[01]-[01](-[01])?", text):
        return ", ".join(compress(("morning", "midday", "evening", "night"), map(int, text.split("-"))))
    rule = {"interval": "1"} | dict(re.findall(r"([a-z]+)=([\w,]+)", text))
    if rule.get("freq") not in ("weekly", "daily") or rule.keys() - {"freq", "interval", "byday", "until", "wkst"}:
        return text
    until = re.sub(r"(\d{4})(\d\d)(\d\d).*", r"until \1-\2-\3", rule.get("until", ""))
    step = f"every {rule['interval']} {'weeks' if rule['freq'] == 'weekly' else 'days'}"
    days = rule.get("byday", "daily" if step == "every 1 days" else "").replace(",", " ")
    return f"{step.removeprefix('every 1 days')} {days}; {until}"


def _shared(calls: Calls) -> Calls:
    """Days hold until others are named. What only the first or the last call says of days or length holds for all."""
    for name in ("days", "times_per_week", "every_weeks", "minutes"):
        having = [call for call in calls if name in call]
        leads = name in list(calls[0])[:2] and next(iter(calls[0])) != "start"
        value = having[0][name] if having else None
        for call in calls if leads or (len(having) == 1 and having[0] is calls[-1]) else ():
            value = call.setdefault(name, value)
    return calls


@lru_cache(maxsize=50_000)
def _fact(text: str, options: ReadingOptions, has_days: bool, awaits_length: bool) -> Facts:
    if not text[-1].isalnum() and text[-1] != "'":
        return {}
    if text not in ("one", "two") and (crew := crew_of(text)):
        return {"staff_needed": crew}
    if facts := _how_often(text):
        return facts
    if not re.search(r"\d", text) and (part := part_named("midday" if text == "noon" and not has_days else text)):
        return {"part": part}
    if minutes := _length(text, awaits_length):
        return {"minutes": minutes}
    with suppress(Unreadable):
        if _may_be_time(text) and (spans := parse_windows(text, options)) and (len(spans) == 1 or " or " in text):
            return {"start": spans}
    may_be_days = has_days and (len(text) > 2 or text in ("m", "w", "f", "mo", "tu", "we", "th", "fr", "sa", "su"))
    with suppress(Unreadable):
        if may_be_days and not re.search(r"\d[:.]\d|;", text) and text.split()[-1] not in _JOINTS - {"x"}:
            is_choice = {"is_any_day": True} if text.startswith("any ") else {}
            return parse_recurrence(text.removeprefix("any ")).facts | is_choice
    return {}


def _how_often(text: str) -> Facts:
    if len(text) > 2 and text[-1].isalpha() and squash(text) in _REPEATS:
        return {"every_weeks": int(_REPEATS[squash(text)])}
    if found := _EVERY.fullmatch(text):
        step = max(1, int(found[1])) if found[1].isdecimal() else COUNTS.get(found[1], 2)
        return {"every_days" if found[2] else "every_weeks": step}
    if _IN_CYCLE.fullmatch(text) and (week := week_of_cycle(text)):
        return {"rotation": week}
    if (found := re.fullmatch(r"(from|until) (\d{4}-\d\d-\d\d)", text)) and (readings := possible_dates(found[2])):
        return {"first_date" if found[1] == "from" else "last_date": min(readings.values())}
    if (found := re.fullmatch(r"(?:every|each) (\w+)", text)) and (part := part_named(found[1])):
        return {"days": WEEK, "part": part}
    if found := _ORDER.fullmatch(text):
        return {"times_per_week": int(found[1]), "for_weeks": int(found[2])}
    if found := PER_DAY.fullmatch(text):
        return {"per_day": COUNTS.get(found[1]) or int(found[1])}
    return _SHORTHAND.get(text, {})


def _length(text: str, awaits_length: bool) -> float:
    """0 for what is more likely a time of day. After a time, `1:00` and `0.5` are lengths."""
    is_decimal = bool(re.fullmatch(r"[0-4][.,](5|25|75)", text))
    if re.fullmatch(r"\d+[.,]\d\d", text) and not is_decimal:
        return 0
    try:
        minutes = parse_minutes(text, "hours" if is_decimal else "minutes") if text[0] not in "<>" else 0
    except Unreadable:
        return 0
    if text.isdecimal():
        return minutes * (minutes % 5 == 0 and (10 if awaits_length else 15) <= minutes < 500 and text[0] != "0")
    if ":" in text:
        return minutes * (minutes < (150 if awaits_length else 60))
    has_word = re.search(r"^\d+ ?(?:m|')|h(?:ou)?r", text)
    return minutes * (bool(has_word) and not text.startswith("0") or minutes < NIGHT_ENDS)


def _may_be_time(text: str) -> bool:
    """`Tea 20` and `8:00 - 15 mins` are two facts each, and a small number alone counts something."""
    if text in ("noon", "midnight"):
        return True
    is_labelled = part_named(re.split(r"[\d(:]", text)[0])
    is_count = re.fullmatch(r"[0-4]|\d\d? ?m.*", text)
    return bool(re.search(r"\d", text)) and not (is_labelled or is_count or _ENDS_IN_LENGTH.search(text))
