"""Shell sessions: tests/commands/*.md, and the examples in the README and the manual.

The blocks of one page run in order, in an empty folder that also has the checkout's manual/.

A block marked `console` has commands after "$ ", continued after "> ", each followed by its output
and, unless it is zero, its exit status in square brackets. A line "..." stands for any lines, and
"…" within a line for any text.

A block marked `prolog` or `c` whose first line is a comment with a file's name is saved as that file.

A block marked `text` whose first line begins with "?- " is typed to the top level, with the Prolog
file that was saved last.
"""

import os
import re
import tempfile
from pathlib import Path

from .common import ROOT, TESTS, difference, execute

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"(?:%|/\*) ([\w/.-]+\.\w+)(?: \*/)?\n")
COMMAND = re.compile(r"^(\$ .*\n(?:>(?: .*)?\n)*)((?:(?!\$ ).*\n)*)", re.MULTILINE)


def find(settings):
    pages = [*TESTS.glob("commands/*.md"), *ROOT.glob("manual/*.md"), *ROOT.glob("README.md")]
    left_out = {"memory": settings.instrumented, "store_postgres": "STORE_SERVER" not in os.environ}
    return sorted(page for page in pages if not left_out.get(page.stem))


def matches(expected, got):
    pattern = "".join("(?:.*\n)*" if line == "..." else re.escape(line).replace("…", ".*") + "\n"
                      for line in expected.splitlines())
    return re.fullmatch(pattern, got) is not None


def outcome(status, output):
    ending = "" if output.endswith("\n") or not output else "\n"
    return output + ending + (f"[{status}]\n" if status else "")


class Page:
    def __init__(self, path, scratch, settings):
        self.path, self.scratch, self.settings = path, Path(scratch), settings
        self.passed, self.failures, self.program = 0, [], []
        (self.scratch / "manual").symlink_to(ROOT / "manual")

    def judge(self, title, expected, got):
        """Returns what the page should say."""
        if matches(expected, got):
            self.passed += 1
            return expected
        if not self.settings.record:
            place = f"{self.path.relative_to(ROOT)}: {title.splitlines()[0]}"
            self.failures.append(difference(place, expected.splitlines(), got.splitlines()))
        return got

    def command(self, found):
        script = "".join(line[2:] + "\n" for line in found[1].splitlines())
        got = outcome(*execute(["bash", "-c", script], self.scratch, self.settings))
        return found[1] + self.judge(found[1], found[2], got)

    def query(self, text):
        """What a user types after the query is a semicolon for each one that an answer ends in."""
        typed, _, expected = re.fullmatch(r"(\?- .*\n(\|    .*\n)*)((?:.*\n)*)", text).groups()
        keys = re.sub(r"(?m)^(\?- |\|    )", "", typed) + ";\n" * expected.count(" ;\n")
        status, output = execute(["cuatro", "-q", *self.program], self.scratch, self.settings, keys)
        return typed + self.judge(typed, expected, outcome(status, output.removesuffix("\n")))

    def block(self, found):
        language, text = found[1], found[2]
        name = FILE_NAME.match(text)
        if language == "console":
            text = COMMAND.sub(self.command, text)
        elif language == "text" and text.startswith("?- "):
            text = "\n".join(self.query(part.rstrip("\n") + "\n")
                             for part in re.split(r"\n(?=\?- )", text))
        elif name:
            (self.scratch / name[1]).parent.mkdir(parents=True, exist_ok=True)
            (self.scratch / name[1]).write_text(text)
            self.program = [name[1]] if language == "prolog" else self.program
        return f"```{language}\n{text}```"


def run(path, settings):
    with tempfile.TemporaryDirectory() as scratch:
        page = Page(path, scratch, settings)
        text = BLOCK.sub(page.block, path.read_text())
    if settings.record:
        path.write_text(text)
    return page.passed, page.failures
