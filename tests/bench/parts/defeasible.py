"""library(defeasible): listing what is warranted, and one query among ever more facts."""

from pathlib import Path

from timing import HERE, Run, best_of, heading, row, self_timed


def timed(cuatro: Path, folder: Path, goal: str) -> Run:
    command = [cuatro, "-q", "-g", goal, "-t", "halt", HERE / "defeasible/flock.delp"]
    return best_of(2, self_timed, [command], folder)[0]


def run(cuatro: Path, folder: Path) -> None:
    heading("individuals", "listing ms", "µs for each", "MB")
    for count in (5000, 10000, 20000):
        listing = timed(cuatro, folder, f"list_fliers({count})")
        row(f"{count:,}", f"{listing.milliseconds:.0f}", f"{listing.milliseconds * 1000 / count:.0f}",
            f"{listing.megabytes:.0f}")
    heading("individuals", "one query µs")
    for count in (10, 1000, 100000):
        row(f"{count:,}", f"{timed(cuatro, folder, f'ask_about_one({count})').milliseconds * 1000:.0f}")
