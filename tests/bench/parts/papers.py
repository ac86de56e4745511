"""The papers' systems at the sizes that users bring, and how their time grows.

Each program in papers/ has size(Name, Size) for each of its cases, and case(Name, Size, Goal), which
prepares the input. Goal is what is timed; it must succeed, so it should also check its result.
"""

from pathlib import Path

from timing import HERE, Command, best_of, heading, measure, row, self_timed


def run(cuatro: Path, folder: Path) -> None:
    def command(source: Path, goal: str) -> Command:
        return [cuatro, "-q", "-g", goal, "-t", "halt", HERE / "paper.pl", source]

    heading("papers", "size", "ms", "size", "ms", "time grows", "MB")
    for source in sorted(HERE.glob("papers/*.pl")):
        for line in measure(command(source, "list_cases"), folder).answer.splitlines():
            name, size = line.split()
            sizes = [int(size) // 10, int(size)]
            small, large = best_of(3, self_timed, [command(source, f"time_case({name}, {each})") for each in sizes], folder)
            row(name, f"{sizes[0]:,}", f"{small.milliseconds:.2f}", f"{sizes[1]:,}", f"{large.milliseconds:.2f}",
                f"{large.milliseconds / small.milliseconds:.1f}", f"{large.megabytes:.0f}")
