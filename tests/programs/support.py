"""What the tests of the built programs share. Meson passes the programs' paths in the environment."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DATA = TOP / "examples" / "data"


def run(program, *arguments, text=None, **options):
    """Runs one of our programs, named as in the environment, or else one from the PATH."""
    options.setdefault("stdout", subprocess.PIPE)
    command = [os.environ.get(program, program), *map(str, arguments)]
    return subprocess.run(command, input=text, stderr=subprocess.PIPE, encoding="utf-8",
                          timeout=300, check=False, **options)


def solve(document, *arguments):
    """What `sdtp solve --json` prints for a document."""
    return json.loads(run("SDTP", "solve", "--json", *arguments, "-", text=json.dumps(document)).stdout)


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
