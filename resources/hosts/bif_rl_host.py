"""Shows a number on a BIF-RL. It checks each prompt, and starts again if the line has had a fault.

Usage: python3 bif_rl_host.py PORT NUMBER
"""

import sys
import time

import serial

ATTEMPTS = 3
QUIET_SECONDS = 0.05  # Longer than the 30 ms for which the unit is busy.


class OutOfStep(Exception):
    """The unit has not answered as its manual says, so what it shows is unknown."""


def read_waiting(port: serial.Serial) -> bytes:
    waiting = b""
    while port.in_waiting and len(waiting) < 100:
        waiting += port.read(1)
    return waiting


def command(port: serial.Serial, byte: int, prompt: bytes) -> None:
    """Sends one byte and waits until the unit asks for the next."""
    port.write(bytes([byte]))
    reply = port.read(len(prompt))
    # A further prompt means that a byte came twice, or that the unit has restarted.
    time.sleep(QUIET_SECONDS)
    reply += read_waiting(port)
    if reply != prompt:
        raise OutOfStep(f"expected the prompt {prompt!r} after {byte:02X}, but got {reply!r}")


def show_once(port: serial.Serial, number: str) -> None:
    # The power-on prompt is long gone, so a reset brings both ends into step.
    read_waiting(port)
    command(port, 0xFF, b"R>")
    digits = number.replace(".", "")
    for address, digit in enumerate(reversed(digits)):
        command(port, address << 4 | int(digit), b">")
    if "." in number:
        command(port, 0xC0, b"D")
        command(port, (len(digits) - number.index(".")) << 4 | 1, b">")


def show(port: serial.Serial, number: str) -> None:
    for _ in range(ATTEMPTS - 1):
        try:
            return show_once(port, number)
        except OutOfStep:
            time.sleep(QUIET_SECONDS)
    show_once(port, number)


if __name__ == "__main__":
    try:
        with serial.serial_for_url(sys.argv[1], 2400, timeout=0.5) as opened:
            show(opened, sys.argv[2])
    except (OutOfStep, OSError) as error:
        sys.exit(f"the display does not show {sys.argv[2]}: {error}")
