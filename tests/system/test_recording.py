import random
import resource
import time
from pathlib import Path

import pytest
import serial
from harness import FRAME, PATIENCE, Emulator, events_of, eventually, open_port, read_exactly, run
from programs import write_program

COMMANDS = {
    "clock": FRAME,
    "c10607": b"#12345B",
    "bif-rl": b"\xC0\x11",
    "dc-digital": b"TU10000AA",
    "daystar": b"\x11\x0F\x12Hello",
}


def visible(events):
    return [event for event in events if event["event"] in ("face", "warning")]


@pytest.mark.parametrize("display", COMMANDS)
def test_a_replay_gives_the_same_faces_replies_and_warnings(start, display):
    emulator = start(display, "--record", "live.scenario", "--power-on-connect")
    with serial.Serial(emulator.port, 4800) as port:  # The wrong rate, for a warning from the link.
        emulator.await_event("face")  # The power cycle.
        while len(emulator.all("face")) < 3:
            port.write(COMMANDS[display])
            time.sleep(0.05)  # The C10607 takes no string for 3 s.
        port.write(random.Random(1).randbytes(300) + COMMANDS[display])
    emulator.await_event("link", state="disconnected")
    if display == "bif-rl":  # A prompt that is still due would appear only in a replay that ends late.
        eventually(lambda: emulator.all("face")[-1]["lamps"]["ready"])
    assert emulator.stop() == 0
    replay = run("--play", "live.scenario", "--headless", "--json", "--record", "again.scenario")
    live, replayed = visible(emulator.events), visible(events_of(replay.stdout))
    assert emulator.all("warning") and replayed[:len(live)] == live
    # The replay runs in real time, so on a busy machine the display may go on for a moment after its end.
    assert all(event["event"] == "face" and event["t"] > live[-1]["t"] for event in replayed[len(live):])
    replies = [[byte for line in Path(name).read_text().splitlines() if line.startswith("# reply")
                for byte in line.split()[2:]] for name in ["live.scenario", "again.scenario"]]
    assert replies[0] == replies[1] and bool(replies[0]) == (display in ["clock", "bif-rl"])


def test_settings_and_power_cycles_are_recorded(scenario):
    file = scenario("display c10607\nset j1=on\nwait 10ms\nset j2=on\npower-cycle\nwait 20ms\nset j1=off\nwait 1ms\n")
    original = run("--play", file, "--headless", "--json", "--record", "take.scenario")
    assert [event["text"] for event in visible(events_of(original.stdout))] == [["Ci9ol"], ["8.8.8.8.8"], [" J 2 "]]
    replay = run("--play", "take.scenario", "--headless", "--json")
    assert visible(events_of(replay.stdout)) == visible(events_of(original.stdout))


def record_presses(scenario):
    """The program sends 81 at each press of SW0, and 80 after each reset."""
    write_program("BEGIN | ser r17 | out PORTA, r17 | ldi r16, 0x81 | up: sbic PINA, 0 | rjmp up | out UDR, r16 | "
                  "down: sbis PINA, 0 | rjmp down | rjmp up")
    file = scenario("display clock\nwait 100ms\npress SW0 50ms\nwait 50ms\nreset\nwait 100ms\nhold SW0\n"
                    "wait 50ms\nsend 77\nwait 10ms\n")
    assert run("--play", file, "--firmware", "main.asm", "--headless", "--record", "take.scenario").returncode == 0
    return Path("take.scenario").read_text()


def test_a_boards_switches_are_recorded_at_their_times(scenario):
    lines = record_presses(scenario).splitlines()
    assert [line for line in lines if "SW0" in line or "reset" in line] == [
        "at 0.100000s hold SW0", "at 0.150000s release SW0", "at 0.200000s reset", "at 0.300000s hold SW0"]


@pytest.mark.parametrize("options", [[], ["--firmware", "main.asm"]])
def test_a_boards_recording_replays_alike_with_and_without_its_program(scenario, options):
    recorded = record_presses(scenario)
    assert run("--play", "take.scenario", "--headless", "--record", "again.scenario", *options).returncode == 0
    # The last line is the wait until the process ended.
    assert Path("again.scenario").read_text().splitlines()[:-1] == recorded.splitlines()[:-1]
    Path("test.scenario").write_text(recorded + "expect reply 03 03 03 03\n")
    assert run("test", "test.scenario", *options).returncode == 0


def test_a_boards_recording_fails_a_program_that_ignores_its_switch(scenario):
    Path("test.scenario").write_text(record_presses(scenario) + "expect received 80 81 80 81\n")
    assert run("test", "test.scenario", "--firmware", "main.asm").returncode == 0
    write_program("BEGIN | IDLE", "deaf.asm")
    result = run("test", "test.scenario", "--firmware", "deaf.asm")
    assert result.returncode == 1 and "found received 80 80 " in result.stderr


def test_only_a_recorded_press_may_be_without_a_program(scenario):
    result = run("test", scenario('display clock\nsender program\nhold SW0\nsender scenario\nhold SW1\n'
                                  'expect text ""\n'))
    assert result.returncode != 0 and ":5: " in result.stdout + result.stderr
    result = run("test", scenario("display clock\nsender host\n"))
    assert result.returncode == 2 and "scenario, program" in result.stdout + result.stderr


def test_a_kill_leaves_a_file_that_plays(start):
    emulator = start("--record", "take.scenario")
    with open_port(emulator.port) as port:
        port.write(FRAME)
        eventually(lambda: "01 02" in Path("take.scenario").read_text())
        emulator.process.kill()
    assert '"01:23:45"' in run("--play", "take.scenario", "--headless").stdout


def test_an_existing_file_is_kept_unless_asked(start):
    Path("take.scenario").write_text("precious")
    result = run("--headless", "--record", "take.scenario")
    assert result.returncode == 2 and "--overwrite" in result.stderr
    assert run("--headless", "--port", "ttyNope7", "--record", "take.scenario", "--overwrite").returncode == 3
    assert Path("take.scenario").read_text() == "precious"
    start("--record", "take.scenario", "--overwrite").stop()
    assert Path("take.scenario").read_text().startswith("display clock")


def test_a_full_disk_is_reported_and_the_emulator_carries_on():
    emulator = Emulator("--record", "/dev/full")
    try:
        emulator.await_error("No space left")
        with serial.Serial(emulator.port, 19200, timeout=PATIENCE) as port:
            port.write(FRAME)
            assert port.read(3) == b"\x03\x01\x02"
    finally:
        assert emulator.stop() == 2


def test_a_disk_that_fills_up_leaves_whole_lines():
    emulator = Emulator("--record", "take.scenario")
    try:
        resource.prlimit(emulator.process.pid, resource.RLIMIT_FSIZE, (1000, 1000))
        with open_port(emulator.port) as port:
            port.write(FRAME * 100)
            read_exactly(port.fileno(), 300)
        emulator.await_error("File too large")
    finally:
        assert emulator.stop() == 2
    assert Path("take.scenario").read_text().endswith("\n")
    assert '"01:23:45"' in run("--play", "take.scenario", "--headless").stdout


def test_a_kill_costs_neither_the_earlier_recording_nor_the_new_one(start):
    Path("take.scenario").write_text("display bif-rl\n")
    emulator = start("--record", "take.scenario", "--overwrite")
    eventually(lambda: Path("take.scenario").read_text().startswith("display clock"))
    emulator.process.kill()
    assert Path("take.scenario.earlier").read_text() == "display bif-rl\n"
