"""library(chart) on three grammars, and how its time grows when the input is doubled."""

from pathlib import Path

from timing import HERE, best_of, heading, row, self_timed

SIZES = {"ambiguous": 100, "expression": 40_000, "list": 40_000}
TASKS = ["recognize", "count", "tree", "expected", "phrase"]


def run(cuatro: Path, folder: Path) -> None:
    heading("chart", "task", "tokens", "ms", "MB", "twice/once")
    for language, size in SIZES.items():
        for task in TASKS:
            commands = [[cuatro, "-q", "-g", f"main({language}, {task}, {tokens})", "-t", "halt",
                         HERE / "chart/workloads.pl"] for tokens in (size // 2, size)]
            half, whole = best_of(2, self_timed, commands, folder)
            row(language, task, f"{size:,}", f"{whole.milliseconds:.0f}", f"{whole.megabytes:.0f}",
                f"{whole.milliseconds / half.milliseconds:.1f}")
