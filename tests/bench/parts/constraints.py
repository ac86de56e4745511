"""library(clpfd), beside SWI-Prolog's and the solver of GNU Prolog."""

from pathlib import Path
from statistics import geometric_mean

from timing import HERE, SWIPL, application_arguments, best_of, check_answers, heading, measure, row, self_timed

# GNU Prolog has no cumulative/2, and no integers as large as `known` needs.
BEYOND_GNU = {"project", "known"}


def compile_for_gnu(source: Path, folder: Path) -> list[str]:
    text = source.read_text().replace(":- use_module(library(clpfd)).", "")
    text = text.replace("#<==>", "#<=>").replace("Z mod 7", "Z rem 7")
    (folder / source.name).write_text((HERE / "gnu_constraints.pl").read_text() + text)
    measure(["gplc", "--no-top-level", "-o", source.stem, source.name], folder)
    return [f"./{source.stem}"]


def run(cuatro: Path, folder: Path) -> None:
    heading("constraints", "Cuatro ms", "swipl -O ms", "gplc ms", "swipl/Cuatro", "gplc/Cuatro")
    ratios: list[list[float]] = [[], []]
    for source in sorted(HERE.glob("constraints/*.pl")):
        arguments = application_arguments(source, 1)
        runs = [*best_of(3, self_timed, [[cuatro, *arguments]], folder), self_timed([*SWIPL, *arguments], folder)]
        if source.stem not in BEYOND_GNU:
            runs += best_of(3, self_timed, [compile_for_gnu(source, folder)], folder)
        check_answers(source.stem, runs)
        own = [run.milliseconds / runs[0].milliseconds for run in runs[1:]]
        for column, ratio in zip(ratios, own):
            column.append(ratio)
        missing = [""] * (3 - len(runs))
        row(source.stem, *[f"{run.milliseconds:.1f}" for run in runs], *missing,
            *[f"{ratio:.2f}" for ratio in own], *missing)
    row("geometric mean", "", "", "", *[f"{geometric_mean(column):.2f}" for column in ratios])
