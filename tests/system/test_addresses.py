"""Addresses of the wrong kind, and a stack in the wrong place, each with its nearest right twin."""

from pathlib import Path

import pytest
from harness import run
from programs import at_levels, bare, check_twins, codes_of, compiled, findings_of, names, severities_of, write_program

TABLE = "digits: .db 0x77, 0x24, 0x5D, 0x6D"
SHOW = "out PORTB, r17 | IDLE"

ASSEMBLY = [
    ("flash-address", r"LPM at main.asm:13 reads byte address 0x000f, but digits is at byte address 0x001e.*digits\*2",
     f"BEGIN | !ldi ZL, low(digits«¦*2») | ldi ZH, high(digits«¦*2») | lpm r17, Z | {SHOW} | {TABLE}"),
    ("flash-address", "digits", "BEGIN | !ldi ZH, high(«¦2*»digits) | ldi ZL, low(«¦2*»digits) | adiw ZL, 3 | "
     f"rcall fetch | {SHOW} | fetch: lpm | mov r17, r0 | ret | {TABLE}"),
    ("flash-address", "digits", "BEGIN | !ldi ZL, low(digits) | ldi ZH, high(digits) | «¦lsl ZL | rol ZH» | "
     f"lpm r17, Z | {SHOW} | {TABLE}"),
    ("flash-address", "digits", "BEGIN | !ldi ZL, low(digits*2) | ldi ZH, high(digits«¦*2») | lpm r17, Z | "
     f"{SHOW} | .org 0x200 | {TABLE}"),
    ("flash-address", "digits lies in .cseg.*Read it with LPM",
     f"BEGIN | ldi ZL, low(digits*2) | ldi ZH, high(digits*2) | !«ld¦lpm» r17, Z | {SHOW} | .org 0x80 | {TABLE}"),
    ("flash-address", "count lies in .cseg.*after .dseg",
     f"BEGIN | !lds r17, count | {SHOW} | «.org 0x80 | count: .db 5, 0¦.equ count = PINA + 0x20»"),
    ("flash-address", "count lies in .cseg.*A variable belongs in RAM",
     f"BEGIN | !sts count, r16 | lds r17, count | {SHOW} | «.org 0x80 | count: .db 5, 0¦.dseg | count: .byte 1»"),

    ("io-address", "^This line does not reach TIMSK(?!.*PINA).*Use OUT",
     "BEGIN | clr r16 | !«sts¦out» TIMSK, r16 | IDLE"),
    ("io-address", "reach PORTB.*0x18.*0x38", "BEGIN | !sts PORTB«¦+0x20», r16 | IDLE"),
    ("io-address", "reach PINA.*Use IN", f"BEGIN | !«lds¦in» r17, pina | {SHOW}"),
    ("io-address", "reach UBRRH", "BEGIN | clr r16 | !«sts¦out» UBRRH, r16 | IDLE"),
    ("io-address", "reach PORTB.*leave out the 0x20", "BEGIN | !out PORTB«+0x20¦», r16 | IDLE"),
    ("io-address", "register r24. If it means PORTB", "BEGIN | !sts «0x18¦0x38», r16 | IDLE"),

    ("stack-overflow", r"down to 0x0061, so it overwrites time\+1 .*starts at 0x0062",
     ".dseg | time: .byte 2 | .cseg | BEGIN | sts time+1, r16 | ldi r16, «0¦8» | !out SPH, r16 | "
     "ldi r16, «0x62¦0x5F» | out SPL, r16 | "
     "rcall work | IDLE | work: ret"),
    ("stack-overflow", "byte at 0x085f.*too little room",
     "BEGIN | sts «RAMEND¦SRAM_START», r16 | !rcall work | IDLE | work: ret"),
    ("stack-overflow", r"The call at main.asm:12 was made 102\d times",
     "BEGIN | sts 0x60, r16 | !loop: «rcall¦rjmp» loop"),
    ("stack-overflow", "PUSH in a loop", "BEGIN | sts 0x60, r16 | !loop: push r16 | «¦pop r16» | rjmp loop"),
    ("stack-overflow", "time",
     ".dseg | time: .byte 1 | stack: .byte «3¦4» | .cseg | BEGIN | ldi r16, 0 | out SPH, r16 | "
     "ldi r16, «0x63¦0x64» | out SPL, r16 | rcall work | IDLE | work: rcall inner | inner: ret"),

    ("flash-address", "digits",
     f".equ first = digits«¦*2» | BEGIN | !ldi ZL, low(first) | ldi ZH, high(first) | lpm r17, Z | {SHOW} | {TABLE}"),
    ("stack-not-set", "stack pointer 0x5f00.*never writes SPL",
     "ldi r16, high(RAMEND) | out SPH, r16 | ldi r16, low(RAMEND) | !out SP«H¦L», r16 | USART | HELLO | "
     "rcall idle | IDLE"),
    ("stack-not-set", "stack pointer 0x5f08",
     "ldi r16, «low¦high»(RAMEND) | !out SPH, r16 | ldi r16, «high¦low»(RAMEND) | "
     "out SPL, r16 | USART | HELLO | push r16 | IDLE"),
    ("stack-unbalanced", "word address 0x2000",
     "BEGIN | rcall work | IDLE | work: ldi r16, 0x20 | push r16 | «¦pop r16» | !ret"),
    ("stack-unbalanced", "2 pushed bytes", "TICKING | IDLE | tick: push r16 | push r16 | «¦pop r16 | pop r16» | !reti"),
    ("stack-unbalanced", "one POP too many",
     "BEGIN | rcall outer | IDLE | outer: rcall work | ret | work: «¦push r16» | pop r17 | !ret"),
]

PROGMEM = "#include <avr/pgmspace.h> | #include <string.h> | "
C = [
    ("flash-address", r"digits is in flash \(PROGMEM\).*pgm_read_byte",
     PROGMEM + "const uint8_t digits[] PROGMEM = {1, 2, 3}; | int main(void) { begin(); | "
     "!PORTB = «digits[PINB & 1]¦pgm_read_byte(&digits[PINB & 1])»; | for (;;); }"),
    # The second table has an odd address, and the same one as the variable.
    ("flash-address", "second", PROGMEM + "const uint8_t second[] PROGMEM = {1, 2, 3}; | "
     "const uint8_t first[13] PROGMEM = {1}; | uint8_t copy[8]; | int main(void) { begin(); "
     "PORTC = pgm_read_byte(&first[PINB]); | "
     "!«PORTB = second[PINB & 1]¦copy[PINB & 1] = pgm_read_byte(&second[PINB & 1])»; | for (;;); }"),
    ("flash-address", "PSTR", PROGMEM + "char copy[8]; | int main(void) { begin(); | "
     '!strcpy«¦_P»(copy, PSTR("hello") + 0); | for (;;); }'),
    ("io-address", "PORTB.*data address|add 0x20", "#undef PORTB | #define PORTB (*(volatile uint8_t*)«0x18¦0x38») | "
     "int main(void) { begin(); | !PORTB = 1; | for (;;); }"),
    ("null-pointer", "reads data address 0x0000 through a null pointer",
     "uint8_t byte; uint8_t* volatile pointer«¦ = &byte»; | int main(void) { begin(); | !PORTB = *pointer; | "
     "for (;;); }"),
    ("null-pointer", "writes data address 0x000c",
     "struct { uint8_t name[12], age; } one, * volatile pointer«¦ = &one»; | "
     "int main(void) { begin(); | !pointer->age = 1; | for (;;); }"),
    ("null-pointer", "fdevopen", "#include <stdio.h> | int put(char c, FILE* f) { PORTB = c; return 0; } | "
     'int main(void) { begin(); «¦fdevopen(put, 0);» | !printf("%d", PINA); | for (;;); }'),
    ("stack-overflow", r"overwrites counts.*This function has 20\d\d bytes",
     "volatile uint8_t counts[32]; | __attribute__((noinline)) void count(void) { counts[0]++; } | "
     "int main(void) { begin(); volatile char text[«2030¦200»]; text[0] = 1; | count(); | for (;;); }"),
    ("stack-overflow", "recursion", "volatile uint8_t depth; | void down(int left) { if (left) | !down(left - 1); | "
     "depth++; } | int main(void) { begin(); down(«2000¦20»); for (;;); }"),
    ("flash-address", "digits", PROGMEM + "const uint8_t digits[40] PROGMEM = {1, 2, 3}; | int main(void) { begin(); | "
     "for (uint8_t i = 0; i < 40; i++) | !PORTB = «digits[i]¦pgm_read_byte(digits + i)»; | for (;;); }"),
    ("flash-address", "digits is in RAM", PROGMEM + "const uint8_t digits[] «¦PROGMEM» = {1, 2, 3}; | "
     "int main(void) { begin(); | !PORTB = pgm_read_byte(&digits[PINB & 1]); | for (;;); }"),
]


@pytest.mark.parametrize("code, words, source", ASSEMBLY, ids=names(ASSEMBLY))
def test_in_assembly(code, words, source):
    check_twins(code, words, source, str)


@at_levels("-O0", "-Os")
@pytest.mark.parametrize("code, words, source", C, ids=names(C))
def test_in_c(code, words, source, level):
    check_twins(code, words, source, lambda name: compiled(name, level, "-fno-builtin", "-gdwarf-2"), "main.c")


def hex_of(name):
    assert run("build", name, "-o", "bare.hex").returncode == 0
    Path(name).unlink()
    return "bare.hex"


@pytest.mark.parametrize("index", [0, 1, 2, 4, 15, 19, 21])
def test_assembly_without_its_source(index):
    code, _, source = ASSEMBLY[index]
    write_program(source)
    assert codes_of(hex_of("main.asm"))[0] == code
    write_program(source, twin="right")
    assert codes_of(hex_of("main.asm")) == []


@pytest.mark.parametrize("index", [0, 4, 6])
def test_c_without_its_source(index):
    code, _, source = C[index]
    write_program(source, "main.c")
    assert codes_of(bare(compiled("main.c", "-Os"))) == [code]
    write_program(source, "main.c", "right")
    assert codes_of(bare(compiled("main.c", "-Os"))) == []


def test_a_variable_in_flash_that_happens_to_work_is_a_hint():
    write_program(ASSEMBLY[6][2])
    assert severities_of("main.asm") == [("hint", "flash-address")]


def test_assembly_may_reach_the_registers_through_a_pointer():
    write_program("BEGIN | clr ZH | ldi ZL, 29 | loop: st Z, ZH | dec ZL | brpl loop | IDLE")
    assert codes_of("main.asm") == []


def test_a_crash_points_to_its_cause_and_gives_no_advice_of_its_own():
    write_program("TICKING | IDLE | tick: push r16 | ldi r16, 0x20 | push r16 | reti")
    cause, crash = findings_of("main.asm")
    assert (cause.code, crash.code) == ("stack-unbalanced", "cpu-crashed")
    assert crash.text.endswith(f"stack-unbalanced at main.asm:{cause.line}, so fix that first.")
    assert "End the program" not in crash.text
