import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from harness import PROGRAM, ROOT, run

SOURCES = ROOT / "tests" / "data" / "firmware"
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
    # Power-on prompt 4.2 ms; each digit 4.2 out, 30 busy, 4.2 back. The receiver has each prompt half a bit before
    # its end, so the third digit arrives at 85.0 - 3 * 0.2 ms.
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


def test_the_program_needs_no_other_file_of_ours(scenario):
    result = run("test", scenario('display clock\nexpect text "12:00:00" within 1s'), "--firmware", EXAMPLE,
                 program=shutil.copy(PROGRAM, os.getcwd()))
    assert result.returncode == 0, result.stderr


def test_eeprom_and_ram_outlast_the_reset_button(check):
    check(compiled("memories.c", "-DSTORED=7"), """display daystar
        expect text "01 07 55 0000" within 1s
        wait 10ms
        reset
        expect text "01 07 55 0000"
        expect text "03 08 55 0000" within 1s""", "--strict")


def test_reset_needs_a_program(scenario):
    result = run("test", scenario("display clock\nreset\nexpect reply none"))
    assert result.returncode == 2 and ":2: reset needs a program" in result.stderr


@pytest.mark.parametrize("name, content", [
    ("Wekker [1].eep", b":020000002A33A1\n:00000001FF\n"),
    ("Wekker [1].eep.hex", b":020000020000FC\r\n:020000002A33A1\r\n:00000001FF\r\n"),
    ("WEKKER [1].EEP", ":02000004008179\n:020000002A33A1\n:00000001FF".encode("utf-16")),
])
def test_eeprom_comes_from_the_file_beside_the_program(check, name, content):
    subprocess.run(["avr-objcopy", "-O", "ihex", compiled("memories.c"), "Wekker [1].hex"], check=True)
    Path("Wekker [1]x.eep").write_text(":0100000011EE\n:00000001FF\n")
    check("Wekker [1].hex", 'display daystar\nexpect text "01 FF FF 0000" within 1s')
    Path(name).write_bytes(content)
    check("Wekker [1].hex", 'display daystar\nexpect text "01 2A 33 0000" within 1s')
    assert "an EEPROM file, not a program" in check(name, "display clock\nexpect reply none", status=2)


def test_empty_and_damaged_eeprom_files(check):
    text = 'display daystar\nexpect text "01 {} 0000" within 1s'
    Path("program.eep").write_text("")
    Path("program.eep.hex").write_text(":00000001FF\n")
    check(compiled("memories.c"), text.format("FF FF"))
    Path("program.eep").write_text(":0104000011EA\n:00000001FF\n")
    assert "program.eep:1: the program has more EEPROM data" in check("program.elf", text, status=2)
    check(compiled("memories.c", "-DSTORED=7"), text.format("07 55"))
    subprocess.run(["avr-objcopy", "-O", "ihex", "-j", ".eeprom", "program.elf", "data.hex"], check=True)
    assert "only EEPROM data" in check("data.hex", text, status=2)


@pytest.mark.parametrize("placing", [[], ["-Wl,--section-start=.mmcu=0x910000"]])
def test_a_section_for_another_simulator_is_passed_over(check, placing):
    check(compiled("memories.c", "-DMMCU", *placing), 'display daystar\nexpect text "01 FF FF 0000" within 1s')


def test_noise_depends_on_its_seed(check):
    program = compiled("memories.c")
    reports = [check(program, 'display daystar\nexpect text "01 FF FF 0000" within 1s', "--noise", seed, status=1)
               for seed in ("0", "1", "1")]
    assert all('found text 1 "01 FF FF ' in report for report in reports)
    assert reports[0] != reports[1] == reports[2]
    assert "--noise takes a seed" in check(program, "display clock\nexpect reply none", "--noise", "x", status=2)


def test_a_bouncing_switch_counts_many_times_unless_it_is_debounced(check):
    # It closes four times when pressed, and three more when let go.
    check(compiled("buttons.c"), 'display daystar\nwait 1s\npress PD2 100ms\nexpect text "A=FF D=0C I=07" within 100ms',
          "--bounce")
    check(EXAMPLE, (EXAMPLES / "alarm-clock.scenario").read_text(), "--strict", "--bounce", "--noise", "5")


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
    assert emulator.children() == []


def test_a_rebuilt_eeprom_file_reloads_too(start):
    emulator = start("daystar", "--firmware", compiled("memories.c"))
    emulator.await_event("face", text=["01 FF FF 0000".ljust(20)] + [" " * 20] * 3)
    Path("program.eep").write_text(":020000002A33A1\n:00000001FF\n")
    emulator.await_event("face", text=["01 2A 33 0000".ljust(20)] + [" " * 20] * 3)


def test_a_teacher_checks_a_folder():
    os.mkdir("class")
    shutil.copy(EXAMPLE, "class/good.HEX")
    Path("class/good.eep.hex").write_text(":00000001FF\n")
    shutil.copy(assembled("timer.asm"), "class/wrong.hex")
    result = run(EXAMPLES / "alarm-clock.scenario", "class", program=EXAMPLES / "check-submissions.sh",
                 env=dict(os.environ, SERIALGLOW=str(PROGRAM)))
    assert result.returncode == 1
    assert [line.split()[:2] for line in result.stdout.splitlines()] == [["pass", "class/good.HEX"],
                                                                         ["FAIL", "class/wrong.hex"]]
    assert "12:00:00" in Path("class/wrong.txt").read_text() and Path("class/wrong.png").exists()
