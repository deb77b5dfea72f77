"""A pytest fixture that starts an emulator and follows its JSON events.

Set SERIALGLOW to the program's path if it is not on PATH.
"""

import json
import os
import queue
import subprocess
import threading
from typing import Any, Iterable, Iterator

import pytest
import serial


class Display:
    def __init__(self, lines: Iterable[str]) -> None:
        self._events: queue.Queue[dict[str, Any]] = queue.Queue()
        threading.Thread(target=self._read, args=(lines,), daemon=True).start()
        self.port: str = self.next("ready")["port"]

    def _read(self, lines: Iterable[str]) -> None:
        for line in lines:
            self._events.put(json.loads(line))

    def next(self, kind: str) -> dict[str, Any]:
        """The next event of that kind. Raises queue.Empty after ten silent seconds."""
        while (event := self._events.get(timeout=10))["event"] != kind:
            pass
        return event


@pytest.fixture
def clock() -> Iterator[Display]:
    program = os.environ.get("SERIALGLOW", "serialglow")
    command = [program, "clock", "--headless", "--json", "--listen", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as emulator:
        assert emulator.stdout is not None
        try:
            display = Display(emulator.stdout)
            display.next("face")  # The one at power-on.
            yield display
        finally:
            emulator.terminate()


def test_shows_the_time(clock: Display) -> None:
    with serial.serial_for_url("socket://" + clock.port, timeout=10) as port:
        port.write(bytes.fromhex("80 77 24 5D 6D 2E 6B 06"))
        assert port.read(3) == b"\x03\x01\x02"
    assert clock.next("face")["text"] == ["01:23:45"]
