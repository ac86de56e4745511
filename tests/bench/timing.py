"""Running, timing and tabulating, for the parts of the benchmark."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

HERE = Path(__file__).resolve().parent
SWIPL = ["swipl", "-O", "-f", "none"]
COMPARISON = ["Cuatro ms", "swipl -O ms", "swipl/Cuatro", "Cuatro MB", "swipl MB"]

Command = Sequence[str | Path]


@dataclass
class Run:
    answer: str
    milliseconds: float
    megabytes: float


def measure(command: Command, folder: Path) -> Run:
    """The output, the wall time in milliseconds and the peak memory in megabytes."""
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M", "-o", peak.name, *command], cwd=folder, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True)
        elapsed = (time.perf_counter() - start) * 1000
        if done.returncode != 0:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
        return Run(done.stdout, elapsed, int(peak.read()) / 1024)


def self_timed(command: Command, folder: Path) -> Run:
    """For a program that ends its output with a line of dashes, its rounds and its milliseconds."""
    run = measure(command, folder)
    answer, _, figures = run.answer.rpartition("\n-----\n")
    rounds, milliseconds = figures.split()
    return Run(answer, float(milliseconds) / int(rounds), run.megabytes)


def best_of(count: int, runner: Callable[[Command, Path], Run], commands: Sequence[Command],
            folder: Path) -> list[Run]:
    """Takes the commands in turn, so that a slow spell of the machine falls on all alike."""
    rounds = [[runner(command, folder) for command in commands] for _ in range(count)]
    return [min(runs, key=lambda run: run.milliseconds) for runs in zip(*rounds)]


def check_answers(name: str, runs: Sequence[Run]) -> None:
    if len({run.answer for run in runs}) > 1 or "failed" in runs[0].answer:
        sys.exit(f"{name}: the answers differ:\n" + "\n--\n".join(run.answer for run in runs))


def row(*cells: str) -> None:
    print("| " + " | ".join(f"{cell:<14}" if index == 0 else f"{cell:>12}"
                            for index, cell in enumerate(cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row("-" * 14, *["-" * 11 + ":"] * (len(cells) - 1))


def compare(name: str, runs: Sequence[Run]) -> float:
    ratio = runs[1].milliseconds / runs[0].milliseconds
    row(name, *[f"{run.milliseconds:.1f}" for run in runs], f"{ratio:.2f}", *[f"{run.megabytes:.1f}" for run in runs])
    return ratio


def application_arguments(source: Path, scale: float) -> Command:
    return ["-q", "-g", f"bench_main({scale})", HERE / "application.pl", source]


def compare_workloads(title: str, programs: str, cuatro: Path, folder: Path) -> None:
    """Runs workload/2 of each program in a folder, on Cuatro and on SWI-Prolog."""
    heading(title, *COMPARISON)
    ratios = []
    for source in sorted(HERE.glob(f"{programs}/*.pl")):
        arguments = application_arguments(source, 1)
        runs = best_of(3, self_timed, [[cuatro, *arguments], [*SWIPL, *arguments]], folder)
        check_answers(source.stem, runs)
        ratios.append(compare(source.stem, runs))
    row("geometric mean", "", "", f"{geometric_mean(ratios):.2f}", "", "")
