"""Each peer with its usual settings, on one thread. They are imported on use, each in a process of its own."""

from datetime import timedelta
from pathlib import Path

from benchmarks.measuring import timed
from benchmarks.peers.day import PlainDay, Routes, plain_day, to_plan
from hhc_core import files, rules

LEFT_OUT_PENALTY = 100_000


def with_pyvrp(day: PlainDay, seconds: float) -> Routes:
    import pyvrp

    (opens, closes), stops = day.windows[0], range(1, len(day.minutes))
    clients = [
        pyvrp.Client(
            stop, service_duration=day.minutes[stop], tw_early=day.windows[stop][0], tw_late=day.windows[stop][1]
        )
        for stop in stops
    ]
    locations = [pyvrp.Location(0, 0) for _ in day.minutes]
    teams = pyvrp.VehicleType(day.teams, tw_early=opens, tw_late=closes)
    data = pyvrp.ProblemData(locations, clients, [pyvrp.Depot(0)], [teams], [day.travel], [day.travel])
    best = pyvrp.solve(data, pyvrp.stop.MaxRuntime(seconds), collect_stats=False).best
    return [[activity.idx + 1 for activity in route if activity.is_client()] for route in best.routes()]


def with_vroom(day: PlainDay, seconds: float) -> Routes:
    import vroom

    model = vroom.Input()
    model.set_durations_matrix("car", day.travel.tolist())
    shift = vroom.TimeWindow(*day.windows[0])
    model.add_vehicle([vroom.Vehicle(team, start=0, end=0, time_window=shift) for team in range(day.teams)])
    for stop in range(1, len(day.minutes)):
        window = vroom.TimeWindow(*day.windows[stop])
        model.add_job(vroom.Job(stop, location=stop, default_service=day.minutes[stop], time_windows=[window]))
    steps = model.solve(exploration_level=5, nb_threads=1, timeout=timedelta(seconds=seconds)).routes
    visits = steps[steps["type"] == "job"]
    return [[int(stop) for stop in route["id"]] for _, route in visits.groupby("vehicle_id")]


def with_ortools(day: PlainDay, seconds: float) -> Routes:
    from ortools.constraint_solver import pywrapcp, routing_enums_pb2

    nodes = pywrapcp.RoutingIndexManager(len(day.minutes), day.teams, 0)
    model = pywrapcp.RoutingModel(nodes)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(day.travel.tolist()))
    busy, (opens, closes) = model.RegisterTransitMatrix((day.travel.T + day.minutes).T.tolist()), day.windows[0]
    model.AddDimension(busy, closes, closes, False, "time")
    clock = model.GetDimensionOrDie("time")
    for team in range(day.teams):
        clock.CumulVar(model.Start(team)).SetMin(opens)
    for stop in range(1, len(day.minutes)):
        clock.CumulVar(nodes.NodeToIndex(stop)).SetRange(*day.windows[stop])
        model.AddDisjunction([nodes.NodeToIndex(stop)], LEFT_OUT_PENALTY)
    settings = pywrapcp.DefaultRoutingSearchParameters()
    settings.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(round(1000 * seconds))
    solution, routes = model.SolveWithParameters(settings), list[list[int]]()
    for team in range(day.teams if solution else 0):
        routes.append([])
        index = model.Start(team)
        while not model.IsEnd(index := solution.Value(model.NextVar(index))):
            routes[-1].append(nodes.IndexToNode(index))
    return routes


PEERS = {"PyVRP": with_pyvrp, "VROOM": with_vroom, "OR-Tools": with_ortools}


def judge(peer: str, path: Path, seconds: float) -> tuple[object, ...]:
    """Travel, visits left out, faults and seconds, by the planner's own rules."""
    caseload = files.read_caseload(path).caseload
    day = plain_day(caseload)
    routes, spent = timed(lambda: PEERS[peer](day, seconds))
    report = rules.check(caseload, to_plan(caseload, day, routes))
    return report.indicators["travel"], report.indicators["unplanned"], len(report.faults), f"{spent:.1f}"
