"""Every built-in and library predicate on a typical call, at two sizes. See ../predicate.pl.

CASES in the environment picks files of ../predicates, or predicates: CASES='lists atom_length/2'.
The word uncovered there lists only the documented predicates that have no case and no excuse.
"""

import os
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean

from timing import HERE, SWIPL, Command, heading, row

REFERENCE = HERE.parents[1] / "manual" / "reference"
NEEDED_GROWTH = {"none": 1, "constant": 1, "logarithmic": 1.5, "linear": 10, "n_log_n": 14, "quadratic": 100}
CACHE_ALLOWANCE = 3  # Ten times the data may no longer fit in a cache, or in the branch predictor.
RESOLUTION = 20  # Nanoseconds. Less is lost in taking away the time of the empty loop.
SCALES = [1, 10]
ATTEMPTS = 3
WORST = 40


@dataclass
class Case:
    source: Path
    number: int
    predicates: list[str]
    label: str
    growth: str
    times: dict[tuple[str, int], int] = field(default_factory=dict)  # by system and scale
    fault: str = ""

    def name(self) -> str:
        return f"{self.source.stem}: {' '.join(self.predicates[:2])} {self.label}".strip()

    def scales(self) -> list[int]:
        return [1] if self.growth == "none" else SCALES

    def time(self, system: str) -> int:
        return self.times[system, self.scales()[-1]]

    def ratio(self) -> float:
        """Our time over SWI-Prolog's, at the size where that is worse."""
        return max(self.times["Cuatro", scale] / self.times["swipl", scale] for scale in self.scales())

    def grows(self, system: str) -> float:
        return self.time(system) / self.times[system, 1]

    def excess(self) -> float:
        return self.grows("Cuatro") / NEEDED_GROWTH[self.growth]

    def is_cliff(self) -> bool:
        return not self.fault and (self.ratio() > 1 or self.excess() > CACHE_ALLOWANCE)

    def record(self, system: str, scale: int, result: str) -> None:
        if re.fullmatch(r"-?\d+", result):
            time = max(int(result), RESOLUTION)
            self.times[system, scale] = min(time, self.times.get((system, scale), time))
        else:
            self.fault = f"{system}: {result}"


def prolog(system: Command, goal: str, source: Path, folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([*system, "-q", "-g", goal, "-t", "halt", HERE / "predicate.pl", source], cwd=folder,
                          stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")


def read_cases(cuatro: Path, source: Path, folder: Path) -> tuple[list[Case], list[str]]:
    """The cases of a file, and the predicates and pages that it excuses."""
    done = prolog([cuatro], "bench_list", source, folder)
    sys.stderr.write(done.stderr)
    lines = [line.split("\t") for line in done.stdout.splitlines()]
    cases = [Case(source, int(line[1]), line[2].split(), line[3], line[4]) for line in lines if line[0] == "case"]
    return cases, [name for line in lines if line[0] == "excused" for name in line[1].split()]


def time_cases(name: str, system: Command, cases: list[Case], scale: int, folder: Path) -> None:
    """Runs cases of one file in one process, and in another those that follow a crash."""
    results = folder / "results.txt"
    while cases:
        results.write_text("")
        goal = f"bench_run({[case.number for case in cases]}, {scale}, '{results}')"
        done = prolog(system, goal, cases[0].source, folder)
        lines = results.read_text().splitlines()
        for case, line in zip(cases, lines):
            case.record(name, scale, line)
        if len(lines) < len(cases):
            cases[len(lines)].record(name, scale, f"ended with status {done.returncode}")
        cases = cases[len(lines) + 1:]


def time_file(cuatro: Path, cases: list[Case], folder: Path) -> None:
    """What looks like a cliff is timed again, since one short measurement is easily disturbed."""
    for _ in range(ATTEMPTS):
        for scale in SCALES:
            sized = [case for case in cases if scale in case.scales()]
            time_cases("Cuatro", [cuatro], sized, scale, folder)
            time_cases("swipl", SWIPL, sized, scale, folder)
        cases = [case for case in cases if case.is_cliff()]


def print_cases(title: str, cases: list[Case]) -> None:
    if not cases:
        return
    width = max(len(name) for name in [title, *(case.name() for case in cases)])
    heading(title.ljust(width), "Cuatro ns", "swipl -O ns", "Cuatro/swipl", "time grows", "in swipl", "job needs")
    for case in cases:
        growths = [f"{case.grows('Cuatro'):.1f}", f"{case.grows('swipl'):.1f}", str(NEEDED_GROWTH[case.growth])]
        row(case.name().ljust(width), f"{case.time('Cuatro'):,}", f"{case.time('swipl'):,}",
            f"{case.ratio():.2f}", *(["", "", ""] if case.growth == "none" else growths))


def documented(page: Path) -> set[str]:
    """The predicates of a page, from headings such as `name(+A, -B) is det`."""
    names = set()
    for name, arguments, rule in re.findall(r"^#### `(\S+?)(?:\((.*)\))?(//)? is \w+`$", page.read_text(), re.MULTILINE):
        arity = re.sub(r"\(.*?\)|\[.*?\]", "", arguments).count(",") + 1 if arguments else 0
        names.add(re.sub(r"^'(.*)'$", r"\1", name) + f"{rule or '/'}{arity}")
    return names


def print_uncovered(covered: set[str], pages: list[Path]) -> None:
    for page in pages:
        if page.stem not in covered and (missing := documented(page) - covered):
            print(f"\nNo case and no excuse, in {page.name}: {' '.join(sorted(missing))}")


def run(cuatro: Path, folder: Path) -> None:
    wanted = set(os.environ.get("CASES", "").split())
    cases: list[Case] = []
    covered: set[str] = set()
    for source in sorted(HERE.glob("predicates/*.pl")):
        listed, excused = read_cases(cuatro, source, folder)
        covered.update(excused, *(case.predicates for case in listed))
        chosen = [case for case in listed if not wanted or wanted & {source.stem, *case.predicates}]
        time_file(cuatro, chosen, folder)
        cases += chosen
    pages = [page for page in sorted(REFERENCE.glob("*.md")) if not wanted or wanted & {page.stem, "uncovered"}]
    if unknown := wanted - covered - {"uncovered", *(case.source.stem for case in cases), *(page.stem for page in pages)}:
        sys.exit(f"CASES: no file, page or case for {', '.join(sorted(unknown))}")

    timed = sorted((case for case in cases if not case.fault), key=Case.ratio, reverse=True)
    steep = sorted((case for case in timed if case.excess() > CACHE_ALLOWANCE), key=Case.excess, reverse=True)
    print_cases("worst by ratio", [case for rank, case in enumerate(timed) if wanted or rank < WORST or case.ratio() > 1])
    print_cases("worst by growth", steep)
    for case in cases:
        if case.fault:
            print(f"\nNot timed: {case.name()}, on {case.fault}")
    print_uncovered(covered, pages)
    if timed:
        print(f"\n{len(timed)} cases: {sum(case.ratio() > 1 for case in timed)} slower than swipl -O, {len(steep)} grow too"
              f" fast; the geometric mean of Cuatro/swipl is {geometric_mean(case.ratio() for case in timed):.2f}.")
