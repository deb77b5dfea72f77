"""The RFC 2217 link, with pyserial and with a client that speaks the RFC's bytes."""

import contextlib
import socket
import struct
import time

import pytest
import serial
from harness import FRAME, PATIENCE, eventually

IAC, SB, SE, WILL, WONT, DO, DONT = (bytes([code]) for code in [255, 250, 240, 251, 252, 253, 254])
COM = b"\x2C"


def command(code, value=b""):
    return IAC + SB + COM + bytes([code]) + value.replace(IAC, IAC + IAC) + IAC + SE


class Client:
    def __init__(self, emulator):
        address, _, port = emulator.port.rpartition(":")
        self.socket = socket.create_connection((address, int(port)), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.expect(IAC + WILL + b"\0" + IAC + DO + b"\0")

    def expect(self, data):
        got = b""
        while len(got) < len(data) and (more := self.socket.recv(len(data) - len(got))):
            got += more
        assert got.hex(" ") == data.hex(" ")

    def exchange(self, data, answer):
        self.socket.sendall(data)
        self.expect(answer)

    def agree(self, modem_state=0xB0):
        self.exchange(IAC + WILL + COM, IAC + DO + COM + command(107, bytes([modem_state])))
        return self


def open_with_pyserial(emulator, baud, **options):
    return serial.serial_for_url(f"rfc2217://{emulator.port}", baud, timeout=PATIENCE, **options)


def rows_of(emulator):
    return [row.rstrip() for row in emulator.all("face")[-1]["text"]]


def test_pyserial_with_7e1_and_then_the_wrong_parity(start):
    emulator = start("daystar", "--rfc2217", 0, "--set", "format=7E1", "--baud", 9600, "--real-wire")
    assert emulator.port.startswith("127.0.0.1:")
    with open_with_pyserial(emulator, 9600, bytesize=7, parity="E") as port:
        port.write(b"Hello")
        eventually(lambda: rows_of(emulator)[0] == "Hello")
        assert not emulator.all("warning")
        port.parity = "O"
        port.write(b"abc")
        eventually(lambda: rows_of(emulator)[0] == "Hello&&&")
        port.send_break(0.01)
        eventually(lambda: rows_of(emulator)[0] == "Hello&&&@")
    assert "9600 baud 7O1, but the display runs at 9600 baud 7E1" in emulator.all("warning")[0]["message"]


@pytest.mark.parametrize("options, agrees", [
    ({}, True), ({"stopbits": 2}, True), ({"stopbits": 1.5}, True), ({"parity": "M"}, True), ({"parity": "S"}, False),
    ({"parity": "E"}, False), ({"bytesize": 7, "stopbits": 2}, False)])
def test_the_whole_format_is_judged(start, options, agrees):
    emulator = start("clock", "--rfc2217", 0)
    with open_with_pyserial(emulator, 19200, **options) as port:
        port.write(FRAME[1:])
        assert port.read(2) == b"\x01\x02"
    emulator.await_event("face", text=["01:23:45"])
    assert [each["code"] for each in emulator.all("warning")] == ([] if agrees else ["baud-mismatch"])


def test_the_busy_line_is_cts(start):
    emulator = start("bif-rl", "--rfc2217", 0, "--set", "busy=200ms")
    client = Client(emulator).agree(0xA0)
    client.exchange(b"\x05", command(107, b"\xB1") + command(107, b"\xA1") + b">")
    client.exchange(command(11, b"\0") + b"\x05", command(111, b"\0") + b">")
    client.socket.close()
    with open_with_pyserial(emulator, 2400) as port:
        assert (port.cts, port.dsr, port.cd, port.ri) == (False, True, True, False)


def test_hardware_flow_control_holds_bytes_back(start):
    emulator = start("bif-rl", "--rfc2217", 0, "--set", "busy=0ms")
    client = Client(emulator).agree(0xA0)
    client.exchange(command(5, b"\x03") + b"\x05", command(105, b"\x03"))
    emulator.await_error("held back")
    client.exchange(command(5, b"\x01"), command(105, b"\x01") + b">")


def test_a_prompt_at_power_on_outlasts_pyserials_opening(start):
    with open_with_pyserial(start("bif-rl", "--rfc2217", 0, "--power-on-connect"), 2400) as port:
        assert port.read(1) == b">"


def test_commands_are_answered_with_what_holds(start):
    client = Client(start("daystar", "--rfc2217", 0, "--baud", 9600, "--set", "format=7O1")).agree()
    client.exchange(IAC + DO + b"\x01" + IAC + WILL + b"\x18", IAC + WONT + b"\x01" + IAC + DONT + b"\x18")
    client.socket.sendall(IAC + WILL + COM + IAC + DO + b"\0" + IAC + b"\xF1")  # None of these is answered.
    for code, value, answer in [
            (0, b"", b"SerialGlow"), (1, bytes(4), struct.pack(">I", 9600)), (1, b"\0\0\xFF\xFF", b"\0\0\xFF\xFF"),
            (2, b"\0", b"\x07"), (2, b"\x05", b"\x05"), (2, b"\x09", b"\x05"), (3, b"\0", b"\x02"),
            (4, b"\x03", b"\x03"), (5, b"\0", b"\x01"), (5, b"\x09", b"\x09"), (5, b"\x07", b"\x09"),
            (5, b"\x0A", b"\x0B"), (5, b"\x04", b"\x06"), (5, b"\x0D", b"\x0E"), (10, b"\xFF", b"\xFF"),
            (12, b"\x03", b"\x03")]:
        client.exchange(command(code, value), command(100 + code, answer))


def test_all_256_values_pass_wherever_they_are_cut(start, tmp_path):
    emulator = start("daystar", "--rfc2217", 0, "--record", "run.scenario")
    client = Client(emulator).agree()
    for byte in bytes(range(256)).replace(IAC, IAC + IAC) + b"\r\0" + command(0):
        client.socket.send(bytes([byte]))
        time.sleep(0.0005)
    client.expect(command(100, b"SerialGlow"))
    emulator.stop()
    lines = (tmp_path / "run.scenario").read_text().splitlines()
    assert bytes.fromhex("".join(line.partition(" send ")[2] for line in lines)) == bytes(range(256)) + b"\r\0"


def test_a_break_is_one_framing_error(start):
    emulator = start("daystar", "--rfc2217", 0)
    client = Client(emulator).agree()
    client.socket.sendall(b"a" + command(5, b"\x05") * 2 + b"lost" + command(5, b"\x06") + b"b" + IAC + b"\xF3c")
    eventually(lambda: rows_of(emulator)[0] == "a@b@c")


def test_a_purge_empties_what_waits(start):
    client = Client(start("clock", "--rfc2217", 0)).agree()
    client.exchange(command(8) + b"\x80" + command(12, b"\x01") + command(9) + FRAME[1:],
                    command(112, b"\x01") + b"\x01\x02")
    emulator = start("daystar", "--rfc2217", 0, "--baud", 300, "--real-wire")
    Client(emulator).agree().exchange(b"x" * 5000 + command(12, b"\x02") + b"!", command(112, b"\x02"))
    eventually(lambda: rows_of(emulator)[0].endswith("x!"))


@pytest.mark.parametrize("stream, reason", [
    (IAC + SB + COM + bytes(2000), "longer than the limit"),
    (IAC + SB + COM + IAC + WILL, "broken off"),
    (command(1, b"\x01"), "has a value of 1 byte"),
    (IAC + b"\x05", "needs --listen"),
    ((IAC + WILL + b"\0" + IAC + WONT + b"\0") * 600, "more than the limit of 1000"),
    (command(8) + command(0) * 19_000, "answers unread"),
    ((IAC + b"\xF1") * 500_000, "20,000 commands"),
], ids=range(7))
def test_bad_negotiation_ends_that_connection_only(start, stream, reason):
    emulator = start("clock", "--rfc2217", 0)
    client = Client(emulator)
    with contextlib.suppress(ConnectionError):
        client.socket.sendall(stream)
    emulator.await_error(reason)
    emulator.await_event("link", state="disconnected")
    Client(emulator).exchange(FRAME, b"\x03\x01\x02")
