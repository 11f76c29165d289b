"""The sdtp command, as a script or a person uses it."""

import csv
import io
import json
import os
import resource
import unittest
from xml.etree import ElementTree

from support import DATA, InScratchFolder, run, solve

DAY = DATA / "day.json"
NASTY = '=1+1,"x"\n</text><script>&\x1b[31m\u202e\\é'


class Solve(InScratchFolder):
    def test_the_default_is_a_table_of_the_earliest_schedule(self):
        result = run("SDTP", "solve", DAY)
        self.assertEqual(result.returncode, 0)
        self.assertIn("feasible: the earliest schedule\n", result.stdout)
        self.assertIn(" 3  A: hoist           90  [90, 110]\n", result.stdout)

    def test_each_goal_has_a_flag_and_times_are_in_the_units_of_the_file(self):
        wishes = json.loads((DATA / "wishes.json").read_text())
        self.assertEqual(solve(wishes)["schedule"], [8, 9.5, 10.25])
        self.assertEqual(solve(wishes, "--latest")["schedule"], [15.5, 17, 18])
        best = solve(wishes, "--best")
        self.assertEqual((best["reward"], best["schedule"]), (4, [13.01, 14.51, 15.26]))

    def test_every_listed_algorithm_solves_with_a_goal_that_it_has(self):
        rows = [line.split() for line in run("SDTP", "algorithms").stdout.splitlines()[1:]]
        self.assertGreaterEqual(len(rows), 7)
        for name, *words in rows:
            answer = solve(json.loads(DAY.read_text()), "-a", name, "--statistics")
            self.assertEqual(answer["status"], "feasible")
            self.assertEqual(answer["goal"], "earliest" if "earliest" in words else "any")
            self.assertGreater(answer["statistics"]["solve-seconds"], 0)

    def test_a_conflict_is_told_in_words_and_in_json(self):
        result = run("SDTP", "solve", DATA / "clash.json")
        self.assertEqual(result.returncode, 1)
        self.assertEqual(result.stdout.splitlines(), [
            "infeasible: these cannot all hold",
            "  pharmacy is at least 8 after pickup",
            "  drop-off is at least 10 after pharmacy",
            "  drop-off is at most 30 after pickup",
            "  pickup lies in [10, 20]",
            "  pharmacy lies in [0, 15] or [45, 60]"])
        conflict = solve(json.loads((DATA / "clash.json").read_text()))["conflict"]
        self.assertEqual(conflict["constraints"], [[2, 3, -8], [3, 4, -10], [4, 2, 30]])
        self.assertEqual([point["id"] for point in conflict["variables"]], [2, 3])

    def test_timed_constraints_are_solved_drawn_and_blamed(self):
        document = {"variables": [{"id": 1, "name": "depot", "domains": [[18, 30]]},
                                  {"id": 2, "name": "shop", "domains": [[0, 40]]}],
                    "timed-constraints": [{"from": 1, "to": 2, "arrivals": [[12, 20], [24, 44]]}]}
        picture = self.folder / "timeline.svg"
        self.assertEqual(solve(document, "--svg", picture)["schedule"], [18, 32])
        self.assertEqual([path.get("class") for path in ElementTree.parse(picture).getroot()].count("leg"), 1)
        self.assertEqual(solve(document, "--latest")["schedule"], [22, 40])
        document["variables"][1]["domains"] = [[0, 31]]
        self.assertEqual(solve(document)["conflict"]["timed-constraints"], [{"from": 1, "to": 2, "upper": False}])
        self.assertIn("  shop is no earlier than the arrival from depot, which depends on the hour\n",
                      run("SDTP", "solve", "-", text=json.dumps(document)).stdout)

    def test_a_bad_profile_is_refused_with_its_cause(self):
        for arrivals, cause in [([[1, 9], [2, 8]], "leaving later arrives earlier"),
                                ([[2, 8], [1, 9]], "this departure is before"),
                                ([[1, 2, 3]], "after a departure and an arrival"), ([], "a departure and an arrival")]:
            document = {"variables": [{"id": 1}, {"id": 2}],
                        "timed-constraints": [{"from": 1, "to": 2, "arrivals": arrivals}]}
            result = run("SDTP", "solve", "-", text=json.dumps(document))
            self.assertEqual(result.returncode, 2)
            self.assertIn(cause, result.stderr)

    def test_a_conflict_adds_ids_where_names_repeat(self):
        visits = [{"id": number, "name": "visit", "domains": [{"l": 0, "u": 5}]} for number in (1, 2)]
        text = json.dumps({"variables": visits, "constraints": ["1 2 -9"]})
        self.assertIn("visit (id 2) is at least 9 after visit (id 1)\n",
                      run("SDTP", "solve", "-", text=text).stdout)

    def test_either_or_bounds_and_taboo_periods_are_solved_and_blamed(self):
        bounds = [{"id": 1, "l": -9, "u": -1}, {"id": 1, "l": 7, "u": 9}]
        document = {"variables": [{"id": 1}], "either": [bounds]}
        self.assertEqual(solve(document)["schedule"], [7])
        self.assertIn("either-or", solve({**document, "taboo": [{"l": 5, "u": 9}]})["message"])
        closed = json.dumps({"variables": [{"id": 1}], "taboo": [{"l": 0, "u": float("inf")}]})
        self.assertIn("point 1 has no time left", run("SDTP", "solve", "-", text=closed).stdout)

    def test_the_best_schedule_shows_what_each_point_and_soft_constraint_costs(self):
        document = json.loads((DATA / "costs.json").read_text())
        best = solve({**document, "worst-late-rate": 0.25}, "--best", "--svg", self.folder / "out.svg")
        self.assertEqual((best["schedule"], best["cost"]), ([50, 70], 42.5))
        self.assertEqual(best["costs"], {"variables": [25, 0], "soft-constraints": [15], "worst-late": 2.5})
        classes = [path.get("class") for path in ElementTree.parse(self.folder / "out.svg").findall("{*}path")]
        self.assertEqual((classes.count("target"), classes.count("late")), (2, 1))
        self.assertEqual(run("SDTP", "solve", "--best", DATA / "costs.json").stdout.splitlines(), [
            "feasible: a best schedule, with a reward of 0 and a cost of 40",
            "  drop-off is at most 15 after pickup: missed by 5, which costs 15",
            "id  name      time  cost  window",
            " 1  pickup      50    25  [0, 120]",
            " 2  drop-off    70     0  [70, 80]"])

    def test_a_repair_lists_its_overruns_or_gives_the_conflict(self):
        variables = [{"id": 1, "domains": [[10, 13]]}, {"id": 2, "domains": [[20, 23], [40, 50]]}]
        answer = solve({"variables": variables, "constraints": ["1 2 -16", "2 1 15"]}, "--repair")
        self.assertEqual((answer["status"], answer["overrun"], answer["schedule"]), ("repaired", 4, [10, 26]))
        self.assertEqual(answer["overruns"], [{"id": 2, "by": 3}, {"constraint": [2, 1, 15], "by": 1}])
        self.assertIn("  pharmacy is 3 late\n", run("SDTP", "solve", "--repair", DATA / "clash.json").stdout)
        self.assertIn("id,name,time,late\n", run("SDTP", "solve", "--repair", "--csv", DAY).stdout)
        answer = solve({"variables": variables, "constraints": ["1 2 -16", "2 1 0"]}, "--repair")
        self.assertEqual(sorted(answer["conflict"]["constraints"]), [[1, 2, -16], [2, 1, 0]])

    def test_a_time_limit_stops_with_status_3(self):
        result = run("SDTP", "solve", "--json", "--time-limit=0", DAY)
        self.assertEqual((result.returncode, json.loads(result.stdout)["status"]), (3, "stopped"))

    def test_mistakes_exit_with_2_and_name_their_cause(self):
        for arguments, cause in [
                ([], "Usage"), (["slove"], "no command"), (["solve"], "needs a file"),
                (["solve", DAY, DAY], "one file"), (["solve", "--fast", DAY], "no option --fast"),
                (["solve", DAY, "-a"], "needs a value"), (["solve", "-a", "x", DAY], "no algorithm"),
                (["solve", "--decimals=19", DAY], "from 0 to 18"),
                (["solve", "--any", "--best", DAY], "exclude each other"),
                (["solve", "--time-limit", "1,5", DAY], "not a number of seconds"),
                (["solve", "-a", "kab", "--latest", DAY], "does not offer"),
                (["solve", "missing.json"], "missing.json: cannot open"),
                (["solve", DATA / "home-care.txt"], "line 1, column 1: expected '{'"),
                (["export", DAY], "needs --format"),
                (["export", "-f", "json", DATA / "wishes.json"], "full format")]:
            with self.subTest(arguments):
                result = run("SDTP", *arguments)
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(cause, result.stderr)

    def test_warnings_go_to_standard_error_and_strict_makes_them_errors(self):
        text = '{"variables": [{"id": 1, "times": [[480, 600]]}, {"id": 2, "times": []}]}'
        result = run("SDTP", "solve", "--json", "-", text=text)
        self.assertEqual((result.returncode, json.loads(result.stdout)["schedule"]), (0, [0, 0]))
        self.assertRegex(result.stderr, r'^sdtp: .*column 26: warning: the key "times" .*\(2 in all\)\n$')
        for arguments, given in [(["solve"], text), (["export", "-f", "json"], '{"variables": [{"id": 1}]}')]:
            result = run("SDTP", *arguments, "--strict", "-", text=given)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
        self.assertEqual(run("SDTP", "solve", "--strict", DAY).returncode, 0)

    def test_decimals_chooses_the_unit_and_a_doubtful_verdict_is_flagged(self):
        variables = [{"id": 0}, {"id": 1, "domains": [[0, 3.3]]}]
        text = json.dumps({"variables": variables, "constraints": [[0, 1, -10 / 3]]})
        result = run("SDTP", "solve", "--csv", "--decimals", 1, "-", text=text)
        self.assertEqual(result.stdout, 'id,name,time\n0,"",0\n1,"",3.3\n')
        self.assertIn("the verdict hangs on the rounding", result.stderr)
        result = run("SDTP", "solve", "-", text=text)
        self.assertRegex(result.stdout, "point 1 is at least 3.33+5 after point 0")
        self.assertEqual((result.returncode, result.stderr), (1, ""))

    def test_help_and_version(self):
        self.assertIn("--time-limit", run("SDTP", "solve", "--help").stdout)
        self.assertRegex(run("SDTP", "--version").stdout, r"^sdtp 1\.\d+\.\d+\n$")


class Output(InScratchFolder):
    def test_names_stay_text(self):
        document = {"name": NASTY, "variables": [{"id": 1, "name": NASTY}]}
        text, picture = json.dumps(document), self.folder / "out.svg"
        table = run("SDTP", "solve", "--svg", picture, "-", text=text).stdout
        self.assertEqual(len(table.splitlines()), 3)
        self.assertNotRegex(table, "[\x1b\u202e]")
        tags = {element.tag.split("}")[1] for element in ElementTree.parse(picture).iter()}
        self.assertEqual(tags, {"svg", "style", "rect", "text", "g", "path", "circle"})
        rows = list(csv.reader(io.StringIO(run("SDTP", "solve", "--csv", "-", text=text).stdout)))
        self.assertEqual([len(row) for row in rows], [3, 3])
        self.assertTrue(rows[1][1].startswith("'=1+1,\"x\""))
        blamed = solve({**document, "taboo": [{"l": 0, "u": float("inf")}]})
        self.assertEqual(blamed["conflict"]["variables"][0]["name"], NASTY)

    def test_any_solved_network_can_be_drawn(self):
        wide = [{"id": 1, "domains": [{"l": -2**61, "u": 0}]}, {"id": 2, "domains": [{"l": 2**61, "u": 2**61}]}]
        for variables in [[], wide]:
            solve({"variables": variables}, "--svg", self.folder / "out.svg")
            dots = ElementTree.parse(self.folder / "out.svg").findall("{*}circle")
            self.assertEqual(len(dots), len(variables))

    def test_a_full_disk_and_a_closed_pipe_are_reported(self):
        reading, writing = os.pipe()
        os.close(reading)
        with open(self.folder / "small", "wb") as full, open(writing, "wb") as closed:
            for sink, cause in [(full, "too large"), (closed, "Broken pipe")]:
                for arguments in [["solve"], ["export", "-f", "lp"]]:
                    result = run("SDTP", *arguments, DAY, stdout=sink,
                                 preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9, 9)))
                    self.assertEqual(result.returncode, 2)
                    self.assertIn(cause, result.stderr)

    def test_a_link_to_standard_output_appends_to_a_log(self):
        link, log = self.folder / "link", self.folder / "log"
        link.symlink_to("/proc/self/fd/1")
        for arguments, part in [(["solve", "--svg"], "</svg>"), (["export", "-f", "lp", "-o"], "End")]:
            log.write_text("old\n")
            with log.open("a") as out:
                self.assertEqual(run("SDTP", *arguments, link, DAY, stdout=out).returncode, 0)
            self.assertTrue(log.read_text().startswith("old\n") and part in log.read_text() and link.is_symlink())

    def test_a_failed_write_leaves_the_old_file_whole(self):
        target = self.folder / "precious"
        target.write_text("old")
        for arguments in [["solve", "--svg"], ["export", "-f", "lp", "-o"]]:
            result = run("SDTP", *arguments, target, DAY,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
            self.assertEqual(result.returncode, 2)
            self.assertEqual((target.read_text(), list(self.folder.iterdir())), ("old", [target]))


if __name__ == "__main__":
    unittest.main(verbosity=2)
