"""Shows a number on a BIF-RL, and waits for each prompt as the manual asks.

Usage: python3 bif_rl_host.py PORT NUMBER
"""

import sys

import serial


def command(port: serial.Serial, byte: int, prompt: bytes) -> None:
    """Sends one byte and waits until the unit asks for the next."""
    port.write(bytes([byte]))
    reply = port.read_until(prompt)
    if not reply.endswith(prompt):
        sys.exit(f"no {prompt!r} prompt after {byte:02X}; got {reply!r}")


def show(port: serial.Serial, number: str) -> None:
    # The power-on prompt is long gone, so a reset brings both ends into step.
    command(port, 0xFF, b"R>")
    digits = number.replace(".", "")
    for address, digit in enumerate(reversed(digits)):
        command(port, address << 4 | int(digit), b">")
    if "." in number:
        command(port, 0xC0, b"D")
        command(port, (len(digits) - number.index(".")) << 4 | 1, b">")


if __name__ == "__main__":
    with serial.serial_for_url(sys.argv[1], 2400, timeout=2) as opened:
        show(opened, sys.argv[2])
