"""Programs that test themselves: tests/programs/NAME.pl, and tests/api/NAME.c once it is built."""

import re
import tempfile

from .common import TESTS, execute, read_reports


def find(settings):
    if settings.record:
        return []
    return sorted([*TESTS.glob("programs/*.pl"), *TESTS.glob("api/*.c")])


def run(path, settings):
    if path.suffix == ".c":
        command = [settings.build / "tests/api" / path.stem]
    else:
        options = re.search(r"^% options: (.*)", path.read_text(), re.MULTILINE)
        command = ["cuatro", *(options[1].split() if options else []), "-q", "-g", "run_checks",
                   "-t", "halt", TESTS / "runner/checks.pl", path]
    with tempfile.TemporaryDirectory() as scratch:
        return read_reports(path, *execute(command, scratch, settings))
