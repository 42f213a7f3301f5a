"""Patients and places, each once, from rows that may repeat them; and the one that each visit is at."""

import re
from datetime import date

from hhc_core.files.applying.record import Record, Tables, having
from hhc_core.files.assembly.references import matched
from hhc_core.files.cells.points import EastOrWest
from hhc_core.files.cells.words import fold, squash, words_in
from hhc_core.files.directory import Directory
from hhc_core.files.recipe import WAITING
from hhc_core.files.schema import FOR_ALL_VISITS

LOCATION = ("address", "lat", "lon")
_DETAILS = ("name", *LOCATION, "preferred_staff", "excluded_staff", "max_carers", "access")
_SAME_SPOT = 0.0005  # degrees: about 50 m
_TWO_IDS = "Correct the wrong one, or give two people two ids."


def join_parts(records: list[Record], key: str) -> None:
    """Puts together a name, an address or a point that was spread over other columns."""
    for record in having(records, "surname", "name"):
        whole = key if "name" not in record.headers and not re.search(r"\d", record.get(key, "")) else "name"
        if "surname" in record:
            record[whole] = f"{record.get(whole, '')} {record.pop('surname')}".strip()
        if key not in record:
            record[key] = record.pop("name")
    for record in having(records, "house_number", "postcode", "town"):
        lines = (("address", "house_number"), ("postcode", "town"))
        record["address"] = ", ".join(filter(None, (" ".join(record.only(*line).values()) for line in lines)))
    for record in (it for it in having(records, "coordinates") if not it.has("lat", "lon")):
        is_reversed = re.search(r"^l(on|ng)|l(on|ng)\w*\W*lat", fold(record.headers["coordinates"]))
        record["lat"], record["lon"] = record.pop("coordinates")[:: -1 if is_reversed else 1]
    for record in (it for it in records if type(it.get("lon")) is EastOrWest):
        record["lon"] = record["lon"].at(record.get("lat", 0))
        message = f"The O was read as {'east' if record['lon'] > 0 else 'west'}, going by where that lies."
        record.warn_once("lon coordinates", message, "Write E or W if not.")


def label_of(site: Record) -> str:
    return str(site.get("name") or site.get("patient") or site.get("place"))


class Sites:
    """`patients` holds those who are skipped too."""

    def __init__(self, tables: Tables) -> None:
        self.patients, self.places = _by_id(tables["patients"], "patient"), _by_id(tables["places"], "place")
        self._listed = dict(self.patients)
        self._directory = Directory((key, it.get("name", "")) for key, it in (self.patients | self.places).items())
        self._addresses: dict[str, list[Record]] = {}
        for shared in self.patients.keys() & self.places.keys():
            message = f"A patient has this id too, in row {self.patients[shared].row}."
            self.places[shared].refuse("place", message, "Give the place another id.")

    def attach(self, visits: list[Record]) -> list[Record]:
        """Adds the patients whom only the visits describe. Returns the visits of those who are not skipped."""
        settled: dict[object, str] = {}  # an export repeats a patient's details in every row
        for visit in visits:
            if "patient" in visit:
                said = visit["patient"], *map(visit.get, _DETAILS)
                settled[said] = settled.get(said) or self._site_of(visit)
                visit["patient"] = settled[said] or visit["patient"]
            elif not visit.layout.notices.problems:
                visit.refuse("mark", "This names no patient.", "Say whose column it is, or leave it unused.")
        return [visit for visit in visits if _is_wanted(visit, self.patients.get(visit.get("patient", "")))]

    def _site_of(self, visit: Record) -> str:
        typed: str = visit["patient"]
        if not (found := self._find(visit)) and self._listed and visit.layout.is_ours and not visit.has(*LOCATION):
            remedy = visit.layout.notices.suggestion(typed, self._directory.ids)
            remedy += "Add them to the patients table, or correct the id."
            visit.refuse("patient", "There is no such patient or place.", remedy)
            return ""
        if not found:
            self.patients[typed] = visit.like(visit.only("patient", *_DETAILS))
            self._directory.add(typed)
            return typed
        if found not in self.places and fold(found) == fold(typed) and found.casefold() != typed.casefold():
            visit.warn("patient", f"This was taken to be {found}.", "Give two people two ids.")
        return found if found in self.places else self._at_own_address(visit, self.patients[found])

    def _find(self, visit: Record) -> str | None:
        """By id; by name where the list has no ids; or by asking, unless the row has a point of its own."""
        typed, listed = visit["patient"], self._listed
        if not (found := self._directory.find(typed)) and listed:
            by_name = self._directory.find(visit.get("name", ""))
            found = by_name if by_name in listed and "name" not in listed[by_name] else None
            found = found or (None if "lat" in visit else matched(visit, "patients", typed, self._directory, ""))
        if not found or found == typed or found in listed or found in self.places:
            return found
        # 007 and 7 in one column are two ids, and so are two spellings at two addresses.
        is_other_id = fold(typed) != fold(found) and (visit.layout.is_ours or " " not in typed)
        return None if is_other_id or _lies_elsewhere(self.patients[found], visit) else found

    def _at_own_address(self, visit: Record, first: Record) -> str:
        """A row that gives another address is planned there: it may be a namesake, and must not be sent next door."""
        known = self._addresses.setdefault(first["patient"], [first])
        if (site := next((site for site in known[:20] if not _lies_elsewhere(site, visit)), None)) is None:
            number = len(known) + 1
            while (other := f"{first['patient']} ({number})") in self.patients or other in self.places:
                number += 1
            details = first.only("name", "preferred_staff", "excluded_staff") | visit.only(*_DETAILS)
            known.append(site := self.patients.setdefault(other, visit.like(details | {"patient": other})))
            message = f"{label_of(first)} has two addresses, here and in row {first.row}. This one counts as '{other}'."
            visit.warn("address coordinates lat", message, _TWO_IDS)
        _take_details(site, visit)
        return str(site["patient"])


def _is_wanted(visit: Record, patient: Record | None) -> bool:
    """Passes on what a patient's row says of all their visits, and what a visit's row says of the patient."""
    if patient is None:
        return True
    reason = patient.get("skipped")
    if patient.layout is not visit.layout:
        visit.update(patient.only(*(it for it in FOR_ALL_VISITS if it != "minutes" or "end" not in visit)) | visit)
        if patient.get("last_date", date.max) < visit.get("date", date.min):
            reason = reason or "after the patient's last date"
    if reason:
        visit.account(f"skipped as {reason}")
    elif visit.get("status") == WAITING:
        patient["status"] = visit.pop("status")
    return not reason


def _by_id(records: list[Record], key: str) -> dict[str, Record]:
    """Where two rows give one id two addresses, neither can be trusted."""
    sites: dict[str, Record] = {}
    known, live = Directory(), {(it.layout, it.get(key)) for it in records if "skipped" not in it}
    # A skipped row beside a live one is an old row of someone who has come back.
    for record in (it for it in having(records, key) if "skipped" not in it or (it.layout, it[key]) not in live):
        named = known.find(record.get("name", ""))  # counts only against a list without ids: two people may share it
        same = known.find(record[key]) or (named if named and "name" not in sites[named] else None)
        first = sites.setdefault(same if same and sites[same].layout is not record.layout else record[key], record)
        if first is record:
            known.add(record[key], record.get("name", ""))
        elif _lies_elsewhere(first, record) or "disputed" in first:
            message = f"{label_of(first)} has two addresses, here and in row {first.row}, so neither is used."
            record.warn(key, message, _TWO_IDS)
            first.drop(*LOCATION)
            first["disputed"] = True
        elif first.layout is not record.layout or "skipped" in first:  # a second list, such as On hold
            first.update(record | first)
        else:
            message = f"{label_of(first)} is a duplicate of row {first.row}; the two were merged."
            record.warn(key, message, "Remove one row, or give two people two ids.")
            _take_details(first, record)
    return sites


def _lies_elsewhere(site: Record, other: Record) -> bool:
    if all(axis in record for axis in ("lat", "lon") for record in (site, other)):
        return any(abs(site[axis] - other[axis]) > _SAME_SPOT for axis in ("lat", "lon"))
    return not _agree(site.get("address", ""), other.get("address", ""))


def _agree(one: str, other: str) -> bool:
    """One may be a part of the other, such as its postcode, or have `Rd` for `Road`."""
    fewer, more = sorted((words_in(one), words_in(other)), key=lambda words: len("".join(words)))
    patterns = (".*".join(word) + ".*" if word.isalpha() and len(word) < 4 else word for word in fewer)
    return squash(one) == squash(other) or all(any(re.fullmatch(it, whole) for whole in more) for it in patterns)


def _take_details(site: Record, other: Record) -> None:
    for name, value in other.only(*_DETAILS).items():
        kept = site.setdefault(name, value)
        if name.endswith("_staff"):
            site[name] = tuple(dict.fromkeys((*kept, *value)))
        elif name in ("name", "address") and kept != value and not _agree(kept, value):
            what = "names" if name == "name" else "addresses"
            other.warn(name, f"{label_of(site)} has two {what}; the one in row {site.row} is used.", _TWO_IDS)
