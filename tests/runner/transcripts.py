"""Queries beside their results: see tests/transcripts/driver.pl."""

import tempfile

from .common import TESTS, execute, read_reports

FOLDER = TESTS / "transcripts"


def find(settings):
    return sorted(FOLDER.glob("common/*.txt" if settings.oracle else "*/*.txt"))


def run(path, settings):
    on_oracle = settings.oracle or (settings.record and path.parent.name == "common")
    goal = "record" if settings.record else "check"
    command = ["swipl" if on_oracle else "cuatro", "-q", "-g", goal, "-t", "halt",
               FOLDER / "driver.pl", "--", path]
    if on_oracle:  # its messages are its own affair
        command = ["sh", "-c", '"$@" 2>/dev/null', "sh", *command]
    with tempfile.TemporaryDirectory() as scratch:
        status, output = execute(command, scratch, settings)
    if not settings.record:
        return read_reports(path, status, output)
    if status != 0:
        return 0, [f"FAIL {path}: exit status {status}\n{output[-2000:]}"]
    path.write_text(output)
    return 1, []
