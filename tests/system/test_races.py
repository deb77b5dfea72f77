"""Mistakes between a handler and the main program, each with its nearest right twin."""

import re

import pytest
from harness import run
from programs import at_levels, bare, check_twins, codes_of, compiled, findings_of, names, severities_of, write_program

SAVE, RESTORE = "in r2, SREG", "out SREG, r2"
WAIT = "wait: ldi r25, 200 | again: sbiw r24, 1 | brne again | ret"
# The main program sleeps for most of each tick, so the interrupt never comes while it works.
WOKEN = "TICKING | ldi r16, 1<<SE | out MCUCR, r16 | loop: sleep"
COUNT = f"tick: {SAVE} | push r24 | push r25 | lds r24, ticks | lds r25, ticks+1 | adiw r24, 1 | sts ticks, r24 | " \
        f"sts ticks+1, r25 | pop r25 | pop r24 | {RESTORE} | reti"
COUNTING = ".dseg | ticks: .byte 2 | .cseg | VECTORS | BEGIN | clr r24 | sts ticks, r24 | sts ticks+1, r24 | TIMER | " \
           "ldi r16, 1<<OCIE1A | out TIMSK, r16 | sei"

ASSEMBLY = [
    ("register-clobbered", r"tick overwrites r17.*writes that register at main.asm:25 and needs it at main.asm:26",
     "TICKING | loop: ldi r17, 5 | out PORTB, r17 | rjmp loop | tick: «¦push r17» | !in r17, SREG | out SREG, r17 | "
     "«¦pop r17» | reti"),
    ("register-clobbered", "r17", "TICKING | loop: «¦cli» | ldi r17, 5 | out PORTB, r17 | «¦sei» | nop | rjmp loop | "
     "!tick: ldi r17, 9 | out PORTC, r17 | reti"),
    ("register-clobbered", "r17", "TICKING | loop: in r3, SREG | «¦cli» | ldi r17, 5 | out PORTB, r17 | out SREG, r3 | "
     "rjmp loop | !tick: ldi r17, 9 | out PORTC, r17 | reti"),
    ("register-clobbered", "r17", "TICKING | clr r3 | loop: «¦out TIMSK, r3» | ldi r17, 5 | out PORTB, r17 | "
     "«¦out TIMSK, r16» | rjmp loop | !tick: ldi r17, 9 | out PORTC, r17 | reti"),
    ("register-clobbered", "if the interrupt comes just before",
     f"{WOKEN} | ldi r17, 5 | out PORTB, r17 | rjmp loop | !tick: ldi r«17¦18», 9 | out PORTC, r«17¦18» | reti"),
    ("register-clobbered", "r25.*The same holds for r24|r24.*The same holds for r25",
     f"TICKING | loop: clr r24 | rcall wait | rjmp loop | tick: {SAVE} | «¦push r24 | push r25» | ldi r24, 5 | "
     f"ldi r25, 1 | out PORTB, r24 | out PORTC, r25 | «¦pop r25 | pop r24» | {RESTORE} | reti | {WAIT}"),
    ("register-clobbered", "reverse order", "TICKING | clr r18 | loop: ldi r17, 5 | out PORTB, r17 | rjmp loop | "
     "tick: push r17 | push r18 | pop r«17¦18» | pop r«18¦17» | reti"),
    ("register-clobbered", "r17", "TICKING | loop: ldi r17, 5 | rcall show | rjmp loop | tick: «¦push r17» | "
     "rcall other | «¦pop r17» | reti | !other: ldi r17, 9 | show: out PORTB, r17 | ret"),
    # The handler needs the register only at every hundredth tick.
    ("register-clobbered", "r17", f"TICKING | clr r20 | loop: ldi r17, 5 | out PORTB, r17 | rjmp loop | tick: {SAVE} | "
     f"inc r20 | cpi r20, 100 | brne done | clr r20 | !in r«17¦18», PINC | out PORTC, r«17¦18» | done: {RESTORE} | "
     "reti"),
    # The main program only keeps a value, which it wrote before it enabled interrupts.
    ("register-clobbered", "r17", "VECTORS | ldi r17, 5 | BEGIN | TIMER | ENABLE | sei | loop: out PORTB, r17 | "
     "rjmp loop | !tick: in r«17¦2», SREG | out SREG, r«17¦2» | reti"),
    ("register-clobbered", "r17", "VECTORS | clr r17 | sts 0x60, r17 | BEGIN | TIMER | ENABLE | sei | loop: inc r17 | "
     f"out PORTB, r17 | rjmp loop | tick: {SAVE} | !lds r«17¦18», 0x60 | inc r«17¦18» | sts 0x60, r«17¦18» | "
     f"{RESTORE} | reti"),

    ("torn-read", r"ticks \(0x0060\) and ticks\+1 .*tick changes that number at main.asm:\d+",
     f"{COUNTING} | loop: «¦cli» | !lds r18, ticks | lds r19, ticks+1 | «¦sei» | out PORTB, r19 | rjmp loop | {COUNT}"),
    ("torn-read", "Write cli", f"{COUNTING} | loop: | !lds r19, ticks+1 | lds r18, ticks | «¦lds r20, ticks+1 | "
     f"cp r20, r19 | brne loop» | out PORTB, r19 | rjmp loop | {COUNT}"),
    ("torn-read", "If the interrupt comes", f"{COUNTING} | ldi r16, 1<<SE | out MCUCR, r16 | clr r24 | "
     f"loop: «rcall wait¦sleep» | !lds r18, ticks | lds r19, ticks+1 | out PORTB, r19 | rjmp loop | {COUNT} | {WAIT}"),
    ("torn-read", "ticks", f"{COUNTING} | loop: ldi XL, low(ticks) | ldi XH, high(ticks) | «¦cli» | !ld r18, X+ | "
     f"ld r19, X | «¦sei» | out PORTB, r19 | rjmp loop | {COUNT}"),
    ("torn-read", "r24 and r25", "VECTORS | clr r24 | clr r25 | BEGIN | TIMER | ENABLE | sei | loop: | "
     f"!«mov r18, r24 | mov r19, r25¦movw r18, r24» | out PORTB, r19 | rjmp loop | tick: {SAVE} | adiw r24, 1 | "
     f"{RESTORE} | reti"),

    ("missing-return", "into show, which is a routine. End it with reti",
     "TICKING | loop: rcall show | rjmp loop | !tick: nop | «¦reti» | show: out PORTB, r16 | ret"),
    ("missing-return", "into start, which is a part of the main program",
     "rjmp start | .org OC1Aaddr | rjmp tick | !tick: nop | «¦reti» | start: | BEGIN | TIMER | ldi r16, 1<<OCIE1A | "
     "out TIMSK, r16 | sei | IDLE"),
    ("missing-return", "main program", "TICKING | IDLE | tick: «¦pop r2 | pop r2» | sei | !rjmp idle"),
    ("missing-return", "main program", "TICKING | IDLE | tick: nop | !rjmp «idle¦start»"),
    ("missing-return", "no code", "TICKING | IDLE | tick: | !«nop¦reti»"),
    ("missing-return", "the table digits", "TICKING | IDLE | tick: | !«nop¦reti» | digits: .db 0x77, 0x24"),
    ("missing-return", "routine", f"TICKING | clr r20 | loop: rcall show | rjmp loop | tick: {SAVE} | inc r20 | "
     f"cpi r20, 200 | breq late | {RESTORE} | reti | late: clr r20 | !{RESTORE} | «¦reti» | show: ret"),
    ("missing-return", "into press, which is another handler",
     "rjmp start | .org INT0addr | rjmp press | .org OC1Aaddr | rjmp tick | start: | BEGIN | TIMER | ENABLE | sei | "
     "IDLE | !tick: nop | press: «sbi PORTB, 0¦» | reti"),

    ("slow-handler", "takes 18.5 ms.*TIMER1_COMPA comes every 10 ms",
     "TICKING | IDLE | !tick: clr r24 | ldi r25, «200¦100» | again: sbiw r24, 1 | brne again | reti"),
    ("slow-handler", "takes 10 ms.*starts again at once", "TICKING | IDLE | !tick: ldi r24, low(«27648¦27000») | "
     "ldi r25, high(«27648¦27000») | again: sbiw r24, 1 | brne again | reti"),
    ("slow-handler", "has taken .* so far", "TICKING | IDLE | !tick: «sbic¦sbis» PINA, 0 | rjmp tick | reti"),
]

TICKING = "begin(); OCR1A = 431; TCCR1B = 1<<WGM12|1<<CS12; TIMSK = 1<<OCIE1A; sei();"
ISR = "ISR(TIMER1_COMPA_vect)"
C = [
    ("register-clobbered", "Leave ISR_NAKED out",
     "ISR(TIMER1_COMPA_vect«, ISR_NAKED¦») { | !PORTC = 9; | «reti();¦» } | "
     f"int main(void) {{ {TICKING} | for (;;) {{ PORTB = PINA + 1; }} }}"),
    ("torn-read", r"the bytes of ticks .*changes that number at main.c:5.*cli\(\)",
     f"volatile uint16_t ticks; | {ISR} {{ ticks++; }} | int main(void) {{ {TICKING} for (;;) {{ «¦cli();» | "
     "!uint16_t now = ticks; | «¦sei();» if (now > 1000) PORTB = 1; _delay_ms(33); } }"),
    ("torn-read", "ticks", f"volatile uint32_t ticks; | {ISR} {{ ticks += 10; }} | int main(void) {{ {TICKING} "
     "for (;;) { uint32_t now; «¦do» | !now = ticks; | «¦while (now != ticks);» if (now > 99999) PORTB = 1; "
     "_delay_ms(7); } }"),
    ("torn-read", "ticks", f"volatile int ticks; | {ISR} {{ if (++ticks == «300¦200») ticks = 0; }} | "
     f"int main(void) {{ {TICKING} for (;;) {{ | !if (ticks > 100) | PORTB = 1; }} }}"),
    ("torn-read", "ticks", f"volatile uint16_t ticks; volatile uint8_t flag; | {ISR} {{ ticks++; flag = 1; }} | "
     f"int main(void) {{ {TICKING} for (;;) {{ «_delay_ms(33);¦while (!flag); flag = 0;» | !if (ticks > 1000) | "
     "PORTB = 1; } }"),
    # The first carry is four minutes away.
    ("torn-read", "seconds", f"volatile «uint16_t¦uint8_t» seconds; | {ISR} {{ seconds++; }} | int main(void) {{ "
     f"{TICKING} OCR1A = 43199; for (;;) {{ | !if (seconds > 200) | PORTB = 1; }} }}"),
    ("torn-read", "clock", f"volatile struct {{ uint8_t mode; uint16_t ticks; }} clock; | {ISR} {{ clock.ticks++; }} | "
     f"int main(void) {{ {TICKING} for (;;) {{ «¦cli();» | !PORTB = clock.ticks / 100; | «¦sei();» }} }}"),
    ("missing-volatile", "state",
     f"«¦volatile» struct {{ uint8_t mode, flag; }} state; | {ISR} {{ state.flag = 1; }} | "
     f"int main(void) {{ {TICKING} for (;;) {{ | !while (!state.flag); | state.flag = 0; }} }}"),
    ("missing-volatile", "ticks", f"«¦volatile» uint8_t ticks; | {ISR} {{ ticks++; }} | "
     f"static uint8_t now(void) {{ | return ticks; }} | static void set_up(void) {{ {TICKING} }} |  |  |  |  | "
     "int main(void) { set_up(); | for (;;) { | "
     "uint8_t start = now(); | while ((uint8_t)(now() - start) < 50); | PORTB++; } }"),
    ("missing-return", "End it with reti\\(\\)",
     'ISR(TIMER1_COMPA_vect, ISR_NAKED) { | asm volatile("nop"); «¦reti();» } | '
     f"int main(void) {{ {TICKING} for (;;); }}"),
    ("slow-handler", "only set a flag",
     f"!{ISR} {{ | _delay_«ms(25)¦us(5)»; }} | int main(void) {{ {TICKING} for (;;); }}"),
]

VOLATILE = [
    "for (;;) { | while (!flag); | flag = 0; PORTB++; }",
    "for (;;) { flag = 0; | while (!flag) {} | PORTB++; }",
    "for (;;) { | if (flag) { | flag = 0; PORTB++; } }",
    "while (flag < 10); | PORTB = 1; | for (;;);",
    "while (flag != 3 && (PINA & 1)) {} | PORTB = 1; | for (;;);",
]


@pytest.mark.parametrize("code, words, source", ASSEMBLY, ids=names(ASSEMBLY))
def test_in_assembly(code, words, source):
    check_twins(code, words, source, str)


@at_levels("-O1", "-Os")
@pytest.mark.parametrize("code, words, source", C, ids=names(C))
def test_in_c(code, words, source, level):
    check_twins(code, words, source, lambda name: compiled(name, level, "-gdwarf-2"), "main.c")


@at_levels("-O1", "-Os", "-O2")
@pytest.mark.parametrize("kind", ["uint8_t", "int"])
@pytest.mark.parametrize("loop", VOLATILE)
def test_a_variable_that_is_not_volatile(loop, kind, level):
    source = f"«¦volatile» {kind} flag; | {ISR} {{ if (flag < 20) flag++; }} | int main(void) {{ {TICKING} | " \
             f"{loop} }}"
    check_twins("missing-volatile", "change of flag, which ISR.* writes at main.c:5.*Declare flag as volatile", source,
                lambda name: compiled(name, level, "-gdwarf-2"), "main.c")


def test_a_missing_volatile_is_found_without_the_source():
    source = f"«¦volatile» uint8_t flag; | {ISR} {{ flag = 1; }} | int main(void) {{ {TICKING} for (;;) {{ " \
             "while (!flag); flag = 0; PORTB++; } }"
    for twin, codes in (("wrong", ["missing-volatile"]), ("right", [])):
        write_program(source, "main.c", twin)
        program = bare(compiled("main.c", "-Os"))
        assert codes_of(program) == codes


@at_levels("-O0", "-Os")
@pytest.mark.parametrize("main", [
    "for (;;) { | while (PINA & 1); | PORTB = count; asm volatile(\"\" ::: \"memory\"); }",
    "for (;;) { | _delay_ms(3000); | cli(); PORTB = count; sei(); }",
    "_delay_ms(50); cli(); PORTB = count; sei(); | for (;;);",
    "for (uint8_t count = 0;; count++) { | PORTB = count; }",
    "for (;;) { | count = 0; }",
    "do { | asm volatile(\"\" ::: \"memory\"); | } while (count == 0); | for (;;);",
])
def test_a_variable_that_needs_no_volatile(main, level):
    write_program(f"uint8_t count; | {ISR} {{ count++; }} | int main(void) {{ {TICKING} | {main} }}", "main.c")
    assert codes_of(compiled("main.c", level, "-gdwarf-2")) == []


@pytest.mark.parametrize("main, handler", [
    ("loop: tst r20 | breq loop | clr r20 | rjmp loop", "ldi r20, 1"),
    ("loop: clr r20 | wait: sbrs r20, 0 | rjmp wait | rjmp loop", "ldi r20, 1 | out PORTB, r20"),
    ("loop: mov r21, r20 | tst r21 | breq loop | subi r20, 3 | out PORTB, r20 | clr r20 | rjmp loop",
     "in r20, PINA | out PORTC, r20"),
    ("loop: out PORTB, r20 | rjmp loop", "in r20, PINA | com r20 | out PORTC, r20"),
    ("loop: inc r20 | out PORTB, r20 | rjmp loop", "clr r20 | out PORTC, r20"),
    ("loop: ldi r20, 50 | wait: tst r20 | brne wait | rjmp loop", "dec r20"),
    ("loop: adc r16, r20 | rjmp loop", "clr r20 | out TCNT0, r20"),
    ("loop: ldi r20, 5 | out PORTB, r20 | rjmp loop", "mov r3, r20 | ldi r20, 9 | out PORTC, r20 | mov r20, r3"),
    ("loop: rcall show | rjmp loop | show: push r20 | pop r20 | ret", "in r20, SREG | out SREG, r20"),
])
def test_a_register_that_passes_a_value_on_purpose(main, handler):
    write_program(f"VECTORS | clr r20 | BEGIN | TIMER | ENABLE | sei | {main} | tick: {SAVE} | {handler} | {RESTORE} | "
                  "reti")
    assert codes_of("main.asm") == []


def test_minutes_and_seconds_are_not_one_number():
    write_program("volatile uint8_t time[2]; | "
                  f"{ISR} {{ if (++time[0] == 60) {{ time[0] = 0; time[1]++; }} }} | int main(void) {{ {TICKING} "
                  "for (;;) { PORTB = time[0]; PORTC = time[1]; } }", "main.c")
    assert codes_of(compiled("main.c", "-Os", "-gdwarf-2"), "wait 60s") == []


def test_a_race_is_a_hint_until_it_happens():
    write_program(f"{WOKEN} | busy: ldi r17, 5 | out PORTB, r17 | sbis PINA, 0 | rjmp busy | rjmp loop | "
                  "tick: ldi r17, 9 | out PORTC, r17 | reti")
    assert severities_of("main.asm", "wait 5s") == [("hint", "register-clobbered")]
    assert ("warning", "register-clobbered") in severities_of("main.asm", "wait 5s\npress SW0 1s")


def test_a_recording_keeps_a_hint_apart_from_a_warning(start):
    write_program(f"{WOKEN} | ldi r17, 5 | out PORTB, r17 | rjmp loop | tick: ldi r17, 9 | out PORTC, r17 | reti")
    emulator = start("--firmware", "main.asm", "--record", "race.scenario")
    emulator.await_event("hint", code="register-clobbered")
    emulator.stop()
    assert "hint register-clobbered: main.asm:" in run("--headless", "--play", "race.scenario").stdout


def test_a_handler_that_has_not_run_is_examined():
    write_program("rjmp start | .org INT0addr | rjmp press | start: | BEGIN | ldi r16, 1<<INT0 | out GICR, r16 | sei | "
                  "loop: ldi r17, 5 | out PORTB, r17 | rjmp loop | press: ldi r17, 9 | out PORTC, r17 | reti")
    assert severities_of("main.asm", "wait 5s") == [("hint", "register-clobbered")]


def test_a_slow_handler_of_a_switch_matters_only_beside_a_timer():
    source = "rjmp start | .org INT0addr | rjmp press | .org OC1Aaddr | reti | start: | BEGIN | ldi r16, 1<<ISC01 | " \
             "out MCUCR, r16 | ldi r16, 1<<INT0 | out GICR, r16 | TIMER | «ENABLE¦» | sei | IDLE | !press: clr r24 | " \
             f"rcall wait | rcall wait | reti | {WAIT}"
    check_twins("slow-handler", "press takes 37 ms", source, str, steps="wait 1s\npress SW0 100ms\nwait 1s",
                options=["--buttons", "INT"])


def test_races_are_found_in_a_bare_hex_file():
    write_program(f"volatile uint16_t ticks; | {ISR} {{ ticks++; }} | int main(void) {{ {TICKING} "
                  "for (;;) if (ticks > 1000) PORTB = 1; }", "main.c")
    found = findings_of(bare(compiled("main.c", "-Os")))
    assert found[0].code == "torn-read" and re.search("0x0060.*address", found[0].text)
