"""One `serialglow --control` process."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from collections import deque
from pathlib import Path
from typing import Any, Callable, Sequence

Event = dict[str, Any]

MOST_EVENTS_KEPT = 10_000
SECONDS_TO_START = 60  # A source may have to be built first.
SECONDS_TO_FINISH = 60
SECONDS_TO_END = 5


class EmulatorError(RuntimeError):
    """SerialGlow cannot be started, or has ended."""


def find_program() -> str:
    """The one that SERIALGLOW names, or that was installed with this plugin, or that is on PATH."""
    beside = Path(__file__).resolve().parent / "../../../../bin/serialglow"
    program = os.environ.get("SERIALGLOW") or (str(beside.resolve()) if beside.is_file() else "serialglow")
    if (found := shutil.which(program)) is None:
        raise EmulatorError(f"{program} is not found; put it on PATH, or its path in the variable SERIALGLOW")
    return found


class Emulator:
    """A thread reads its events all the time, so that it never has to drop one. It also ends by itself when this
    process does, as its input then closes."""

    def __init__(self, arguments: Sequence[str]) -> None:
        command = [find_program(), *arguments, "--headless", "--json", "--control"]
        self._changed = threading.Condition()
        self._events: deque[Event] = deque(maxlen=MOST_EVENTS_KEPT)
        self._latest: dict[str, Event] = {}
        self._warnings: list[str] = []
        self._warning_counts: dict[str, int] = {}
        self._faults: set[str] = set()
        self._answers: dict[int, Event] = {}
        self._asking = threading.Lock()
        self._asked = self._answered = 0
        self._has_ended = False
        self._has_reported_end = False
        self._errors = tempfile.TemporaryFile()
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors)
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()
        try:
            self._wait_for(lambda: "face" in self._latest, SECONDS_TO_START)
        except BaseException:
            self.close()
            raise

    def latest(self, kind: str) -> Event:
        with self._changed:
            return self._latest[kind]

    def events(self) -> list[Event]:
        with self._changed:
            return list(self._events)

    def warnings(self) -> list[str]:
        with self._changed:
            return list(self._warnings)

    def has_met(self, fault: str) -> bool:
        with self._changed:
            return fault in self._faults

    def ask(self, lines: Sequence[str]) -> list[Event]:
        """Gives the answer to each line. They are counted, so one that an interrupt left behind does no harm."""
        assert self._process.stdin is not None
        with self._asking, contextlib.suppress(BrokenPipeError, ValueError):  # The wait below says why.
            numbers = range(self._asked, self._asked + len(lines))
            self._asked += len(lines)
            self._process.stdin.write("".join(line + "\n" for line in lines).encode(errors="replace"))
            self._process.stdin.flush()
        self._wait_for(lambda: self._answered >= numbers.stop)
        return [self._answers.pop(number) for number in numbers]

    def is_listening(self) -> bool:
        """Whether it runs and has no statement under way."""
        with self._changed:
            return not self._has_ended and self._answered == self._asked

    def finish(self) -> str | None:
        """Ends its input, and gives the failure that no answer has reported. Raises EmulatorError if it had ended
        already and no call has said so, because nothing has watched the host since."""
        assert self._process.stdin is not None
        if self._errors.closed or self._has_reported_end:
            return None
        if self._answered == self._asked or self._has_ended:
            self.ask([""])
            self._process.stdin.close()
        else:
            self._process.terminate()  # A statement is under way. The verdict comes after a signal too.
        with self._changed:
            self._changed.wait_for(lambda: self._has_ended, SECONDS_TO_FINISH)
            if "result" in self._latest:
                return str(self._latest["result"]["message"])
            if not self._has_ended:
                raise EmulatorError(f"SerialGlow gave no verdict within {SECONDS_TO_FINISH} s")
        if self._process.wait() != 0 and (self._process.stdin.closed or sys.platform != "win32"):
            raise self._error_of_end()
        return None

    def close(self) -> None:
        self._process.terminate()
        try:
            self._process.wait(SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._reader.join()
        for stream in [self._process.stdin, self._process.stdout, self._errors]:
            assert stream is not None
            with contextlib.suppress(BrokenPipeError):
                stream.close()

    def _read(self) -> None:
        assert self._process.stdout is not None
        try:
            for line in self._process.stdout:
                self._note(json.loads(line))
        finally:
            with self._changed:
                self._has_ended = True
                self._changed.notify_all()

    def _note(self, event: Event) -> None:
        with self._changed:
            if event["event"] == "done":
                self._answers[self._answered] = event
                self._answered += 1
            else:
                self._events.append(event)
                self._latest[event["event"]] = event
            if event["event"] == "fault":
                self._faults.add(event["fault"])
            if event["event"] == "warning":
                # The count also covers events that were dropped.
                self._warnings += [event["code"]] * (event["count"] - self._warning_counts.get(event["code"], 0))
                self._warning_counts[event["code"]] = event["count"]
            self._changed.notify_all()

    def _wait_for(self, condition: Callable[[], bool], seconds: float | None = None) -> None:
        with self._changed:
            self._changed.wait_for(lambda: condition() or self._has_ended, seconds)
            if condition():
                return
            if not self._has_ended:
                raise EmulatorError(f"SerialGlow was not ready within {seconds} s")
        raise self._error_of_end()

    def _error_of_end(self) -> EmulatorError:
        status = self._process.wait()
        self._has_reported_end = True
        if self._errors.closed:
            return EmulatorError("this display has been closed")
        self._errors.seek(0)
        return EmulatorError(f"SerialGlow has ended with status {status}\n"
                             + self._errors.read().decode(errors="replace")[-4000:])
