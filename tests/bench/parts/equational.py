"""library(equational): its solvers on a knapsack, and its rewriting beside plain predicates."""

from dataclasses import replace
from pathlib import Path

from timing import HERE, Command, best_of, check_answers, heading, row, self_timed

SOLVERS = ["scratch", "heuristic", "incremental"]


def run(cuatro: Path, folder: Path) -> None:
    def command(goal: str) -> Command:
        return [cuatro, "-q", "-g", goal, "-t", "halt", HERE / "equational/main.pl"]

    heading("knapsack of 8", "narrowings", "ms")
    runs = best_of(3, self_timed, [command(f"knapsack({solver})") for solver in SOLVERS], folder)
    check_answers("knapsack", [replace(each, answer=each.answer.split()[1]) for each in runs])
    for solver, each in zip(SOLVERS, runs):
        row(solver, each.answer.split()[0], f"{each.milliseconds:.1f}")

    heading("rewriting", "rules ms", "predicate ms", "ratio")
    for name in ["fibonacci", "reverse", "sort"]:
        rules, plain = best_of(3, self_timed, [command(f"rewrite({name})"), command(f"run({name})")], folder)
        check_answers(name, [rules, plain])
        row(name, f"{rules.milliseconds:.2f}", f"{plain.milliseconds:.2f}",
            f"{rules.milliseconds / plain.milliseconds:.2f}")
