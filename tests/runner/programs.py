"""Programs that test themselves: tests/programs/NAME.pl, and tests/api/NAME.c once it is built.

A line "% options: …" gives options to cuatro. A line "% also traced" has the checks run a second
time, under the tracer.
"""

import re
import tempfile

from .common import TESTS, execute, read_reports


def find(settings):
    if settings.record:
        return []
    return sorted([*TESTS.glob("programs/*.pl"), *TESTS.glob("api/*.c")])


def commands(path, settings):
    if path.suffix == ".c":
        return [[settings.build / "tests/api" / path.stem]]
    text = path.read_text()
    options = re.search(r"^% options: (.*)", text, re.MULTILINE)
    goals = ["run_checks", *(["traced(run_checks)"] if "\n% also traced\n" in text else [])]
    return [["cuatro", *(options[1].split() if options else []), "-q", "-g", goal, "-t", "halt",
             TESTS / "runner/checks.pl", path] for goal in goals]


def run(path, settings):
    passed, failures = 0, []
    for command in commands(path, settings):
        with tempfile.TemporaryDirectory() as scratch:
            count, more = read_reports(path, *execute(command, scratch, settings))
        passed, failures = passed + count, failures + more
    return passed, failures
