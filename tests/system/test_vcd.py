"""--vcd, read back by sigrok-cli's UART decoder and by GTKWave's own reader."""

import re
import socket
import subprocess
from pathlib import Path

import pytest
from harness import FRAME, PATIENCE, open_port, read_exactly, run
from programs import write_program


def annotations(trace, wire, kind="rx-data", line="baudrate=19200"):
    output = subprocess.run(["sigrok-cli", "-I", "vcd", "-i", trace, "-P", f"uart:rx={wire}:{line}",
                             "-A", f"uart={kind}"],
                            capture_output=True, text=True, check=True, timeout=5 * PATIENCE).stdout
    return re.findall(r"^uart-1: (.*)$", output, re.MULTILINE)


def decoded(trace, wire, **options):
    return bytes.fromhex("".join(annotations(trace, wire, **options)))


def changes_of(trace, wire):
    """Each level with its time in seconds, after a round through GTKWave's converters."""
    subprocess.run(["vcd2fst", trace, "wave.fst"], check=True, capture_output=True)
    text = subprocess.run(["fst2vcd", "wave.fst"], check=True, capture_output=True, text=True).stdout
    count, unit = re.search(r"\$timescale\s+(\d+)\s*([un])s", text).groups()
    code = re.search(rf"\$var wire 1 (\S+) {wire} ", text)[1]
    changes = []
    for line in text.partition("$enddefinitions")[2].split():
        if line.startswith("#"):
            now = int(line[1:]) * int(count) * {"u": 1e-6, "n": 1e-9}[unit]
        elif line[1:] == code:
            changes.append((now, line[0]))
    return changes


def test_a_host_on_a_pty_and_its_replies(start):
    emulator = start("clock", "--vcd", "line.vcd")
    with open_port(emulator.port) as port:
        port.write(FRAME * 3)
        replies = read_exactly(port.fileno(), 9)
    assert emulator.stop() == 0
    assert decoded("line.vcd", "rx") == FRAME * 3 and decoded("line.vcd", "tx") == replies
    assert changes_of("line.vcd", "rx")[0] == (0, "1")


def test_every_byte_over_tcp(start):
    emulator = start("clock", "--listen", "0", "--vcd", "line.vcd")
    address, _, port = emulator.port.rpartition(":")
    with socket.create_connection((address, int(port)), PATIENCE) as host:
        host.sendall(bytes(range(256)) + b"\x81" + FRAME)
        emulator.await_event("face", text=["01:23:45"])
    assert emulator.stop() == 0
    assert decoded("line.vcd", "rx") == bytes(range(256)) + b"\x81" + FRAME


def test_a_scenario_with_parity_and_damaged_characters(scenario):
    run("test", scenario("display daystar\nset baud=9600\nset format=7E1\nsend 41\nwait 5ms\nline-error parity\n"
                         "wait 5ms\nline-error framing\nwait 5ms\nsend 42\nexpect warning parity-error\n"),
        "--vcd", "line.vcd")
    line = "baudrate=9600:data_bits=7:parity=even"
    assert decoded("line.vcd", "rx", line=line)[::3] == b"AB"
    assert annotations("line.vcd", "rx", "rx-parity-err:rx-warnings", line) == ["Parity error", "Frame error"]


def test_firmware_shows_its_pins_at_their_cycles(scenario):
    write_program("USART | sbi DDRB, 3 | sbi PORTB, 3 | ldi r24, 100 | wait: dec r24 | brne wait | cbi PORTB, 3 | "
                  "HELLO | ldi r16, 0x5A | room: sbis UCSRA, UDRE | rjmp room | out UDR, r16 | IDLE")
    run("test", scenario("display clock\nwait 2ms\npress SW2 1ms\nwait 2ms\nexpect warning none\n"),
        "--firmware", "main.asm", "--vcd", "board.vcd")
    assert decoded("board.vcd", "rx") == decoded("board.vcd", "PD1") == b"\x80\x5A"
    (rise, _), (fall, _) = changes_of("board.vcd", "PB3")[-2:]
    assert fall - rise == pytest.approx((1 + 299 + 2) / 11059200, abs=1e-7)
    last_two = changes_of("board.vcd", "PA2")[-2:]
    assert [(round(time, 6), level) for time, level in last_two] == [(0.002, "0"), (0.003, "1")]


def test_a_wrong_rate_shows_as_it_was_sent(scenario):
    write_program("ldi r16, 71 | out UBRRL, r16 | sbi UCSRB, TXEN | HELLO | IDLE")
    run("test", scenario("display clock\nwait 5ms\nexpect warning none\n"), "--firmware", "main.asm",
        "--vcd", "board.vcd")
    assert decoded("board.vcd", "rx", line="baudrate=9600") == b"\x80"


def test_no_other_kind_of_file_is_written_over(scenario):
    name = scenario("display clock\nsend 80\nexpect warning none\n")
    Path("main.c").write_text("int main;")
    result = run("test", name, "--vcd", "main.c")
    assert result.returncode == 2 and "main.c" in result.stderr and Path("main.c").read_text() == "int main;"
    assert [run("test", name, "--vcd", "again.vcd").returncode for _ in range(2)] == [0, 0]
    assert "no/such" in run("test", name, "--vcd", "no/such/folder.vcd").stderr
