"""Each application at its own size and at ten times that."""

from pathlib import Path

from timing import HERE, application_arguments, best_of, heading, row, self_timed


def run(cuatro: Path, folder: Path) -> None:
    heading("ten times", "time grows", "memory grows")
    for source in sorted(HERE.glob("applications/*.pl")):
        small, large = best_of(2, self_timed, [[cuatro, *application_arguments(source, scale)] for scale in (1, 10)], folder)
        row(source.stem, f"{large.milliseconds / small.milliseconds:.1f}", f"{large.megabytes / small.megabytes:.1f}")
