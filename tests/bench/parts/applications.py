"""Programs that do what applications do."""

from pathlib import Path

from timing import compare_workloads


def run(cuatro: Path, folder: Path) -> None:
    compare_workloads("application", "applications", cuatro, folder)
