"""SerialGlow is stopped across a deadline, as on a busy machine, while the host sends in time."""

import signal
import socket
import subprocess
import time
from pathlib import Path

import pytest
from harness import FRAME, PATIENCE, Emulator, eventually, open_port

SHOWS = 'text "01:23:45"'
STEPS = {  # Each lasts a second, and with whether it must pass.
    "within": (f"expect {SHOWS} within 1s", True),
    "after a wait": (f"wait 1s\nexpect {SHOWS}", True),
    "for": ('expect text "" for 1s', False),
    "never": (f"never {SHOWS}\nwait 1s", False),
}
LINKS = {"pty": ["--pty", "port"], "tcp": ["--listen", "0"], "real wire": ["--pty", "port", "--real-wire"]}


def connect(port):
    if ":" not in port:
        return open_port(port)
    with socket.create_connection(("127.0.0.1", int(port.rpartition(":")[2])), PATIENCE) as connection:
        return connection.makefile("wb", buffering=0)


def send_while_stopped(emulator, send):
    """Skips the test if this machine was too slow to stop it before its deadline."""
    emulator.process.send_signal(signal.SIGSTOP)
    try:
        eventually(lambda: Path(f"/proc/{emulator.process.pid}/stat").read_text().rpartition(")")[2].split()[0] in "TZ")
        if time.monotonic() - emulator.began > 0.9:
            pytest.skip("the machine is too busy")
        send()
        time.sleep(1.1)  # This is the stall itself, and no wait for a result.
    finally:
        emulator.process.send_signal(signal.SIGCONT)


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.parametrize("case", STEPS)
def test_a_scenario_takes_in_what_waits(scenario, case, link):
    steps, passes = STEPS[case]
    emulator = Emulator("test", scenario(f'display clock\nsay "go"\n{steps}\n'), *LINKS[link], modes=["--json"])
    try:
        emulator.began = time.monotonic()
        with connect(emulator.port) as host:
            emulator.await_event("say")
            # Another chunk than the first holds the frame.
            send_while_stopped(emulator, lambda: host.write(b"\x80" * (100 if link == "real wire" else 5000) + FRAME))
            assert emulator.process.wait(PATIENCE) == (0 if passes else 1), emulator.errors
    finally:
        emulator.stop()


@pytest.mark.parametrize("case", STEPS)
def test_control_takes_in_what_waits_on_a_serial_port(start, adapter, case):
    steps, passes = STEPS[case]
    emulator = start("--port", adapter.path, "--control", stdin=subprocess.PIPE)
    emulator.began = time.monotonic()
    emulator.process.stdin.write(f'say "go"\n{steps}\n')
    emulator.process.stdin.flush()
    emulator.await_event("say")
    send_while_stopped(emulator, lambda: adapter.exchange(FRAME, 0))
    eventually(lambda: len(emulator.all("done")) == steps.count("\n") + 2)
    assert emulator.all("done")[-1]["ok"] == passes
