"""The routing example, judged by rules that share none of its code."""

import copy
import itertools
import json
import os
import pty
import signal
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from routing_rules import rules_of
from support import DATA, InScratchFolder, run

PATHS = {path.name: path for path in [DATA / "home-care.txt", *sorted((DATA / "routing").iterdir())]}
TEXTS = {name: path.read_text() for name, path in PATHS.items()}


def route(path, *options, iterations=3000):
    return run("SDTP_ROUTE", "--iterations", iterations, *options, path)


class Routing(InScratchFolder):
    def saved(self, text, encoding="utf-8"):
        (self.folder / "instance").write_bytes(text.encode(encoding))
        return self.folder / "instance"

    def checked(self, path, *options, **effort):
        result = route(path, "--json", *options, **effort)
        self.assertEqual(result.returncode, 0, result.stderr)
        answer = json.loads(result.stdout)
        self.assertAlmostEqual(rules_of(path.read_text()).cost(answer["routes"]), answer["cost"], delta=0.008)
        return answer

    def test_each_format_gets_feasible_routes_and_the_same_in_text(self):
        for name, path in PATHS.items():
            with self.subTest(name):
                answer = self.checked(path)
                lines = [f"Route #{one['route']}: " + " ".join(stop["stop"] for stop in one["stops"])
                         for one in answer["routes"]]
                self.assertEqual(route(path).stdout.splitlines(), [*lines, f"Cost {answer['cost']:.2f}"])

    def test_the_rules_refuse_a_stop_that_is_moved_in_time_or_left_out(self):
        for name, path in PATHS.items():
            routes = self.checked(path)["routes"]
            hurried = copy.deepcopy(routes)
            hurried[0]["stops"][0]["time"] = hurried[0]["start"]
            for wrong in (hurried, routes[1:]):
                self.assertRaises(AssertionError, rules_of(TEXTS[name]).cost, wrong)

    def test_each_limit_counts(self):
        for name, tight, loose in [("rides.txt", "110 2 25", "110 9 25"), ("rides.txt", "110 2 25", "300 2 25"),
                                   ("deliveries.txt", "5        60", "5 600"), ("home-care.txt", "230 60", "0 60"),
                                   ("traffic.json", "0.5, 1]", "1, 1]"),
                                   ("carers.json", '["lift", "pills"]', '["lift", "pills", "meal"]')]:
            self.assertLess(self.checked(self.saved(TEXTS[name].replace(tight, loose)))["cost"],
                            self.checked(PATHS[name])["cost"], loose)

    def test_the_deliveries_get_the_optimum_in_either_format(self):
        rules = rules_of(TEXTS["deliveries.txt"])
        tours = {}
        for size in range(1, 7):
            for names in itertools.combinations(rules.stops, size):
                if sum(rules.stops[name].load for name in names) > rules.capacity:
                    continue
                for order in itertools.permutations(rules.stops[name] for name in names):
                    stops = [rules.start, *order, rules.end]
                    if rules.duration(stops, 0) < float("inf"):
                        length = sum(rules.distances[a.place][b.place] for a, b in zip(stops, stops[1:]))
                        tours[frozenset(names)] = min(length, tours.get(frozenset(names), length))
        best = {frozenset(): 0}
        for _ in range(int(rules.fleet)):
            for served, cost in list(best.items()):
                lowest = min(rules.stops.keys() - served, default=None)
                for tour, length in tours.items():
                    if lowest in tour and not served & tour:
                        best[served | tour] = min(cost + length, best.get(served | tour, cost + length))
        for name in ("deliveries.txt", "deliveries.vrp"):
            self.assertAlmostEqual(self.checked(PATHS[name])["cost"], best[frozenset(rules.stops)], delta=0.006)

    def test_routes_of_the_published_instances_are_feasible_in_real_numbers(self):
        data = Path(os.environ.get("SDTP_DATA", self.folder))
        paths = [path for family in ("vrpmtw", "vrptw", "darp", "hhcrsp", "tdvrptw")
                 for path in sorted(data.glob(family + "/*")) if path.suffix in (".txt", ".vrp", ".json")]
        if not paths:
            self.skipTest("SDTP_DATA names no folder of instances")
        for path in paths:
            with self.subTest(path.name):
                self.checked(path, iterations=1000 if path.suffix == ".json" else 6000)

    def test_threads_repeat_exactly_and_do_no_worse_than_one(self):
        costs = [[self.checked(PATHS["home-care.txt"], "--threads", threads, "--seed", seed, iterations=5)["cost"]
                  for seed in range(6)] for threads in (1, 4, 4)]
        self.assertEqual(costs[1], costs[2])
        self.assertTrue(all(many <= one for one, many in zip(costs[0], costs[1])) and costs[0] != costs[1])

    def test_a_terminal_sees_progress_and_ctrl_c_prints_the_best_so_far(self):
        terminal, its_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        command = [os.environ["SDTP_ROUTE"], "--seconds", "500", "--threads", "2", "--json", PATHS["rides.txt"]]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=its_end,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as program:
            os.close(its_end)
            self.addCleanup(program.kill)
            shown = b""
            while b" 0 left out" not in shown:
                shown += os.read(terminal, 1000)
            for _ in range(3):
                program.send_signal(signal.SIGINT)
            answer = json.loads(program.communicate(timeout=60)[0])
        self.assertEqual(program.returncode, 0)
        self.assertAlmostEqual(rules_of(TEXTS["rides.txt"]).cost(answer["routes"]), answer["cost"], delta=0.008)
        self.assertEqual(run("SDTP_ROUTE", "--seconds", "0.3", PATHS["rides.txt"]).stderr, "")

    def test_pairs_are_drawn(self):
        self.checked(PATHS["home-care.txt"], "--svg", self.folder / "routes.svg")
        self.assertEqual(len(ElementTree.parse(self.folder / "routes.svg").findall("{*}path[@class='together']")), 3)
        for path in PATHS.values():
            self.assertEqual(route(path, "--svg", self.folder / "routes.svg").returncode, 0)
            self.assertTrue(ElementTree.parse(self.folder / "routes.svg").findall("{*}circle"))

    def test_a_file_may_be_saved_in_any_usual_way(self):
        for name, text in TEXTS.items():
            expected = route(PATHS[name], iterations=300).stdout
            self.assertIn("Cost", expected)
            for newline, blank, encoding in [("\r\n", " ", "utf-8-sig"), ("\r", "\t", "ascii"),
                                             ("\r\n", " ", "utf-16"), (" \n\t\n", " \t", "utf-16-be"),
                                             ("\n", " ", "utf-32")]:
                path = self.saved(("\n" + text).replace(" ", blank).replace("\n", newline), encoding)
                self.assertEqual(route(path, iterations=300).stdout, expected, (name, encoding))

    def test_what_a_format_allows_is_read(self):
        self.checked(self.saved(TEXTS["home-care.txt"].replace("sync 13 14", "sync 1 11\nsync 4 11").replace(
            "2 20 60 200 240", "1 100 140")))
        for name, old, new in [("deliveries.txt", "DELIVERIES", "東京"),
                               ("deliveries.vrp", "NAME : deliveries\nTYPE : VRPTW\nDIMENSION : 13\nVEHICLES : 5",
                                "VEHICLES: 5\nDIMENSION: 13"),
                               ("deliveries.vrp", "NAME : deliveries", "COMMENT: one\nCOMMENT: two"),
                               ("carers.json", "p1", "p" + "é" * 3000)]:
            result = route(self.saved(TEXTS[name].replace(old, new)), "--svg", self.folder / "routes.svg")
            self.assertEqual((result.returncode, result.stdout.replace(new, old)), (0, route(PATHS[name]).stdout))

    def test_a_bad_or_hopeless_file_is_named(self):
        for name, old, new, status, cause in [
                ("home-care.txt", "1 38 62", "1 38,5 62", 2, "line 4: expected numbers"),
                ("home-care.txt", "20 60 200", "60 20 200", 2, "line 4: a window ends before it starts"),
                ("home-care.txt", "sync 13 14", "sync 1 99", 2, "line 20"),
                ("home-care.txt", "4 4 14 1", "4 4 14 5", 2, "several days"),
                ("home-care.txt", "20 10 1 1 2 20", "20 10 2 1 2 20", 2, "line 4: a customer with several visits"),
                ("home-care.txt", "sync 13 14", "sync 5 4", 1, "synchronised visits have no time in common: 4 5\n"),
                ("home-care.txt", "4 22 48 15 10", "4 22 48 15 99", 1, "customer 4 has a load above the capacity"),
                ("home-care.txt", "4 22 48 15 10", "4 922 48 15 10", 1, "customer 4 cannot be served in time"),
                ("home-care.txt", "4 22 48 15 10", "3 22 48 15 10", 2, "line 7: expected the id 4, but found 3"),
                ("home-care.txt", "4 22 48 15 10", "4 22 48 15 -1", 2, "line 7: the demand is negative"),
                ("home-care.txt", "4 22 48 15 10", "4 22 48 -1 10", 2, "line 7: the service time is negative"),
                ("deliveries.txt", "     5        60", "1 60", 1, "try more vehicles"),
                ("deliveries.vrp", "CAPACITY : 60", "CAPACITY : 60\nCAPACITY: 600", 2, "CAPACITY comes twice"),
                ("deliveries.vrp", "DEPOT_SECTION", "DEMAND_SECTION", 2, "DEMAND_SECTION comes twice"),
                ("deliveries.vrp", "DIMENSION : 13", "DIMENSION : 12", 2, "more nodes than DIMENSION"),
                ("deliveries.vrp", "DIMENSION : 13", "DIMENSION : 14", 2, "the last node that DIMENSION counts"),
                ("rides.txt", "110 2 25", "110 2 12", 1, "no time in common: 8 16\n"),
                ("carers.json", '"p2"', '"p1"', 2, 'two of the "patients" have the id "p1"'),
                ("carers.json", '"c2"', '"c1"', 2, 'two of the "caregivers" have the id "c1"'),
                ("carers.json", '"id": "lift"', '"id": "wash"', 2, 'two of the "services" have the id "wash"'),
                ("carers.json", '["lift", "pills"]', '["lift", "pils"]', 2, '"pils" is not among'),
                ("carers.json", '["lift", "pills"]', '["pills"]', 1, "p3/wash with p3/lift needs skills"),
                ("carers.json", "[20, 40]", "[40, 20]", 2, 'in "p5": the "distance"'),
                ("carers.json", '"duration": 25', '"duration": -25', 2, 'in "p2": expected "duration"'),
                ("traffic.json", '"horizon": [0, ', '"horizon": [250, ', 2, 'no time of the "horizon"'),
                ("home-care.txt", "4 22 48 15 10", "4 22 48 15 99", 1, "also serve customer 4\n"),
                ("home-care.txt", "4 4 14 1", "Dear all,", 2, "Belhaiza's instances"),
                ("deliveries.txt", "CUSTOMER", "CLIENT", 2, "line 7: expected the heading CUSTOMER"),
                ("deliveries.txt", "     5        60", "1 60", 1, "also serve customer"),
                ("deliveries.vrp", "DEPOT_SECTION", "PRIZE_SECTION", 2, '"PRIZE_SECTION" is not modelled'),
                ("deliveries.vrp", "EUC_2D", "GEO", 2, "GEO"),
                ("deliveries.vrp", "\n1\n-1", "\n2\n-1", 2, "only depot"),
                ("deliveries.vrp", "CAPACITY : 60", "", 2, "need each other"),
                ("deliveries.vrp", "DEMAND_SECTION", "SERVICE_TIME_SECTION", 2, "need each other"),
                ("carers.json", '"id": "p1"', '"id": "p1", "synchronization": {"type": "x"}', 2, "needs two"),
                ("carers.json", ': 10}', ': 10}, {"id": "spare", "fee": 1}', 2, '"fee"'),
                ("rides.txt", "2 16", "2 14", 2, "has 17 rows"),
                ("rides.txt", " 2 -1 ", " 2 -3 ", 2, "the opposite"),
                ("carers.json", '"id": "c2"', '"id": "c2", "working_shift": [0, 90]', 2, '"working_shift"'),
                ("carers.json", '"id": "p2"', '"id": "p2", "incompatible_caregivers": []', 2, '"incompatible_c'),
                ("carers.json", "simultaneous", "independent", 2, '"independent"'),
                ("carers.json", '"service": "lift"', '"service": "walk"', 2, '"walk" is not among'),
                ("carers.json", '"id": "p2",', '"id": "p2",,', 2, "line 3: this is not valid JSON"),
                ("carers.json", '["lift", "pills"]', '["pills"]', 1, "p3/wash p3/lift\n"),
                ("carers.json", '"patients"', '"variables"', 2, "Dabia's time-dependent JSON"),
                ("traffic.json", '"capacity"', '"profits": [], "capacity"', 2, '"profits"'),
                ("traffic.json", "[90, 180]", "[95, 180]", 2, '"speed_zones"'),
                ("traffic.json", "0.75", "0", 2, '"cluster_speeds"')]:
            with self.subTest(cause):
                self.assertIn(old, TEXTS[name])
                result = route(self.saved(TEXTS[name].replace(old, new)), iterations=100)
                self.assertEqual((result.returncode, result.stdout), (status, ""))
                self.assertIn(cause, result.stderr)

    def test_a_file_that_is_cut_short_is_refused(self):
        for name, text in TEXTS.items():
            for tenths in range(9):
                cut = text[:len(text) * tenths // 10].rstrip()
                result = route(self.saved(cut[:cut.rfind(" ") + 1]), iterations=0)
                self.assertEqual((result.returncode, result.stdout), (2, ""), (name, tenths))

    def test_a_bad_option_is_named(self):
        for option in (["--threads", "0"], ["--iterations", "1.5"], ["--seconds", "-1"], ["--seed", "x"], ["--fast"]):
            result = run("SDTP_ROUTE", PATHS["rides.txt"], *option)
            self.assertEqual(result.returncode, 2)
            self.assertIn(" ".join(option), result.stderr.splitlines()[0])


if __name__ == "__main__":
    unittest.main(verbosity=2)
