import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from harness import PROGRAM, ROOT, eventually, is_running, run

SOURCES = ROOT / "tests" / "firmware"
EXAMPLES = ROOT / "resources" / "firmware"
EXAMPLE = PROGRAM.parent / "alarm-clock.hex"


def compiled(name, *options, chip="atmega32", output="program.elf"):
    subprocess.run(["avr-gcc", f"-mmcu={chip}", "-Os", *options, "-o", output, SOURCES / name], check=True)
    return output


def assembled(name, *options):
    shutil.copy(SOURCES / name, name)
    subprocess.run(["avra", "-I", "/usr/share/avra", *options, name], check=True, capture_output=True)
    return name.replace(".asm", ".hex")


@pytest.fixture
def check(scenario):
    def check_program(program, text, *options, status=0):
        result = run("test", scenario(text), "--firmware", program, *options)
        assert result.returncode == status, result.stdout + result.stderr
        return result.stdout + result.stderr
    return check_program


@pytest.mark.parametrize("suffix", [".hex", ".elf"])
def test_the_examples_alarm_is_set_with_the_switches(check, suffix):
    check(EXAMPLE.with_suffix(suffix), (EXAMPLES / "alarm-clock.scenario").read_text(), "--strict")


def test_a_junit_case_is_named_after_its_firmware_too(check):
    shutil.copy(EXAMPLE, "anna.hex")
    check("anna.hex", "display clock\nexpect warning none", "--junit", "report.xml")
    assert 'name="test.scenario with anna.hex"' in Path("report.xml").read_text()


def test_send_lines_are_not_taken_for_the_program(check):
    output = check(EXAMPLE, 'display clock\nat 0s send 77 77 77 77 77 77 00\nexpect text "000000"')
    assert "did the program's work" in output


def test_a_sleeping_program_keeps_time_for_an_hour(check):
    check(EXAMPLE, 'display clock\nwait 1h\nexpect text "12:59:59"\nwait 10ms\nexpect text "13:00:00"', "--strict")


def test_assembly_in_several_chunks_sends_from_a_timer(check):
    program = assembled("timer.asm")
    # Its frame is seven characters of 520.8 us, and starts 1 s and a few cycles after reset.
    check(program, """display clock
        at 1.0036s expect text ""
        at 1.0037s expect text "11:11:11"
        at 3.0037s expect text "33:33:33"
        """, "--strict")
    reports = {check(program, 'display clock\nexpect text "22:22:22" within 3s\nexpect reply none', status=1)
               for _ in range(3)}
    assert len(reports) == 1


@pytest.mark.parametrize("options", [[], ["-DINTERRUPTS"]])
def test_a_program_that_waits_for_each_reply(check, options):
    program = compiled("prompts.c", *options)
    # Power-on prompt 4.2 ms; each digit 4.2 out, 30 busy, 4.2 back; the third arrives at 85.0 ms.
    check(program, """display bif-rl
        at 84ms expect text "          10"
        at 86ms expect text "         210"
        expect text "bA9876543210" within 1s
        """, "--strict")
    check(program, 'display bif-rl\ndrop-reply 1\nwait 1s\nexpect text "           0"')


@pytest.mark.parametrize("display, options, text", [
    ("c10607", ["-DUBRR_VALUE=287", "-DDELAY_MS=3100", '-DTEXT="#12345B"'], "12.345"),
    ("dc-digital", ["-DUBRR_VALUE=287", '-DTEXT="TS01234AA"'], "1234"),
    ("daystar", ["-DUBRR_VALUE=143", "-DDOUBLE_SPEED", "-DFORMAT=0x8E", '-DTEXT="Hello"'], "Hello"),
])
def test_the_other_displays(check, display, options, text):
    check(compiled("sender.c", *options), f'display {display}\nexpect text "{text}" within 4s', "--strict")


@pytest.mark.parametrize("options, arguments, advice", [
    (["-DFORMAT=0x06"], [], "UCSRC was written without URSEL"),
    (["-DUBRR_VALUE=71"], [], "sends at 9600 baud.*UBRR must be 35"),
    ([], ["--cpu-hz", "8000000"], "UBRR must be 25"),
    (["-DFORMAT=0x80"], [], "5N1.*0x86"),
])
def test_a_mismatch_garbles_and_names_the_fix(check, options, arguments, advice):
    output = check(compiled("sender.c", *options), 'display clock\nexpect text "01:23:45" within 1s', *arguments,
                   status=1)
    assert re.search("baud-mismatch.*" + advice, output)


def test_a_program_without_its_transmitter_is_told_so(check):
    assert "Set TXEN" in check(compiled("sender.c", "-DCONTROL=0"), 'display clock\nwait 1s\nexpect text ""')
    silent = compiled("sender.c", "-DCONTROL=0", '-DTEXT=""')
    check(silent, "display clock\nexpect warning transmitter-off within 3s")
    assert "never enabled" in check(silent, 'display clock\nexpect text "1" within 1s', status=1)


@pytest.mark.parametrize("ending, message", [
    ("UNDERFLOW", r"crashed at 2\.6 ms, at address 0x0200 \(word address 0x0100\): stack underflow"),
    ("OVERFLOW", "crashed at .*stack overflow"),
    ("WILD_STORE", "crashed at .*0x0200.*outside RAM"),
    ("RUN_ON", "crashed at .*past the end"),
    ("SLEEP_FOR_EVER", "stopped at .*0x0200.*nothing can wake it"),
])
def test_a_halt_is_reported_and_the_picture_stays(check, ending, message):
    program = assembled("halts.asm", "-D", ending)
    text = 'display clock\nwait 1s\nexpect text "11:11:11"\n'
    crashes = "crashed" in message
    assert re.search(message, check(program, text, status=int(crashes)))
    check(program, text + "expect warning " + ("cpu-crashed" if crashes else "cpu-stopped"), "--strict")


def test_main_returning_is_a_stop_but_an_endless_loop_is_not(check):
    text = 'display clock\nwait 1s\nexpect text "01:23:45"\nexpect warning '
    check(compiled("sender.c", "-DRETURNS"), text + "cpu-stopped")
    check(compiled("sender.c"), text + "none")


def test_the_watchdog_restarts_the_program(check):
    check(compiled("sender.c", "-DWATCHDOG"), """display clock
        expect reply 03 01 02 within 10ms
        expect reply 03 01 02 within 100ms
        expect reply 03 01 02 within 100ms""", "--strict")


def test_buttons_read_high_until_pressed(check):
    program = compiled("buttons.c")
    text = """display daystar
        expect text "A=FF D=0C I=00" within 100ms
        press {} 100ms
        expect text "{}"
        expect text "A=FF D=0C I={}" within 100ms"""
    check(program, text.format("SW7", "A=7F D=0C I=00", "00"))
    check(program, text.format("PD2", "A=FF D=08 I=01", "01"))
    check(program, text.format("SW1", "A=FF D=04 I=10", "10"), "--buttons", "int")


def test_bad_programs_are_refused(check):
    good = EXAMPLE.read_text()
    Path("cut.hex").write_text(good[:len(good) // 2])
    Path("cut.elf").write_bytes(EXAMPLE.with_suffix(".elf").read_bytes()[:900])
    Path("sum.hex").write_text(good.replace("0C94", "0C95", 1))
    for program, message in [("cut.hex", "cut off"), ("cut.elf", "cut off"), ("sum.hex", "sum.hex:1: bad checksum"),
                             (compiled("sender.c", chip="atmega16"), "'atmega16', not the ATmega32"),
                             (compiled("sender.c", "-c", output="object.o"), "not a linked program"),
                             ("/bin/sh", "not for an AVR"), ("none.hex", "cannot be opened")]:
        assert message in check(program, "display clock\nexpect reply none", status=2)
        assert run("--headless", "--firmware", program).returncode == 2


def test_without_the_helper_it_says_what_is_missing():
    result = run("--headless", "--firmware", EXAMPLE, program=shutil.copy(PROGRAM, os.getcwd()))
    assert result.returncode == 3 and "libsimavr-dev" in result.stderr


def test_in_real_time_the_seconds_are_exact(start):
    emulator = start("--example-firmware")
    first, second = (emulator.await_event("face", text=[f"12:00:0{digit}"])["t"] for digit in "12")
    assert abs(second - first - 1) < 1e-4


def test_a_rebuilt_file_reloads_and_a_broken_one_does_not(start):
    shutil.copy(EXAMPLE, "program")
    emulator = start("--firmware", "program")
    Path("program").write_text(":00")
    emulator.await_error("last good program keeps running")
    os.remove("program")
    compiled("sender.c", output="program")
    emulator.await_event("face", text=["01:23:45"])
    assert len(emulator.children()) == 1


def test_the_helper_may_die_but_never_outlives_us(start):
    emulator = start("--firmware", shutil.copy(EXAMPLE, "program.hex"))
    [helper] = emulator.children()
    assert not any("socket" in os.readlink(path) for path in Path(f"/proc/{helper}/fd").iterdir())
    os.kill(helper, signal.SIGKILL)
    emulator.await_event("link", state="disconnected")
    emulator.await_error("has died")
    shutil.copy(EXAMPLE, "program.hex")
    emulator.await_event("link", state="connected")
    [helper] = emulator.children()
    emulator.process.kill()
    eventually(lambda: not is_running(helper))


def test_a_teacher_checks_a_folder():
    os.mkdir("class")
    shutil.copy(EXAMPLE, "class/good.hex")
    shutil.copy(assembled("timer.asm"), "class/wrong.hex")
    result = run(EXAMPLES / "alarm-clock.scenario", "class", program=EXAMPLES / "check-submissions.sh",
                 env=dict(os.environ, SERIALGLOW=str(PROGRAM)))
    assert result.returncode == 1
    assert [line.split()[:2] for line in result.stdout.splitlines()] == [["pass", "class/good.hex"],
                                                                         ["FAIL", "class/wrong.hex"]]
    assert "12:00:00" in Path("class/wrong.txt").read_text() and Path("class/wrong.png").exists()
