"""Runs serialglow as a user would. No test sleeps and hopes: each waits for what it needs, with a long limit."""

import json
import os
import select
import subprocess
import threading
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("SERIALGLOW", ROOT / "build" / "serialglow"))
SANITIZED = bool(os.environ.get("SERIALGLOW_SANITIZE"))
PATIENCE = 60
FRAME = bytes.fromhex("80 77 24 5D 6D 2E 6B 06")
DISPLAYS = ["clock", "c10607", "bif-rl", "dc-digital", "daystar", "terminal"]


def run(*arguments, program=PROGRAM, **options):
    options.setdefault("input", "")
    return subprocess.run([program, *map(str, arguments)], capture_output=True, timeout=5 * PATIENCE,
                          encoding="utf-8", **options)


def events_of(output):
    return [json.loads(line) for line in output.splitlines()]


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.002)
    return result


def read_exactly(descriptor, count):
    data = b""
    while len(data) < count:
        assert select.select([descriptor], [], [], PATIENCE)[0], f"got only {data.hex(' ')}"
        more = os.read(descriptor, count - len(data))
        assert more, f"closed after {data.hex(' ')}"
        data += more
    return data


def open_port(path):
    return open(os.open(path, os.O_RDWR | os.O_NOCTTY), "r+b", buffering=0)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Emulator:
    """A headless emulator and its JSON events."""

    def __init__(self, *arguments, program=PROGRAM, modes=("--headless", "--json"), **options):
        self.process = subprocess.Popen([program, *map(str, arguments), *modes], encoding="utf-8",
                                        stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)
        self.events, self.errors, self._seen = [], [], 0
        self._readers = [
            threading.Thread(target=self._collect, args=(self.process.stdout, self.events, json.loads)),
            threading.Thread(target=self._collect, args=(self.process.stderr, self.errors, str))]
        for reader in self._readers:
            reader.start()
        eventually(lambda: self.events or self.process.poll() is not None)
        assert self.events and self.events[0]["event"] == "ready", self.errors
        self.port = self.events[0]["port"]
        self.await_event("face")

    @staticmethod
    def _collect(stream, into, parse):
        with stream:
            for line in stream:
                into.append(parse(line))

    def await_event(self, kind, **fields):
        """The next such event after the last one awaited."""
        def found():
            while self._seen < len(self.events):
                event = self.events[self._seen]
                self._seen += 1
                if event["event"] == kind and all(event.get(name) == value for name, value in fields.items()):
                    return event
        return eventually(found)

    def await_error(self, text):
        eventually(lambda: any(text in line for line in self.errors))

    def all(self, kind):
        return [event for event in self.events if event["event"] == kind]

    def usage(self):
        return [len(os.listdir(f"/proc/{self.process.pid}/{part}")) for part in ["fd", "task"]]

    def children(self):
        tasks = Path(f"/proc/{self.process.pid}/task").iterdir()
        return [int(pid) for task in tasks for pid in (task / "children").read_text().split()]

    def stop(self):
        self.process.terminate()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            for reader in self._readers:
                reader.join()


class Adapter:
    """Plays a USB serial adapter with a pty: the emulator opens `path`, and we are the far end."""

    def __init__(self, path):
        self.path = path
        self.plug()

    def plug(self):
        self.far_end, near_end = os.openpty()
        name = os.ttyname(near_end)
        os.close(near_end)
        self.path.symlink_to(name)

    def unplug(self):
        self.path.unlink()
        os.close(self.far_end)

    def exchange(self, data, count):
        os.write(self.far_end, data)
        return read_exactly(self.far_end, count)
