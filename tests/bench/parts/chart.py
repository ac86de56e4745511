"""library(chart) on three grammars, and how its time grows when the input is doubled; and
chart_phrase/2 beside the same rules under table/1."""

from pathlib import Path

from timing import HERE, best_of, heading, row, self_timed

SIZES = {"ambiguous": 100, "expression": 40_000, "list": 40_000}
TASKS = ["recognize", "count", "tree", "expected", "phrase"]
BESIDE_TABLE = [("wide", 21), ("pairs", 10), ("pairs", 100), ("sums", 21), ("sums", 201), ("values", 20)]


def run(cuatro: Path, folder: Path) -> None:
    heading("chart", "task", "tokens", "ms", "MB", "twice/once")
    for language, size in SIZES.items():
        for task in TASKS:
            commands = [[cuatro, "-q", "-g", f"main({language}, {task}, {tokens})", "-t", "halt",
                         HERE / "chart/workloads.pl"] for tokens in (size // 2, size)]
            half, whole = best_of(2, self_timed, commands, folder)
            row(language, task, f"{size:,}", f"{whole.milliseconds:.0f}", f"{whole.megabytes:.0f}",
                f"{whole.milliseconds / half.milliseconds:.1f}")

    heading("chart_phrase", "tokens", "answers", "table/1 ms", "ms", "ratio")
    for language, size in BESIDE_TABLE:
        commands = [[cuatro, "-q", "-g", f"main({way}, {language}, {size})", "-t", "halt",
                     HERE / "chart/beside_table.pl"] for way in ("phrase", "chart_phrase")]
        tabled, charted = best_of(2, self_timed, commands, folder)
        assert tabled.answer == charted.answer, f"the answers differ on {language}"
        row(language, str(size), charted.answer, f"{tabled.milliseconds:.3f}", f"{charted.milliseconds:.3f}",
            f"{charted.milliseconds / tabled.milliseconds:.1f}")
