"""The tutorials and the routing example."""

import math
import os
import unittest
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

from support import DATA, InScratchFolder, run

TUTORIALS = {
    "01": ["visits at 0 and 60, meeting at 90"],
    "02": ["the shortest shift takes 47.1 minutes", "leave at 57.65", "pickup at 70", "drop-off at 90",
           "back at 104.75", "helper at 90"],
    "03": ["clinic after leave: infeasible", "  blame the windows of leave", "  blame the windows of bakery",
           "  blame the windows of school", "clinic after bakery: ok", "clinic after school: ok",
           "clinic moves to 25", "after the undo, the clinic is free from 20 again"],
    "04": ["exactly 10 apart: true", "exactly 15 apart: false"],
    "05": ["load at 710, deliver at 800, collect at 845: reward 5",
           "load at 781, deliver at 841, collect at 886: reward 5",
           "load at 480, deliver at 540, collect at 1020: reward 0"],
    "06": ["one-pass finds 2 and 20"],
    "07": ["out 0, bath 20, lift 55, meal 90, home 135", "out 0, pills 20, lift 55, home 90", "cost 110"],
    "08": ["a soft window: 0 30 70 90, cost 0", "waiting: 10 30 70 90, cost 0", "ride time: 30 50 70 90, cost 80",
           "a fixed penalty: 25 45 70 90, cost 85", "the makespan: 25 45 70 90, cost 175"],
    "09": ["earliest: 400 460 555 2055", "latest: 430 510 660 2160"],
}


class Instance:
    """A routing file, read without the example's code."""

    def __init__(self, path):
        rows = [line.split() for line in path.read_text().splitlines() if line.strip()]
        self.pairs = [(int(row[1]), int(row[2])) for row in rows if row[0] == "sync"]
        self.longest, self.capacity = map(int, rows[1])
        self.sites = [list(map(int, row)) for row in rows[2:3 + int(rows[0][2])]]

    def windows(self, site):
        row = self.sites[site]
        ends = row[-2:] if site == 0 else row[8 + len(row) % 2:]
        return sorted(zip(ends[::2], ends[1::2]))

    def distance(self, a, b):
        return math.dist(self.sites[a][1:3], self.sites[b][1:3])

    def can_be_scheduled(self, routes):
        """Raises times in exact fractions until all constraints hold or a stop runs out of windows."""
        lags, times = [(a, b, 0) for pair in self.pairs for a, b in (pair, pair[::-1])], {}
        for number, route in enumerate(routes):
            stops = [(number, "leaves"), *route, (number, "returns")]
            sites = [0, *route, 0]
            times.update({stop: self.windows(site)[0][0] for stop, site in zip(stops, sites)})
            lags += [(stops[k], stops[k + 1], self.sites[sites[k]][3] + Fraction(self.distance(*sites[k:k + 2])))
                     for k in range(len(route) + 1)]
            lags += [(stops[-1], stops[0], -self.longest)] * (self.longest > 0)
        while late := [(b, times[a] + lag) for a, b, lag in lags if times[a] + lag > times[b]]:
            for stop, time in late:
                fits = [max(time, lo) for lo, hi in self.windows(stop if isinstance(stop, int) else 0) if time <= hi]
                if not fits:
                    return False
                times[stop] = max(times[stop], min(fits))
        return True


class Examples(InScratchFolder):
    def test_each_tutorial_prints_its_answer(self):
        for number, lines in TUTORIALS.items():
            result = run(f"TUTORIAL_{number}")
            self.assertEqual((result.returncode, result.stdout.splitlines()), (0, lines))

    def check_routes(self, path, *options):
        result = run("SDTP_ROUTE", "--seconds", "0.3", "--seed", "7", *options, path)
        self.assertEqual(result.returncode, 0, result.stderr)
        *lines, cost = result.stdout.splitlines()
        self.assertEqual([line.split(":")[0] for line in lines], [f"Route #{k + 1}" for k in range(len(lines))])
        routes = [list(map(int, line.split()[2:])) for line in lines]
        instance = Instance(path)
        self.assertEqual(sorted(sum(routes, [])), list(range(1, len(instance.sites))))
        self.assertLessEqual(max(sum(instance.sites[site][4] for site in route) for route in routes), instance.capacity)
        self.assertTrue(instance.can_be_scheduled(routes))
        length = sum(instance.distance(a, b) for route in routes for a, b in zip([0, *route], [*route, 0]))
        self.assertAlmostEqual(float(cost.split()[1]), length + instance.capacity * len(routes), delta=0.006)
        self.assertFalse(instance.can_be_scheduled([sum(routes, [])]))

    def test_routes_keep_their_pairs_and_duration_limit_and_can_be_drawn(self):
        self.check_routes(DATA / "home-care.txt", "--svg", self.folder / "routes.svg")
        links = ElementTree.parse(self.folder / "routes.svg").findall("{*}path[@class='together']")
        self.assertEqual(len(links), 3)

    def test_routes_of_the_published_instances_are_feasible_in_real_numbers(self):
        paths = sorted(Path(os.environ.get("SDTP_DATA", self.folder)).glob("vrpmtw/*.txt"))
        if not paths:
            self.skipTest("SDTP_DATA names no folder of instances")
        for path in paths:
            with self.subTest(path.name):
                self.check_routes(path)

    def test_a_routing_file_may_have_any_line_ends_and_be_utf16(self):
        expected = run("SDTP_ROUTE", "--seconds", "0", DATA / "home-care.txt").stdout
        self.assertIn("Cost", expected)
        for newline, encoding in [("\r\n", "utf-8-sig"), ("\r", "ascii"), ("\r\n", "utf-16")]:
            text = (DATA / "home-care.txt").read_text().replace("\n", newline)
            (self.folder / "saved.txt").write_bytes(text.encode(encoding))
            self.assertEqual(run("SDTP_ROUTE", "--seconds", "0", self.folder / "saved.txt").stdout, expected)

    def test_a_bad_or_hopeless_routing_file_is_named(self):
        good = (DATA / "home-care.txt").read_text()
        for text, status, cause in [
                (good[:good.index("9 80")], 2, "ends before its last customer"),
                (good.replace("1 38 62", "1 38,5 62"), 2, "line 4: expected numbers"),
                (good.replace("20 60 200", "60 20 200"), 2, "line 4: a window ends before it starts"),
                (good + "sync 1 99\n", 2, "line 21"),
                (good.replace("4 22 48 15 10", "4 22 48 15 99"), 1, "also serve customer 4\n")]:
            (self.folder / "bad.txt").write_text(text)
            result = run("SDTP_ROUTE", "--seconds", "0.05", self.folder / "bad.txt")
            self.assertEqual((result.returncode, result.stdout), (status, ""))
            self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    unittest.main(verbosity=2)
