"""A right alarm clock with one mistake at a time. The whole report is checked, so no wrong advice can hide in it."""

import re
from pathlib import Path

import pytest
from harness import ROOT
from programs import codes_of, findings_of, write_program

USE = "wait 3.3s\npress SW1 200ms\nwait 1s\npress SW0 200ms\nwait 1s\npress SW0 200ms\nwait 64.3s"
CTC = "(1<<WGM12)|(1<<CS12)"

ASSEMBLY = [
    ([], "", []),
    (["register-clobbered"], "arg",
     [("breq main", "breq nosecond"), ("push temp\n    in temp, SREG", "in arg, SREG"),
      ("out SREG, temp\n    pop temp", "out SREG, arg")]),
    (["stack-unbalanced", "cpu-crashed"], "1 pushed byte", [("pop temp\n    reti", "reti")]),
    (["missing-return"], "into second", [("    reti\n", "")]),
    (["flash-address"], r"digits\*2", [("digits*2", "digits")]),
    (["flash-address"], "LPM", [("lpm arg, Z\nsend", "ld arg, Z\nsend")]),
    (["flash-address"], r"\.cseg", [(".dseg", ".org 0x300"), (".byte 1", ".db 0, 0")]),
    (["io-address"], "TIMSK", [("out TIMSK", "sts TIMSK")]),
    (["bit-number"], "1<<OCIE1A", [("(1<<OCIE1A)", "OCIE1A")]),
    (["frame-length"], "only 6 of its 7", [("ori arg, 6\n    rcall send", "")]),
    (["frame-length"], "every 8 bytes",
     [("ldi arg, 0x80\n    rcall send", ""), ("ori arg, 6\n", "ori arg, 6\nrcall send\n")]),
    (["stack-overflow"], "aon", [("(RAMEND)", "(0x68)")]),
    (["reads-port"], "PINA", [("in temp, PINA", "in temp, PORTA")]),
    (["switch-is-output"], "DDRA", [("out DDRA, temp", "ser arg\nout DDRA, arg")]),
    (["clock-rate"], r"3 seconds in 12\.000 s.*100 periods of Timer1.*40 ms.*With the prescaler 256",
     [(CTC, CTC + "|(1<<CS10)")]),
    (["clock-rate"], "too fast", [(CTC, "(1<<WGM12)|(1<<CS11)|(1<<CS10)")]),
    (["clock-rate"], r"every 1\.517 s.*set WGM12", [(CTC, "(1<<CS12)")]),
    (["clock-rate"], "103 periods", [("cpi ticks, 100", "cpi ticks, 103")]),
    ([], "", [("cpi ticks, 100", "cpi ticks, 101")]),
    (["not-a-time"], "02:00:60", [("sts seconds, temp\n    cpi temp, 60", "sts seconds, temp\ncpi temp, 61")]),
    (["not-a-time"], "02:00:60", [("sts seconds, temp\n    cpi temp, 60", "sts seconds, temp\ncpi temp, 0x60")]),
    (["assembler", "assembler"], "odd number", [("0x2E, 0x6B", "0x2E\n.db 0x6B")]),
    (["assembler"], "lds arg", [("lds arg, seconds", "ldi arg, seconds")]),
    (["assembler"], "ticks", [("tens = r22", "tens = r20")]),
]

TICK = "    flag = 1;\n"
WAIT = "while (!flag)\n            ;"
C = [
    ([], "", []),
    (["missing-volatile"], "flag", [("volatile uint8_t", "uint8_t")]),
    (["torn-read"], "has come between",
     [("uint8_t flag;", "uint16_t flag;\nuint16_t last;"), (TICK, "flag++;\n"), ("256 / 100", "8 / 1200"),
      ("CS12", "CS11"), (WAIT, "while ((uint16_t)(flag - last) < 12);"), ("flag = 0;", "last += 12;")]),
    (["f-cpu-mismatch", "baud-mismatch"], "1000000", [("11059200UL", "1000000UL")]),
    (["f-cpu-mismatch", "f-cpu-mismatch"], "8000000", [("11059200UL", "8000000UL"), ("F_CPU / 16 / BAUD - 1", "35")]),
    (["compiler", "clock-rate"], "==", [("++ticks == 100", "ticks = 100")]),
    (["flash-address"], "PROGMEM", [("digits[10]", "digits[10] PROGMEM")]),
    (["not-a-time"], ":60", [("++v[2] < 60", "++v[2] <= 60")]),
    (["slow-handler"], "25 ms", [(TICK, "flag = 1; _delay_ms(25);\n")]),
    (["clock-rate"], "too slow.$", [(WAIT, "_delay_ms(10);")]),
    (["clock-rate"], "No timer runs", [(WAIT, "_delay_ms(10);"), ("TCCR1B =", "PORTC ="), ("TIMSK =", "PORTC =")]),
    (["stack-overflow"], "local arrays", [("void number(uint8_t i) {", "void number(uint8_t i) { volatile char "
                                           "text[2020]; text[0] = ' ';")]),
]


def clock_with(changes, name):
    text = (ROOT / "tests" / "data" / "firmware" / name).read_text()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    Path(name).write_text(text)
    return name


@pytest.mark.parametrize("name, codes, words, changes", [("plain_clock.asm", *case) for case in ASSEMBLY] +
                         [("plain_clock.c", *case) for case in C])
def test_the_whole_report(name, codes, words, changes):
    found = findings_of(clock_with(changes, name), USE)
    assert [each.code for each in found] == codes
    assert not found or re.search(words, found[0].text), found[0].text


@pytest.mark.parametrize("limit, shown", [("cpi temp, 24", "24:00:01"), ("sts minutes, temp\n    cpi temp, 60",
                                                                         "23:60:00")])
def test_a_clock_that_runs_past_midnight(limit, shown):
    start = ("    out UBRRH",
             "ldi arg, 23\nsts hours, arg\nldi arg, 59\nsts minutes, arg\nldi arg, 50\nsts seconds, arg\n"
             "out UBRRH")
    found = findings_of(clock_with([start, (limit, limit + " + 1")], "plain_clock.asm"), "wait 15s")
    assert [each.code for each in found] == ["not-a-time"] and shown in found[0].text
    assert codes_of(clock_with([start], "plain_clock.asm"), "wait 15s") == []


def test_holding_a_switch_is_not_the_clocks_rate():
    steps = "press SW1 100ms\nwait 100ms\n" * 3 + "press SW0 60s\nwait 1s"
    assert codes_of(clock_with([], "plain_clock.asm"), steps) == []


@pytest.mark.parametrize("step, fields, lamps", [
    (10, "n / 6000, n / 100 % 60, n % 100", 6),  # A stopwatch with hundredths.
    (100, "n / 10000, n / 100 % 100, n % 100", 6),  # A count of tenths.
    (500, "n / 10000, n / 100 % 100, n % 100", 0),  # A plain number.
    (1000, "n / 10000, n / 100 % 100, n % 100", 0),
    (300, "0, (600 - n) / 60, (600 - n) % 60", 6),  # A countdown.
    (700, "n % 10 * 11, n % 10 * 11, n % 10 * 11", 6),  # A test of the segments.
    (1300, "0, n * 13 / 600, n * 13 / 10 % 60", 6),  # A right clock that sends only every 1.3 s.
])
def test_other_uses_of_the_six_digits(step, fields, lamps):
    write_program("const uint8_t digits[] = {0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F}; | "
                  "void send(uint8_t byte) { while (!(UCSRA & 1<<UDRE)); UDR = byte; } | "
                  "int main(void) { begin(); OCR1A = 107; TCCR1B = 13; for (unsigned n = 0;; n++) { "
                  f"uint8_t fields[] = {{{fields}}}; for (int i = 0; i < 3; i++) {{ send(digits[fields[i] / 10]); "
                  f"send(digits[fields[i] % 10]); }} send({lamps}); for (int i = 0; i < {step // 10}; i++) {{ "
                  "while (!(TIFR & 1<<OCF1A)); TIFR = 1<<OCF1A; } } }", "main.c")
    assert codes_of("main.c", "wait 130s") == []
