"""Tabled programs."""

from pathlib import Path

from timing import compare_workloads


def run(cuatro: Path, folder: Path) -> None:
    compare_workloads("tabling", "tabling", cuatro, folder)
