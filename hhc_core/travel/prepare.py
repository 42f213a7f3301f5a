"""Addresses and road times in one call, for the command line. Engines are imported only when asked for."""

from collections.abc import Sequence
from pathlib import Path

from hhc_core.model.caseload import Caseload
from hhc_core.model.errors import Notice, PlannerError
from hhc_core.travel.progress import Progress, quietly
from hhc_core.travel.sources import MODE_WORDS


def prepare(
    caseload: Caseload,
    *,
    addresses: str | Path = "",
    geocoder: str = "nominatim",
    send_addresses: bool = False,
    roads: str | Path = "",
    osrm: Sequence[str] = (),
    replace_travel: bool = False,
    progress: Progress = quietly,
) -> tuple[Caseload, tuple[Notice, ...]]:
    """The notices name doubtful and failed addresses. `sources.describe` names the trips that are estimated."""
    if roads and osrm:
        raise PlannerError("Give --roads or --osrm, not both.")
    servers = _servers_by_mode(osrm)
    notices: list[Notice] = []
    if addresses:
        caseload, notices = _located(caseload, str(addresses), geocoder, send_addresses, progress)
    if roads or servers:
        from hhc_core.travel.roads import engines, tables

        if servers:
            networks = engines.from_servers(servers)
        else:
            networks = engines.from_map_file(roads, tables.modes_to_measure(caseload), progress)
        caseload = tables.with_road_times(caseload, networks, replace_own=replace_travel, progress=progress)
        for mode in tables.modes_with_own_table(caseload):
            notices.append(Notice(f"Your own table is kept for trips {MODE_WORDS[mode]}.", "See --replace-travel."))
    return caseload, tuple(notices)


def _located(
    caseload: Caseload, where: str, geocoder: str, agreed: bool, progress: Progress
) -> tuple[Caseload, list[Notice]]:
    from hhc_core.travel.addresses import lookup
    from hhc_core.travel.addresses.offline import OfflineFinder
    from hhc_core.travel.addresses.online import OnlineFinder, objection_to

    finder = OnlineFinder(where, geocoder, agreed=agreed) if "://" in where else OfflineFinder(where)
    matches = lookup.look_up(lookup.to_look_up(caseload), finder, progress=progress)
    caseload = lookup.with_points(caseload, {site: match.point for site, match in matches})
    objection = objection_to(where) if "://" in where else ""
    notices = [Notice(objection, "Give --addresses a map file instead.")] if objection else []
    return caseload, notices + [
        Notice(
            f"{query.site.label}: {query.reason}" + (f" Placed at {query.found}." if query.found else ""),
            "Correct the address, give lat and lon, or place it on the dashboard's map.",
            table="patients" if query.site.id in caseload.patient_by_id else "places",
            column="address",
            value=query.site.address,
        )
        for query in lookup.to_check(caseload)
    ]


def _servers_by_mode(options: Sequence[str]) -> dict[str, str]:
    servers: dict[str, str] = {}
    for option in options:
        mode, _, url = option.partition("=")
        if not url or "://" in mode:
            mode, url = "car", option
        mode = "walk" if mode == "foot" else mode
        if mode not in MODE_WORDS or mode in servers:
            raise PlannerError(f"--osrm {option}: give at most one server each as car=URL, bike=URL and walk=URL.")
        servers[mode] = url
    return servers
