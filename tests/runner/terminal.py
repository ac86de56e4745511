"""Tests in a real pseudo-terminal: each function test_NAME(start) of tests/terminal/*.py, where
start(*arguments) gives a Terminal that runs cuatro."""

import fcntl
import os
import re
import runpy
import select
import signal
import struct
import subprocess
import tempfile
import termios
import time
import traceback
from pathlib import Path

from .common import ROOT, TESTS

PATIENCE = 60  # seconds


def accept_interrupts():
    """A job in the background inherits SIGINT as ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Terminal:
    def __init__(self, arguments, scratch, environment):
        self.folder = Path(scratch)
        self.descriptor, other = os.openpty()
        fcntl.ioctl(other, termios.TIOCSWINSZ, struct.pack("HHHH", 24, 200, 0, 0))
        self.process = subprocess.Popen(["setsid", "--ctty", "--wait", "cuatro", *arguments],
                                        cwd=scratch, env=environment, stdin=other, stdout=other,
                                        stderr=other, preexec_fn=accept_interrupts)
        os.close(other)
        self.unread = ""

    def read(self):
        try:
            ready = select.select([self.descriptor], [], [], 0.05)[0]
            data = os.read(self.descriptor, 65536) if ready else b""
        except OSError:
            data = b""
        self.unread += data.decode(errors="replace").replace("\r", "")

    def wait_until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, f"waited for {what}, and saw {self.unread!r}"
            self.read()

    def expect(self, text):
        """Returns all that came up to the end of the text."""
        self.wait_until(lambda: text in self.unread, repr(text))
        before, _, self.unread = self.unread.partition(text)
        return before + text

    def press(self, keys):
        os.write(self.descriptor, keys.encode())

    def is_asleep(self):
        status = Path(f"/proc/{os.tcgetpgrp(self.descriptor)}/stat").read_text()
        return status.rpartition(") ")[2].startswith("S")

    def type(self, keys):
        """Types once the program is waiting for single keys."""
        self.wait_until(lambda: not termios.tcgetattr(self.descriptor)[3] & termios.ICANON
                        and self.is_asleep(), "the terminal to take keys")
        self.press(keys)

    def ask(self, query):
        self.expect("?- ")
        self.type(query + "\n")
        self.expect("\n")

    def status(self):
        self.wait_until(lambda: self.process.poll() is not None, "the end")
        return self.process.returncode

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.descriptor)


def find(settings):
    return [] if settings.record else sorted(TESTS.glob("terminal/*.py"))


def run_one(test, settings):
    terminals = []
    with tempfile.TemporaryDirectory() as scratch:
        def start(*arguments, files=None, **variables):
            for name, text in (files or {}).items():
                (Path(scratch) / name).parent.mkdir(exist_ok=True)
                (Path(scratch) / name).write_text(text)
            environment = {**settings.environment(scratch), "TERM": "xterm", "NO_COLOR": "1",
                           **variables}
            terminals.append(Terminal(arguments, scratch, environment))
            return terminals[-1]
        try:
            test(start)
        finally:
            for terminal in terminals:
                terminal.close()


def run(path, settings):
    passed, failures = 0, []
    for name, test in runpy.run_path(str(path)).items():
        if re.match("test_", name):
            try:
                run_one(test, settings)
                passed += 1
            except AssertionError:
                failures.append(f"FAIL {path.relative_to(ROOT)}: {name}\n{traceback.format_exc()}")
    return passed, failures
