"""What the kinds of test share. Each kind has find(settings), which gives its files, and
run(path, settings), which gives the number of passes and a report for each failure."""

import difflib
import os
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TESTS = ROOT / "tests"
PATIENCE = 300  # seconds; only there to end a hang


@dataclass(frozen=True)
class Settings:
    build: Path
    record: bool
    oracle: bool
    instrumented: bool

    def environment(self, scratch):
        return {
            **{name: value for name, value in os.environ.items() if not name.startswith("MAKE")},
            "PATH": f"{self.build}:{os.environ['PATH']}",
            "PKG_CONFIG_PATH": str(self.build),
            "BUILD": str(self.build),
            "ROOT": str(ROOT),
            "HOME": str(scratch),
            "TMPDIR": str(scratch),
            "XDG_STATE_HOME": "",
            "LC_ALL": "C.UTF-8",
            "TZ": "UTC",
            "LSAN_OPTIONS": f"suppressions={TESTS}/runner/leaks.txt:print_suppressions=0",
        }


def execute(command, scratch, settings, text=""):
    """The exit status, and both outputs in the order they came."""
    command = ["setpriv", "--pdeathsig", "KILL", *command]  # it must not outlive a stopped runner
    with subprocess.Popen(command, cwd=scratch, env=settings.environment(scratch),
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          start_new_session=True) as process:
        try:
            output, _ = process.communicate(text.encode(), timeout=PATIENCE)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            output, _ = process.communicate()
        return process.returncode, output.decode(errors="replace")


def difference(place, expected, got):
    lines = list(difflib.unified_diff(expected, got, "expected", "got", lineterm=""))
    return "\n".join([f"FAIL {place}", *lines[:60]])


def read_reports(path, status, output):
    """For a program that prints a line "ok NAME" or "FAIL NAME" for each of its tests, and any
    details after two spaces. Anything else that it prints is a failure too."""
    passed, failures, stray = 0, [], []
    for line in output.splitlines():
        if line.startswith("ok "):
            passed += 1
        elif line.startswith("FAIL "):
            failures.append(line)
        elif line.startswith("  ") and failures and not stray:
            failures[-1] += "\n" + line
        else:
            stray.append(line)
    if stray or not (passed or failures) or (status != 0 and not failures):
        failures.append("\n".join([f"FAIL {path.relative_to(ROOT)}: exit status {status}",
                                   *stray[:40]]))
    return passed, failures
