"""library(store) with ten thousand facts and with a million, on SQLite and on PostgreSQL.

A look-up that used no index would take a hundred times as long in the larger store.
"""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from timing import HERE, Run, heading, measure, row

SIZES = (10_000, 1_000_000)
MOST_MEGABYTES = 50
MOST_GROWTH = 10
LOOK_UPS = {
    "by integer": "look_up({}, [1])",
    "by atom": "look_up({}, [2])",
    "by compound": "look_up({}, [3])",
    "by absent atom": "miss({})",
    "by two": "look_up({}, [4, 2])",
}
GOALS = {"assertz": "load({})", **LOOK_UPS, "scan": "scan({})", "transaction": "replace({})"}


@contextmanager
def server() -> Iterator[str]:
    """The socket folder of a private server, which stops when its input is closed."""
    command = [HERE.parent / "runner/with-postgres", "sh", "-c", 'echo "$STORE_SERVER"; cat']
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        yield process.stdout.readline().strip() or sys.exit("store: the server did not start")


def run_goal(cuatro: Path, folder: Path, where: str, goal: str) -> Run:
    return measure([cuatro, "-q", "-t", "halt", HERE / "store/parts.pl",
                    "-g", f"store_attach('{where}')", "-g", goal], folder)


def report(title: str, cuatro: Path, folder: Path, stores: list[str]) -> None:
    heading(title, *[f"{size:,} µs" for size in SIZES], "MB")
    for name, goal in GOALS.items():
        small, large = [run_goal(cuatro, folder, where, goal.format(size))
                        for where, size in zip(stores, SIZES)]
        row(name, small.answer.strip(), large.answer.strip(), f"{large.megabytes:.1f}")
        if large.megabytes >= MOST_MEGABYTES:
            sys.exit(f"store: {name} took {MOST_MEGABYTES} MB or more")
        if name in LOOK_UPS and float(large.answer) > MOST_GROWTH * float(small.answer):
            sys.exit(f"store: the look-up {name} grows with the store")


def run(cuatro: Path, folder: Path) -> None:
    report("SQLite", cuatro, folder, [f"{size}.db" for size in SIZES])
    with server() as socket:
        # A new server has these two databases.
        report("PostgreSQL", cuatro, folder, [f"postgresql:///{name}?user=cuatro&host={socket}"
                                              for name in ("template1", "postgres")])
