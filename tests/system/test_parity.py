"""A pty has neither parity nor 7 bits, and Debian's C library makes an error of asking for them."""

import contextlib
import shutil
import subprocess
import sys
import termios
import tty
from pathlib import Path

import pytest
import serial
from harness import PROGRAM, eventually, open_port, run

SHOWS_OK = 'display daystar\nset format=7E1\nexpect text "ok" within 60s\n'

PYSERIAL = """
import serial, sys
for _ in range(20):
    with serial.Serial(sys.argv[1], 9600, bytesize=7, parity="E") as port:
        for timeout in range(20):
            port.timeout = timeout
with serial.Serial(sys.argv[1], 9600, bytesize=7, parity="O") as port:
    port.parity = "E"
    port.write(b"ok")
"""

ASYNCIO = """
import asyncio, serial_asyncio, sys
async def main():
    _, writer = await serial_asyncio.open_serial_connection(url=sys.argv[1], baudrate=9600, bytesize=7, parity="E")
    writer.write(b"ok")
    await asyncio.sleep(0.1)
asyncio.run(main())
"""

# One option at a time, each read, changed and written back, as Boost.Asio and RXTX do.
ONE_BY_ONE = """
import os, sys, termios
port = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
for clear, set in [(termios.CSIZE, termios.CS7), (0, termios.PARENB), (termios.PARODD, 0), (termios.CSTOPB, 0)]:
    settings = termios.tcgetattr(port)
    settings[2] = settings[2] & ~clear | set
    termios.tcsetattr(port, termios.TCSANOW, settings)
assert termios.tcgetattr(port)[2] & (termios.CSIZE | termios.PARENB) == termios.CS7 | termios.PARENB
os.write(port, b"ok")
"""

STTY = "set -e; stty -F $0 9600 cs7 parenb; stty -F $0 -a | grep -q '^parenb .* cs7'; printf ok >$0"

HOSTS = {"pyserial": [sys.executable, "-c", PYSERIAL], "asyncio": [sys.executable, "-c", ASYNCIO],
         "one-by-one": [sys.executable, "-c", ONE_BY_ONE], "stty": ["sh", "-c", STTY]}


@pytest.mark.parametrize("host", HOSTS)
def test_any_host_under_test(scenario, host):
    result = run("test", scenario(SHOWS_OK), "--strict", "--", *HOSTS[host], "{port}")
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("host", HOSTS)
def test_any_host_through_exec(start, host):
    emulator = start("daystar", "--set", "format=7E1")
    result = run("exec", "--", *HOSTS[host], emulator.port)
    assert result.returncode == 0, result.stderr
    eventually(lambda: emulator.all("face")[-1]["text"][0].strip() == "ok")


def test_exec_is_the_command_itself():
    result = run("exec", "--", "sh", "-c", 'cat; echo "$0"; exit 7', "--help", input="typed ")
    assert (result.returncode, result.stdout) == (7, "typed --help\n")


def test_the_shim_loads_from_a_folder_with_spaces_and_can_be_left_out(scenario, monkeypatch):
    Path("my tools").mkdir()
    for file in [PROGRAM, PROGRAM.parent / "libserialglow-parity.so"]:
        shutil.copy(file, "my tools")
    command = ["test", scenario(SHOWS_OK), "--", *HOSTS["stty"], "{port}"]
    assert run(*command, program="my tools/serialglow").returncode == 0
    monkeypatch.setenv("SERIALGLOW_NO_PRELOAD", "1")
    assert run(*command).returncode == 1


def test_a_host_built_with_a_sanitizer_still_starts(scenario):
    Path("host.c").write_text('#include <stdio.h>\nint main(int n, char** words) {'
                              ' FILE* port = fopen(words[1], "w"); fputs("ok", port); return fclose(port); }')
    subprocess.run(["gcc", "-fsanitize=address", "-o", "host", "host.c"], check=True)
    result = run("test", scenario(SHOWS_OK), "--", "./host", "{port}")
    assert result.returncode == 0, result.stderr


def test_pyserial_by_itself_can_open_again_and_again(start):
    emulator = start("daystar", "--set", "format=7E1")
    for letter in "abcde":
        with serial.Serial(emulator.port, 9600, bytesize=7, parity="E") as port:
            port.write(letter.encode())
        emulator.await_event("link", state="disconnected")
    assert emulator.all("face")[-1]["text"][0].strip() == "abcde"


def test_pyserial_by_itself_can_mostly_configure_again(start):
    emulator = start("daystar", "--set", "format=7E1")
    accepted = 0
    with serial.Serial(emulator.port, 9600, bytesize=7, parity="E") as port:
        for timeout in range(20):
            eventually(lambda: not termios.tcgetattr(port.fd)[2] & termios.CLOCAL)
            # A bare pty refuses them all. Ours refuses one in which a busy machine holds the host up.
            with contextlib.suppress(termios.error):
                port.timeout = timeout
                accepted += 1
    assert accepted > 10


def test_a_plain_c_host_by_itself_can_come_again(start):
    emulator = start("daystar", "--set", "format=7E1")
    for _ in range(3):
        with open_port(emulator.port) as port:
            settings = termios.tcgetattr(port)
            settings[tty.IFLAG] = 0
            settings[tty.CFLAG] = settings[tty.CFLAG] & ~termios.CSIZE | termios.CS7 | termios.PARENB
            termios.tcsetattr(port, termios.TCSANOW, settings)
            assert termios.tcgetattr(port)[tty.IFLAG] == 0
        emulator.await_event("link", state="disconnected")
