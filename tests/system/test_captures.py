import random
import re
import shlex
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from harness import FRAME, PATIENCE, ROOT, events_of, eventually, run

CAPTURES = ROOT / "tests" / "data" / "captures"
SAMPLES = sorted(path for path in CAPTURES.iterdir() if path.is_file() and path.suffix != ".cases")


def decode(content, *options, display="clock"):
    Path("capture").write_bytes(content if isinstance(content, bytes) else content.encode())
    return run("decode", display, "capture", *options)


def bytes_of(result):
    assert result.returncode == 0, result.stderr
    return bytes.fromhex("".join(re.findall(r"^ +\d+  ([0-9A-F]{2}) ", result.stdout, re.MULTILINE)))


def warnings_of(content, display, *options):
    result = decode(content, "--json", *options, display=display)
    assert result.returncode == 0, result.stderr
    return [event["code"] for event in events_of(result.stdout) if event["event"] == "warning"]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.name)
def test_each_sample_gives_the_frame_and_becomes_a_test(sample):
    result = run("decode", "clock", sample, "--scenario", "made.scenario")
    assert bytes_of(result) == FRAME and "read 8 " in result.stderr and "differ" not in result.stderr
    assert 'expect text "01:23:45"' in Path("made.scenario").read_text()
    assert run("test", "made.scenario", "--strict").returncode == 0


@pytest.mark.parametrize("sample", sorted((CAPTURES / "bif-rl").iterdir()), ids=lambda path: path.name)
def test_each_conversation_with_the_bif_rl_shows_42(sample):
    result = run("decode", "bif-rl", sample, "--set", "digits=2")
    assert bytes_of(result) == bytes.fromhex("FF 14 02") and "replies match" in result.stderr
    assert '"42"' in result.stdout and "warning" not in result.stdout


def test_our_own_trace_is_refused_with_advice_that_works(scenario):
    run("test", scenario(f"display clock\nwait 1ms\nsend {FRAME.hex(' ')}\nwait 1ms\nexpect warning none"),
        "--vcd", "line.vcd")
    result = run("decode", "clock", "line.vcd")
    assert result.returncode == 2 and "VCD" in result.stderr
    command = result.stderr[result.stderr.index("sigrok-cli"):].replace("FILE", "line.vcd").replace("RATE", "19200")
    assert bytes_of(decode(subprocess.check_output(command.split()))) == FRAME


def test_a_byte_that_was_lost_in_saving_is_not_blamed_on_the_host():
    saved = FRAME.decode(errors="replace")
    result = decode(saved)
    assert (result.returncode, result.stdout) == (2, "") and "EF BF BD" in result.stderr and "lost" in result.stderr
    assert bytes_of(decode(saved, "--binary")) == saved.encode()


def layouts():
    for case in re.split(r"^=== ", (CAPTURES / "layouts.cases").read_text(), flags=re.MULTILINE)[1:]:
        title, _, text = case.replace("<TAB>", "\t").partition("\n")
        name, *claims = title.split(" | ")
        yield pytest.param(text, dict(claim.split(" ", 1) for claim in claims), id=name)


@pytest.mark.parametrize("text, claims", layouts())
def test_layouts(text, claims):
    result = decode(text)
    if "refused" in claims:
        assert result.returncode == 2 and claims["refused"] in result.stderr and not result.stdout, result.stderr
        if "with" not in claims:
            return
        option, value = shlex.split(claims["with"])
        assert option in result.stderr and value in result.stderr
        result = decode(text, option, value)
    assert bytes_of(result).hex(" ") == bytes.fromhex(claims.get("gives", FRAME.hex())).hex(" ")
    assert claims.get("says", "") in result.stderr


def awkward_bytes():
    """Text that reads as hex, runs for a `*`, every value, and an odd length."""
    every_value = random.Random(1).sample(range(256), 256)
    return b"beef  12|0 " + b"=" * 70 + bytes(every_value) + bytes(40) + b" the end"


@pytest.mark.parametrize("tool", [
    "xxd", "xxd -a", "xxd -p", "xxd -i", "xxd -b", "xxd -g1 -u", "xxd -g4", "xxd -g0", "xxd -e", "xxd -e -g2",
    "xxd -d", "xxd -c5", "xxd -c32", "hexdump -C", "hexdump -v -b", "hexdump -v -c", "od -tx1", "od -tx1z", "od -tx2z",
    "od -Ax -tx1", "od -Ad -tx1", "od -An -v -tx1", "od -tu1", "od -td1", "od -b", "od -c", "od -An -v -c",
    "od -An -v -tu1", "od -Ax -tu1z", "od -tx1 -c", "od -w1 -tx1", "cat"])
def test_real_dump_tools(tool):
    assert bytes_of(decode(subprocess.check_output(tool.split(), input=awkward_bytes()))) == awkward_bytes()


@pytest.mark.parametrize("tool", ["hexdump", "hexdump -x", "od", "od -x", "od -tx4", "od -Ax -tx8"])
def test_swapped_words_are_refused_with_a_remedy(tool):
    dump = subprocess.check_output(tool.split(), input=FRAME + b"odd")
    result = decode(dump)
    assert result.returncode == 2 and "--as little-endian" in result.stderr
    assert bytes_of(decode(dump, "--as", "little-endian")) == FRAME + b"odd"


@pytest.mark.parametrize("tool", ["od -An -x", "od -An", "od -d", "hexdump -d", "hexdump -o", "od -a", "od -An -a",
                                  "base64"])
def test_what_has_lost_its_bytes_is_refused(tool):
    assert decode(subprocess.check_output(tool.split(), input=FRAME)).returncode == 2


HOST = """
import serial, sys
with serial.serial_for_url(sys.argv[1], 19200, timeout=60) as port:
    print("starting")
    port.write(bytes.fromhex("80 77 24 5D 6D 2E 6B 06"))
    port.read(3)
"""


@pytest.mark.parametrize("options", ["", "-f -tt -x", "-r -y", "-ttt -xx -T", "-e trace=read,write"])
def test_real_strace(start, options):
    host = [sys.executable, "-B", "-c", HOST, start().port]
    subprocess.run(["strace", "-o", "log", *options.split(), *host], check=True)
    result = run("decode", "clock", "log")
    assert bytes_of(result) == FRAME and "replies match" in result.stderr


@pytest.mark.parametrize("options", ["", "&color", "&all"])
def test_real_pyserial_spy(start, options):
    subprocess.run([sys.executable, "-c", HOST, f"spy://{start().port}?file=log{options}"], check=True)
    result = run("decode", "clock", "log")
    assert bytes_of(result) == FRAME and "replies match" in result.stderr


@pytest.mark.parametrize("options", ["-x", "-x -v"])
def test_real_socat_and_its_clock(start, options):
    ours, theirs = socket.socketpair()
    command = ["socat", *options.split(), "-", start("bif-rl").port]
    with open("log", "w") as log, subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=log) as socat:
        ours.settimeout(PATIENCE)
        for byte in b"\x01\x12\x23":  # Each behind its prompt, which is right only if the times are read rightly.
            ours.send(bytes([byte]))
            assert ours.recv(1) == b">"
        eventually(lambda: Path("log").read_text().count(" 3e") == 3)
        socat.terminate()
    result = run("decode", "bif-rl", "log")
    assert bytes_of(result) == b"\x01\x12\x23" and "replies match" in result.stderr and "warning" not in result.stdout


@pytest.mark.parametrize("options", ["-A uart", "-A uart=rx-data:rx-warnings --protocol-decoder-samplenum"])
def test_real_sigrok_with_a_framing_error(options):
    levels = [1] * 4
    for byte, stop_bit in [(0x4F, 1), (0x00, 1), (0x01, 0), (0x4B, 1)]:
        levels += [0, *((byte >> bit) & 1 for bit in range(8)), stop_bit, 1, 1]
    Path("levels").write_bytes(bytes(level for level in levels for _ in range(10)))
    log = subprocess.check_output(["sigrok-cli", "-I", "binary:samplerate=96000", "-i", "levels",
                                   "-P", "uart:rx=0:baudrate=9600", *options.split()])
    assert '"O\u24ea@K ' in decode(log, display="daystar").stdout


@pytest.mark.parametrize("content", [FRAME, b"\x81\x77\x24", b"\x77\x00\x77\x00\x77\x00", b"\xFF\xFE\x01\x12",
                                     b"\x11\x01\x12Temp: 21\r\n22\r\n", b"#12345B\x00"])
def test_what_cannot_be_text_is_raw(content):
    result = decode(content)
    assert bytes_of(result) == content and "cannot be text" in result.stderr


@pytest.mark.parametrize("content, message, options, sent", [
    (b"#12345B\r\n", "--binary", ["--binary"], b"#12345B\r\n"),
    (b"[2026-12-20 10:15:30.120] " + FRAME + b"\r\n", "--as text", ["--as", "text"], FRAME),
    (b"TX: " + FRAME + b"\nRX: \x03\x01\x02\n", "--as text", ["--as", "text"], FRAME),
    (b"Log started 2026-12-20 10:15:30\n" + FRAME, "header", None, None),
    (b"80 77 24 5D 6D 2E 6B 06\n\0\0\0", "--binary", None, None),
    ((CAPTURES / "saleae-2.csv").read_bytes().replace(b"Serial", b"Serial\0", 1), "zero byte", None, None),
    (b"PK\x03\x04\x14\0", "zip archive", ["--binary"], b"PK\x03\x04\x14\0"),
    ("hello\r\n".encode("utf-16"), "'hello' is not hex", None, None),
    (b"", "no bytes", None, None),
])
def test_what_is_more_than_raw_bytes_is_refused(content, message, options, sent):
    result = decode(content)
    assert result.returncode == 2 and message in result.stderr
    assert options is None or bytes_of(decode(content, *options)) == sent


def test_puttys_header_is_never_sent():
    header = (CAPTURES / "putty.log").read_bytes().removesuffix(FRAME)
    assert bytes_of(decode(header + b"#12345B", "--binary")) == b"#12345B"
    assert bytes_of(decode(header + FRAME[:3] + header + FRAME[3:])) == FRAME
    assert bytes_of(decode(header + b"80 77 24 5D 6D 2E 6B 06\r\n")) == FRAME


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_a_log_as_windows_saves_it(encoding, newline):
    log = "Mesuré\n10:15:30.120 TX:\u00a080 77 24 5D\n\x1b[32m10:15:30.130 TX: 6D 2E 6B 06\x1b[0m\n"
    assert bytes_of(decode(log.replace("\n", newline).encode(encoding))) == FRAME


def test_side_chooses():
    log = "RX: 80 77 24 5D 6D 2E 6B 06\nTX: 03 01 02\n"
    result = decode(log, "--side", "rx")
    assert bytes_of(result) == FRAME and "replies match" in result.stderr
    assert bytes_of(decode(log)) == b"\x03\x01\x02"
    assert "only an RX side" in decode("RX: 80", "--side", "tx").stderr
    assert "Valid: tx, rx" in decode(log, "--side", "left").stderr


def test_json_says_how_it_read_and_what_the_replies_were():
    events = events_of(decode("TX: 80\nRX: 02\n", "--json").stdout)
    assert [event["event"] for event in events] == ["ready", "face", "replies", "face"]
    assert events[0]["reading"][0] == "read 1 byte as hex"
    assert events[2]["same"] is False and "the log has 02, and we reply 03" in events[2]["message"]


def test_the_power_on_prompt_may_be_in_the_log_or_not():
    for log in ["TX: 05\nRX: 3E", "RX: 3E\nTX: 05\nRX: 3E", "TX: 05\nRX: 3E 3E"]:
        assert "replies match" in decode(log, display="bif-rl").stderr


STRING = "23 31 32 33 34 35 42"


@pytest.mark.parametrize("display, log, warnings", [
    ("c10607", f"10:15:30.000 {STRING}\n10:15:30.040 {STRING}", []),
    ("c10607", f"10:15:30.000 {STRING}\n10:15:30.039 {STRING}", ["too-fast"]),
    ("c10607", f"23:59:59.990 {STRING}\n00:00:00.020 {STRING}", ["too-fast"]),
    ("c10607", f"2026-12-20 10:15:30.000 {STRING}\n2026-12-21 10:15:30.001 {STRING}", []),
    ("c10607", f"12:59:59.990 PM {STRING}\n1:00:00.020 PM {STRING}", ["too-fast"]),
    ("c10607", f"10:15:30 {STRING}\n" * 25, []),  # A second has room for 25 strings, and no more.
    ("c10607", f"10:15:30 {STRING}\n" * 26, ["too-fast"]),
    ("c10607", f"10:15:30.050 {STRING}\n10:15:30.040 {STRING}", []),
    ("bif-rl", "Time [s],Value\n0.100000,0x01\n0.130001,0x12", []),
    ("bif-rl", "Time [s],Value\n0.100000,0x01\n0.129999,0x12", ["sent-while-busy"]),
    ("bif-rl", "Time [us],Value\n100000,0x01\n129000,0x12", ["sent-while-busy"]),
    ("bif-rl", "0.100 TX: 01 12", ["sent-while-busy"]),
    ("bif-rl", "TX: 01 12", []),
    ("bif-rl", '0.020000 write(3, "\\1", 1) = 1\n0.031000 write(3, "\\22", 1) = 1', []),
    ("clock", "".join(f"{second}.000 77 24 5D 6D 2E 6B\n" for second in range(4)), ["frame-length"]),
])
def test_times_are_judged_with_the_display_already_running(display, log, warnings):
    assert [code for code in warnings_of(log, display) if code != "colons-swapped"][:1] == warnings
    assert decode(log, "--scenario", "made.scenario", display=display).returncode == 0
    assert run("test", "made.scenario").returncode == 0
    assert run("test", "made.scenario", "--strict").returncode == len(warnings)


def test_a_timer_runs_on_between_a_captures_times():
    result = decode('10:00:00.000 "TU10000AA"\n10:42:10.500 "TU2xxxxAA"', display="dc-digital")
    assert '"42:10"' in result.stdout and " later" in result.stdout


@pytest.mark.parametrize("log", [
    "Time [s],Value,Parity Error,Framing Error\n0.1,0x61,,\n0.2,0x62,Error,\n0.3,0x63,,Error\n",
    'name,type,start_time,duration,"data","error"\n"S","data",0.1,0.001,0x61,\n"S","data",0.2,0.001,0x62,"parity"\n'
    '"S","data",0.3,0.001,0x63,"framing"\n',
    "uart-1: 61\nuart-1: 62\nuart-1: Parity error\nuart-1: 63\nuart-1: Frame error\n",
    "0x61\n0x62 (parity error)\n0x63 framing error\n"])
def test_error_columns_become_line_errors(log):
    assert warnings_of(log, "daystar", "--scenario", "made.scenario") == ["parity-error", "framing-error"]
    assert 'expect text 1 "a&@"' in Path("made.scenario").read_text()
    assert run("test", "made.scenario").returncode == 0


def test_a_made_scenario_can_fail_and_replaces_nothing_unasked():
    assert decode(FRAME, "--scenario", "made.scenario", "--set", "dialect=java").returncode == 0
    made = Path("made.scenario").read_text()
    assert "set dialect=java" in made and "expect reply 03 02 02 02 02 02 02 01" in made
    Path("made.scenario").write_text(made.replace("6B 06", "7B 06"))
    assert run("test", "made.scenario").returncode == 1
    assert "already exists" in decode(FRAME, "--scenario", "made.scenario").stderr
    assert "the input capture" in decode(FRAME, "--scenario", "./capture", "--overwrite").stderr
    assert "7B 06" in Path("made.scenario").read_text() and Path("capture").read_bytes() == FRAME
    assert decode(FRAME, "--scenario", "made.scenario", "--overwrite").returncode == 0
    assert run("test", "made.scenario").returncode == 0


def test_limits():
    assert "limit of 128 MiB" in run("decode", "clock", "/dev/zero").stderr
    assert "limit of 16 MiB" in decode(bytes(17 << 20)).stderr
    assert "limit of 416 days" in decode("2024-01-01 00:00:00 80\n2026-01-01 00:00:00 80").stderr
