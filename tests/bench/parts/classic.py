"""The classic benchmark programs, beside SWI-Prolog and GNU Prolog's native code."""

import re
import statistics
from collections.abc import Iterator
from pathlib import Path

from timing import HERE, SWIPL, best_of, check_answers, heading, measure, row, self_timed

CLASSICS = Path("/usr/share/doc/gprolog-doc/examples/ExamplesPl")
CLOCK = "\nget_cpu_time(Time) :- bench_clock(Time).\n"


def adapted(name: str, text: str) -> str:
    """nrev times itself, over the system's append/3. And `swipl -O` takes chat_parser's own string/1
    for its type test, and then parses nothing."""
    if name == "nrev":
        text = text.replace("\tappend(L,", "\tmy_append(L,")
        return re.sub(r"(?s)\nbenchmark\(ShowResult\) :-.*?\.", """
benchmark(true) :- data(List), nrev([first|List], Reversed), write(Reversed), nl.
benchmark(false) :- dobench(100).""", text)
    return re.sub(r"\bstring\(", "sample_sentence(", text) if name == "chat_parser" else text


def classic_programs() -> Iterator[tuple[str, str]]:
    for name in (CLASSICS / "PROGS").read_text().split():
        if not name.startswith("#") and name != "reducer":
            yield name, (CLASSICS / f"{name}.pl").read_text()


def run(cuatro: Path, folder: Path) -> None:
    heading("classic", "Cuatro ms", "swipl -O ms", "gplc ms", "swipl/Cuatro", "gplc/Cuatro")
    (folder / "common.pl").write_text((HERE / "classic.pl").read_text())
    (folder / "start.pl").write_text(":- initialization(bench_main).\n")
    ratios = []
    for name, original in classic_programs():
        source = folder / f"{name}.pl"
        source.write_text(original + CLOCK)
        measure([cuatro, "-q", "-g", "benchmark(false)", "-t", "halt", source], folder)
        source.write_text(adapted(name, original) + CLOCK)
        measure(["gplc", "--no-top-level", "-o", name, source, "start.pl"], folder)
        arguments = ["-q", "-g", "bench_main", source]
        runs = best_of(3, self_timed, [[cuatro, *arguments], SWIPL + arguments, [f"./{name}"]], folder)
        check_answers(name, runs)
        ratios.append([run.milliseconds / runs[0].milliseconds for run in runs[1:]])
        row(name, *[f"{run.milliseconds:.3f}" for run in runs], *[f"{ratio:.2f}" for ratio in ratios[-1]])
    row("geometric mean", "", "", "", *[f"{statistics.geometric_mean(column):.2f}" for column in zip(*ratios)])
