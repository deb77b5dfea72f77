"""Small programs, written on one line, and what `serialglow test` says of them."""

import re
import subprocess
from collections import namedtuple
from pathlib import Path

import pytest

from harness import SANITIZED, run

Finding = namedtuple("Finding", "code file line text")

PHRASES = {
    "STACK": "ldi r16, high(RAMEND) | out SPH, r16 | ldi r16, low(RAMEND) | out SPL, r16",
    "USART": "ldi r16, 35 | out UBRRL, r16 | ldi r16, 1<<TXEN | out UCSRB, r16",
    "HELLO": "ldi r16, 0x80 | out UDR, r16",
    # Timer1 in CTC mode at 100 Hz.
    "TIMER": "ldi r16, high(431) | out OCR1AH, r16 | ldi r16, low(431) | out OCR1AL, r16 | "
             "ldi r16, (1<<WGM12)|(1<<CS12) | out TCCR1B, r16",
    "ENABLE": "ldi r16, 1<<OCIE1A | !out TIMSK, r16",
    "VECTORS": "rjmp start | .org OC1Aaddr | rjmp tick | .org 0x2A | start:",
    "IDLE": "idle: rjmp idle",
}
PHRASES["BEGIN"] = " | ".join(PHRASES[name] for name in ("STACK", "USART", "HELLO"))
PHRASES["TICKING"] = " | ".join([PHRASES["VECTORS"], PHRASES["BEGIN"], PHRASES["TIMER"],
                                 PHRASES["ENABLE"].replace("!", ""), "sei"])
C_HEAD = "#include <avr/interrupt.h> | #include <util/delay.h> | " \
         "static void begin(void) { UBRRL = 35; UCSRB = 1<<TXEN; UDR = 0x80; } | "


def write_program(text, name="main.asm", twin="wrong"):
    """A " | " ends a line, and «wrong¦right» is one or the other. Gives the last line that a "!" marks."""
    text = re.sub("«(.*?)¦(.*?)»", r"\1" if twin == "wrong" else r"\2", text)
    text = re.sub(r"\b(" + "|".join(PHRASES) + r")\b", lambda match: PHRASES[match[1]], text)
    lines = ((C_HEAD if name.endswith(".c") else "") + text).split(" | ")
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text("".join(line.removeprefix("!") + "\n" for line in lines))
    return max((number for number, line in enumerate(lines, 1) if line.startswith("!")), default=None)


def report_of(program, steps, options):
    """The severity, code, file, line and text of each finding."""
    Path("run.scenario").write_text(f"display clock\n{steps}\nexpect not warning parity-error\n")
    result = run("test", "run.scenario", "--firmware", program, *options)
    assert result.returncode in (0, 1), result.stderr
    return re.findall(r"(warning|hint) ([a-z-]+): (?:([^:\n ]+):(\d+): )?(.*)", result.stdout + result.stderr)


def findings_of(program, steps="wait 5s", *options):
    found = report_of(program, steps, options)
    return [Finding(code, file, int(line or 0), text) for _, code, file, line, text in found]


def severities_of(program, steps="wait 5s", *options):
    return [(severity, code) for severity, code, *_ in report_of(program, steps, options)]


def codes_of(*arguments):
    return [finding.code for finding in findings_of(*arguments)]


def names(cases):
    return [f"{code}-{number}" for number, (code, *_) in enumerate(cases)]


def check_twins(code, words, source, build, name="main.asm", steps="wait 5s", options=()):
    line = write_program(source, name)
    found = findings_of(build(name), steps, *options)
    assert found and found[0].code == code, found
    assert re.search(words, found[0].text), found[0].text
    assert found[0].file == name and found[0].line == (line or found[0].line)
    write_program(source, name, "right")
    assert findings_of(build(name), steps, *options) == []


def at_levels(*levels):
    """Runs a test at each optimisation level. A build with sanitizers is slow, so it gets only the last."""
    return pytest.mark.parametrize("level", levels[-1:] if SANITIZED else levels)


def compiled(name, *options, chip="atmega32"):
    subprocess.run(["avr-gcc", f"-mmcu={chip}", "-DF_CPU=11059200UL", "-w", name, *options, "-o", "main.elf"],
                   check=True)
    return "main.elf"


def bare(elf):
    subprocess.run(["avr-objcopy", "-O", "ihex", elf, "bare.hex"], check=True)
    return "bare.hex"
