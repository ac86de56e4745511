"""Starting, and consulting many facts."""

import subprocess
import time
from pathlib import Path

from timing import COMPARISON, SWIPL, Command, Run, best_of, compare, heading, measure


def wall_time(command: Command, folder: Path) -> Run:
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, check=True)
    return Run("", (time.perf_counter() - start) * 1000, 0)


def run(cuatro: Path, folder: Path) -> None:
    heading("whole process", *COMPARISON)
    (folder / "facts.pl").write_text("".join(
        f"fact({number}, name_{number % 5000}, \"text {number}\", point({number % 97}, {number / 4})).\n"
        for number in range(200000)))
    for name, count, arguments in [("start-up", 40, []), ("200,000 facts", 3, ["-g", "fact(199999, _, _, _)", "facts.pl"])]:
        commands = [[*system, "-q", "-t", "halt", *arguments] for system in ([cuatro], SWIPL)]
        runs = best_of(count, wall_time, commands, folder)
        for run, command in zip(runs, commands):
            run.megabytes = measure(command, folder).megabytes
        compare(name, runs)
