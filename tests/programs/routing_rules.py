"""The rules of each routing format, in real numbers and without the example's code."""

import json
import math
from dataclasses import dataclass, field

SLACK = 1e-7


@dataclass
class Stop:
    place: int
    windows: list
    service: float = 0
    load: float = 0
    due: float = math.inf
    carers: set = None


@dataclass
class Rules:
    stops: dict
    start: Stop
    end: Stop
    distances: list
    fleet: float
    capacity: float = math.inf
    longest: float = math.inf
    fixed_cost: float = 0
    links: list = field(default_factory=list)  # first, second, least, most, and on one route or not
    traffic: dict = None
    divisor: int = 1

    def arrival(self, a, b, time):
        left = self.distances[a][b]
        if not self.traffic:
            return time + left
        assert self.traffic["digraph"]["arcs"][a][b], "no road"
        speeds = self.traffic["cluster_speeds"][self.traffic["clusters"][a][b]]
        for speed, (_, until) in zip(speeds[:-1], self.traffic["speed_zones"]):
            if (until - time) * speed >= left:
                return time + left / speed
            left, time = left - max(0, until - time) * speed, max(time, until)
        return time + left / speeds[-1]

    def duration(self, stops, departure):
        time = departure
        for a, b in zip(stops, stops[1:]):
            time = max(self.arrival(a.place, b.place, time + a.service), b.windows[0][0])
            if time > b.windows[0][1] + SLACK:
                return math.inf
        return time - departure

    def route_cost(self, route):
        stops = [self.start, *(self.stops[stop["stop"]] for stop in route["stops"]), self.end]
        times = [route["start"], *(stop["time"] for stop in route["stops"]), route["end"]]
        for k, (stop, time) in enumerate(zip(stops, times)):
            assert any(lo <= time <= hi for lo, hi in stop.windows), "outside the windows"
            assert sum(other.load for other in stops[1:k + 1]) <= self.capacity, "overloaded"
            assert stop.carers is None or route["route"] in stop.carers, "beyond the carer"
        for a, b, leaves, arrives in zip(stops, stops[1:], times, times[1:]):
            assert self.arrival(a.place, b.place, leaves + a.service) <= arrives + SLACK, "too fast"
        assert times[-1] - times[0] <= self.longest + SLACK, "too long"
        if not self.traffic:
            return self.fixed_cost + sum(self.distances[a.place][b.place] for a, b in zip(stops, stops[1:]))
        departures = (self.start.windows[0][1] * k / 2000 for k in range(2001))
        assert times[-1] - times[0] <= min(self.duration(stops, time) for time in departures) + 1e-3, "not least"
        return times[-1] - times[0]

    def cost(self, routes):
        """Of routes as --json prints them. An assertion names any rule that they break."""
        visits = [(stop["stop"], (route["route"], k, stop["time"]))
                  for route in routes for k, stop in enumerate(route["stops"])]
        assert sorted(name for name, _ in visits) == sorted(self.stops), "not each stop once"
        assert len(routes) <= self.fleet, "too many vehicles"
        where = dict(visits)
        for first, second, least, most, shared in self.links:
            a, b = where[first], where[second]
            assert least - SLACK <= b[2] - a[2] <= most + SLACK, "a lag is broken"
            assert shared in (None, a[0] == b[0]) and (not shared or a[1] < b[1]), "a pair is misplaced"
        late = [max(0, where[name][2] - stop.due) for name, stop in self.stops.items()]
        return (sum(map(self.route_cost, routes)) + sum(late) + max(late)) / self.divisor


def plane(sites, first_name=1, has_end=False, **limits):
    """From rows of x, y, windows, service and load, of which the first is the depot's."""
    stops = [Stop(place, *site[2:]) for place, site in enumerate(sites)]
    named = {str(name): stop for name, stop in enumerate(stops[1:len(stops) - has_end], first_name)}
    return Rules(named, stops[0], stops[-has_end], [[math.dist(a[:2], b[:2]) for b in sites] for a in sites], **limits)


def belhaiza(rows, words):
    ends = [rows[2][-2:]] + [row[8 + len(row) % 2:] for row in rows[3:]]
    return plane([(*row[1:3], list(zip(own[::2], own[1::2])), *row[3:5]) for row, own in zip(rows[2:], ends)],
                 fleet=math.inf, longest=rows[1][0] or math.inf, capacity=rows[1][1], fixed_cost=rows[1][1],
                 links=[(*line[1:], 0, 0, None) for line in words if line[0] == "sync"])


def cordeau(rows):
    (fleet, count, longest, capacity, ride), *rows = rows
    riders = int(count) // 2
    return plane([(*row[1:3], [row[5:7]], *row[3:5]) for row in rows], has_end=len(rows) == count + 2,
                 fleet=fleet, longest=longest, capacity=capacity,
                 links=[(str(k), str(k + riders), 0, ride + rows[k][3], True) for k in range(1, riders + 1)])


def vrplib(rows, words):
    values = {line[0]: float(line[2]) for line in words if line[1:2] == [":"] and line[2].isdigit()}
    count = int(values["DIMENSION"])
    return plane([(*rows[k][1:], [rows[2 * count + k][1:]], values["SERVICE_TIME"] * (k > 0), rows[count + k][1])
                  for k in range(count)], first_name=2, fleet=values["VEHICLES"], capacity=values["CAPACITY"])


def home_care(top):
    office, usual = Stop(0, [(0, math.inf)]), {kind["id"]: kind["default_duration"] for kind in top["services"]}
    rules = Rules({}, office, office, top["distances"], len(top["caregivers"]), divisor=3)
    for place, patient in enumerate(top["patients"], 1):
        (opens, due), needs = patient["time_window"], patient["required_caregivers"]
        names = [f"{patient['id']}/{need['service']}" for need in needs]
        for name, need in zip(names, needs):
            carers = {k for k, carer in enumerate(top["caregivers"], 1) if need["service"] in carer["abilities"]}
            rules.stops[name] = Stop(place, [(opens, math.inf)], need.get("duration", usual[need["service"]]),
                                     due=due, carers=carers)
        if len(names) == 2:
            rules.links.append((*names, *patient["synchronization"].get("distance", (0, 0)), False))
    return rules


def dabia(top):
    stops = [Stop(k, [window], top["service_times"][k], top["demands"][k])
             for k, window in enumerate(top["time_windows"])]
    return Rules({str(stop.place): stop for stop in stops[1:-1]}, stops[0], stops[-1], top["distances"],
                 top["vehicle_count"], top["capacity"], traffic=top)


def rules_of(text):
    if text.startswith("{"):
        top = json.loads(text)
        return home_care(top) if "patients" in top else dabia(top)
    words = [line.split() for line in text.splitlines() if line.strip()]
    rows = [list(map(float, line)) for line in words if not line[0][0].isalpha()]
    if words[0][0] == "NAME":
        return vrplib(rows, words)
    if words[1] == ["VEHICLE"]:
        return plane([(*row[1:3], [row[4:6]], row[6], row[3]) for row in rows[1:]],
                     fleet=rows[0][0], capacity=rows[0][1])
    return cordeau(rows) if len(rows[0]) == 5 else belhaiza(rows, words)
