"""Checks, ways, LEDs and buttons under `test` and in the player."""

import json
import re
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest
from harness import events_of, run
from programs import write_program

CHECKS = """display clock
send 77 77 77 77 77 24 06
check "First" points 2
send 81
expect text ""
check "Second" points 0.5
say "It shows two"
expect digits 6 "2"
expect digits 6 "3"
check "Third"
at 10ms expect digits 6 "1"
expect reply 01 02
"""
# Port B follows the switches, and so each LED is lit while its switch is down.
MIRROR = "ldi r16, 0xFF | out PORTB, r16 | out DDRB, r16 | loop: in r16, {} | out PORTB, r16 | rjmp loop"


def verdict(scenario, steps, program, *options):
    write_program(program)
    result = run("test", scenario("display clock\n" + steps), "--firmware", "main.asm", *options)
    assert result.returncode == (0 if "PASS" in result.stdout else 1), result.stderr
    return result.stdout + result.stderr


def test_each_check_starts_afresh_and_fails_alone(scenario):
    result = run("test", scenario(CHECKS), "--junit", "report.xml", "--gradescope", "results.json")
    assert result.returncode == 1
    assert "3 of 3.5 points\n2 passed, 1 failed" in result.stdout
    assert 'test.scenario:8: It shows two: expected digits 6 "2", but found digits 6 "1"' in result.stderr
    assert [(case.get("name"), case.find("failure") is None) for case in ElementTree.parse("report.xml").iter(
        "testcase")] == [("First", True), ("Second", False), ("Third", True)]
    tests = json.loads(Path("results.json").read_text())["tests"]
    assert [(each["name"], each["score"], each["max_score"], each["status"]) for each in tests] == [
        ("First", 2, 2, "passed"), ("Second", 0, 0.5, "failed"), ("Third", 1, 1, "passed")]
    assert "but found" in tests[1]["output"]


def test_one_check_by_its_name(scenario):
    assert run("test", scenario(CHECKS), "--check", "third").stdout.endswith("1 of 1 points\n1 passed, 0 failed\n")
    assert "Did you mean 'Third'?" in run("test", "test.scenario", "--check", "Thrid").stderr


def test_gradescope_is_told_why_a_program_does_not_build(scenario):
    write_program("nop | bogus r1")
    assert run("test", scenario(CHECKS), "--firmware", "main.asm", "--gradescope", "results.json").returncode == 2
    tests = json.loads(Path("results.json").read_text())["tests"]
    assert [(each["score"], each["status"], each["output"][:11]) for each in tests] == [
        (0, "failed", "main.asm:2:")] * 3


def test_a_check_passes_in_any_of_its_ways(scenario):
    text = 'display clock\ntry dialect=manual or java\ncheck "a"\nexpect text "88:88:88"\n' \
           'check "b"\nexpect lamp alarm on\nexpect lamp buzzer on\n'
    result = run("test", scenario(text))
    assert "With dialect=java" in result.stdout and "1 of 2 points" in result.stdout
    assert ":7: expected lamp buzzer on" in result.stderr and "came furthest with dialect=java" in result.stderr
    assert "0 of 2 points" in run("test", "test.scenario", "--set", "dialect=manual").stdout


def test_a_host_is_started_for_each_check_and_a_frame_in_a_burst_is_caught(scenario):
    frames = b"".join(bytes([shape]) + bytes(6) for shape in [0x24, 0x7F, 0x24])
    Path("host.py").write_text("import os, sys, time\nopen('starts', 'a').write('x')\n"
                               f"os.write(os.open(sys.argv[1], os.O_RDWR), {frames})\ntime.sleep(600)\n")
    text = 'display clock\nexpect digits 1 "1" within 60s\ncheck "Shows"\nexpect digits 1 "8" within 60s\n' \
           'check "Stays"\nexpect digits 1 "1" for 60s\ncheck "Never"\nnever digits 1 "8"\nwait 60s\n'
    result = run("test", scenario(text), "--", sys.executable, "host.py", "{port}")
    assert [line.split()[0] for line in result.stdout.splitlines() if "scenario: " in line][:3] == [
        "PASS", "FAIL", "FAIL"]
    assert result.stderr.count('but found digits 1 "8"') == 2
    assert Path("starts").read_text() == "xxx"


def test_a_host_that_sends_nothing_earns_no_points(scenario):
    Path("host.py").write_text("import os, sys\nos.open(sys.argv[1], os.O_RDWR)\n")
    text = 'display clock\ncheck "Quiet"\nexpect lamp buzzer off\ncheck "Ends"\nexpect exit 0 within 60s\n'
    result = run("test", scenario(text), "--", sys.executable, "host.py", "{port}")
    assert "1 of 2 points" in result.stdout and ":2: nothing was tested, because the host sent nothing" in result.stderr


@pytest.mark.parametrize("encoding, ending", [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"),
                                              ("cp1252", "\r")])
def test_each_check_of_a_long_file_is_found_at_its_own_line(scenario, encoding, ending):
    checks = [f'check "é{number}"\n# {"é" * 2000}\nexpect reply {number:02X}\n' for number in range(100)]
    result = run("test", scenario(("display clock\n" + "".join(checks)).replace("\n", ending).encode(encoding)))
    assert re.findall(r":(\d+): expected reply (\w+)", result.stderr) == [
        (str(4 + 3 * number), f"{number:02X}") for number in range(100)]


def test_a_file_that_is_cut_during_its_run_passes_nothing_more(scenario):
    Path("host.py").write_text("open('test.scenario', 'w').write('display clock\\nexpect exit 0 within 60s\\n')")
    text = 'display clock\ncheck "a"\nexpect exit 0 within 60s\ncheck "b"\nexpect exit 1\n'
    result = run("test", scenario(text), "--", sys.executable, "host.py")
    assert result.returncode == 2 and "the file has changed" in result.stderr


def test_two_buttons_are_held_at_once(scenario):
    steps = "hold SW0\nhold SW5\nexpect led 0 on within 1ms for 1s\nexpect led 5 on\nexpect led 1 off\n" \
            "release SW0\nexpect led 0 off within 1ms\nexpect led 5 {}\n"
    assert "PASS" in verdict(scenario, steps.format("on"), MIRROR.format("PINA"))
    assert "but found led 5 on" in verdict(scenario, steps.format("off"), MIRROR.format("PINA"))


def test_an_led_that_is_lit_for_one_cycle_is_caught(scenario):
    program = "ldi r16, 0xFF | out PORTB, r16 | out DDRB, r16 | wait: sbic PINA, 0 | rjmp wait | " \
              "ldi r17, 0xFB | out PORTB, r17 | out PORTB, r16 | IDLE"
    steps = "wait 1ms\nnever led {} on\nwait 1s\npress SW0 1s\n"
    assert "but found led 2 on (at 1.001 s)" in verdict(scenario, steps.format(2), program)
    assert "PASS" in verdict(scenario, steps.format(3), program)


def test_an_led_that_a_timer_drives_is_judged_at_each_edge(scenario):
    # OC0 toggles every 108 counts of 1024 cycles, which is 10 ms.
    program = "sbi DDRB, 3 | ldi r16, 107 | out OCR0, r16 | ldi r16, (1<<WGM01)|(1<<COM00)|5 | out TCCR0, r16 | IDLE"
    steps = "wait 1ms\nexpect blinks led 3 within 40ms\nexpect changes led 3 every {} tolerance 0.01% for 1s\n"
    assert "PASS" in verdict(scenario, steps.format("10ms"), program)
    assert "changed every 10 ms, not 20 ms" in verdict(scenario, steps.format("20ms"), program)


LIGHTS = "ldi r16, 0xFF | out PORTB, r16 | ldi r16, 3 | out DDRB, r16 | "
ON_INTERRUPTS = "rjmp start | .org INT0addr | rjmp zero | .org INT1addr | cbi PORTB, 1 | reti | " \
                "zero: cbi PORTB, 0 | reti | start: STACK | " + LIGHTS + \
                "ldi r16, 0x0A | out MCUCR, r16 | ldi r16, 0xC0 | out GICR, r16 | sei | IDLE"


@pytest.mark.parametrize("program, found", [
    (MIRROR.format("PINA"), "port A"),
    (MIRROR.format("PINC"), "port C"),
    (ON_INTERRUPTS, "SW0 on PD2, SW1 on PD3"),
    (LIGHTS + "loop: sbis PIND, 6 | cbi PORTB, 0 | sbis PINC, 7 | nop | sbis PIND, 7 | cbi PORTB, 1 | rjmp loop",
     "SW0 on PD6, SW1 on PD7"),
    # It reads port A too, to no effect, and compares all of port C.
    (LIGHTS + "loop: in r16, PINA | in r16, PINC | cpi r16, 0xEF | brne other | cbi PORTB, 0 | "
              "other: cpi r16, 0xDF | brne loop | cbi PORTB, 1 | rjmp loop", "SW0 on PC4, SW1 on PC5"),
])
def test_auto_finds_the_switches(scenario, program, found):
    steps = "wait 1ms\nhold SW0\nexpect led 0 on within 1ms\nexpect led 1 off\nrelease SW0\n" \
            "hold SW1\nexpect led 1 on within 1ms\n"
    said = verdict(scenario, steps, program, "--buttons", "auto")
    assert "PASS" in said and f"Switches: {found}\n" in said


def test_only_loose_wires_are_crossed(scenario):
    steps = "try wires=straight or crossed\nwait 1ms\nhold SW0\nexpect led 1 on within 1ms\n"
    assert "Switches: SW0 on PD3, SW1 on PD2" in verdict(scenario, steps, ON_INTERRUPTS, "--buttons", "auto")
    assert "FAIL" in verdict(scenario, steps, ON_INTERRUPTS, "--buttons", "INT")
    assert "FAIL" in verdict(scenario, steps, MIRROR.format("PINA"), "--buttons", "auto")


def test_the_player_plays_every_check(scenario):
    result = run("--play", scenario(CHECKS), "--headless", "--json")
    assert result.returncode == 1
    assert "3 of 3.5 points. Failed: Second" in result.stderr and result.stderr.count("test.scenario:") == 1
    assert sum(event.get("text") == ["00:00:01"] for event in events_of(result.stdout)) == 3


def test_the_player_works_the_board(scenario):
    write_program(MIRROR.format("PINC"))
    text = 'display clock\ncheck "a"\nhold SW0\nexpect led 0 on within 1ms\ncheck "b"\nwait 1ms\n' \
           'expect led 0 off for 20ms\n'
    result = run("--play", scenario(text), "--firmware", "main.asm", "--buttons", "auto", "--headless")
    assert result.returncode == 0 and "2 of 2 points" in result.stderr and "Switches: port C" in result.stderr
    refused = run("--play", scenario(CHECKS), "--firmware", "main.asm", "--headless")
    assert refused.returncode == 2 and "takes the program's place" in refused.stderr
