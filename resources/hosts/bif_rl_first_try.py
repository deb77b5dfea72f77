"""Shows 12.5 on a BIF-RL, and has a bug that `test --explore` finds. bif_rl_host.py is the mended host.

Usage: python3 bif_rl_first_try.py PORT
"""

import sys

import serial

with serial.serial_for_url(sys.argv[1], 2400, timeout=0.5) as port:
    for byte, prompt in [(0xFF, b"R>"), (0x05, b">"), (0x12, b">"), (0x21, b">"), (0xC0, b"D"), (0x11, b">")]:
        port.write(bytes([byte]))
        if len(port.read(len(prompt))) < len(prompt):
            sys.exit("the display does not answer")
