"""Mistakes in the set-up of the crystal, the switches and the USART, and programs that must be left alone."""

from pathlib import Path

import pytest
from programs import at_levels, check_twins, codes_of, compiled, findings_of, names, severities_of, write_program

PRESS = "wait 10ms\npress SW0 100ms\nwait 4s"
SLEEP = "ldi r16, (1<<SE)|(1<<SM1) | out MCUCR, r16 | ldi r16, 1<<INT0 | out GICR, r16 | sei"

ASSEMBLY = [
    ("bit-number", r"OCIE1A is the number of a bit, which is 4.*TIMSK gets 0x04.*\(1<<OCIE1A\)",
     "VECTORS | BEGIN | TIMER | !ldi r16, «¦1<<»OCIE1A | out TIMSK, r16 | sei | IDLE | tick: reti"),
    ("bit-number", "TXEN",
     "ldi r16, 35 | out UBRRL, r16 | !ldi r16, (1<<RXEN)|«txen¦(1<<TXEN)» | out UCSRB, r16 | HELLO | IDLE"),
    ("bit-number", "CS10", "BEGIN | in r16, TCCR1B | !sbr r16, «CS10¦exp2(CS10)» | out TCCR1B, r16 | IDLE"),
    ("reads-port", "in PORTA.*PINA", "BEGIN | !loop: sbic «PORTA¦PINA», 0 | nop | rjmp loop"),
    ("reads-port", "PINA",
     "BEGIN | !loop: in r17, PORTA | «¦ori r17, 1 | out PORTA, r17» | out PORTB, r17 | rjmp loop"),
    ("reads-port", "PINA", "BEGIN | loop: sbis PINA, 1 | nop | !sbis «PORTA¦PINA», 0 | nop | rjmp loop"),
    ("reads-port", "PINA", "BEGIN | «¦sbi DDRA, 0» | !loop: sbic PORTA, 0 | nop | rjmp loop"),
    ("switch-is-output", "PA0, but DDRA makes that pin an output, at main.asm:12",
     "BEGIN | ldi r16, «0xFF¦0» | out DDRA, r16 | !loop: in r17, PINA | out PORTB, r17 | rjmp loop"),
    ("switch-is-output", "DDRA", "BEGIN | ldi r16, 0x0F | out DDRA, r16 | !loop: in r17, PINA | com r17 | "
     "andi r17, «0x03¦0xF0» | rjmp loop"),
    ("sleep-while-sending", "wait for TXC", "rjmp start | .org INT0addr | reti | start: | BEGIN | "
     f"{SLEEP} | «¦wait: sbis UCSRA, TXC | rjmp wait» | !sleep | IDLE"),
    ("f-cpu-mismatch", "F_CPU is 8000000, but the board's crystal has 11059200 Hz.*too fast.*--cpu-hz auto",
     "!.equ F_CPU = «8000000¦11059200» | ldi r16, F_CPU/16/19200 - 1 | out UBRRL, r16 | sbi UCSRB, TXEN | HELLO | "
     "IDLE"),
    ("f-cpu-mismatch", "too slow", "!#define F_CPU «16000000¦11059000» | BEGIN | IDLE"),
]

C = [
    ("never-fires", "RXCIE.*Write sei", "ISR(USART_RXC_vect) { PORTB = UDR; } | int main(void) { begin(); | "
     "!UCSRB |= 1<<RXEN|1<<RXCIE; | for (;;) if (UCSRA & 1<<«UDRE¦RXC») PORTC++; }"),
    ("bit-number", "TOIE1", "EMPTY_INTERRUPT(TIMER1_OVF_vect); | int main(void) { begin(); TCCR1B = 1; | "
     "!TIMSK |= «(TOIE1)¦_BV(TOIE1)»; | sei(); for (;;); }"),
    ("bit-number", "UDRE.*waits for other bits", "int main(void) { UBRRL = 35; UCSRB = 1<<TXEN; | "
     "!while (!(UCSRA & «UDRE¦(1<<UDRE)»)); | UDR = 0x80; for (;;); }"),
    ("reads-port", "PINA",
     "int main(void) { begin(); PORTA |= 1; for (;;) { | !if (!(«PORTA¦PINA» & 1)) | PORTB++; } }"),
    ("switch-is-output", "DDRA",
     "int main(void) { begin(); DDRA = «0xFF¦0xFC»; for (;;) { | !if (!(PINA & 1)) | PORTB++; } }"),
    ("sleep-while-sending", "Idle", "#include <avr/sleep.h> | EMPTY_INTERRUPT(INT0_vect); | int main(void) { begin(); "
     "GICR = 1<<INT0; sei(); set_sleep_mode(SLEEP_MODE_«PWR_DOWN¦IDLE»); | !sleep_mode(); | for (;;); }"),
]


def steps_for(code):
    return PRESS if code in ("reads-port", "switch-is-output") else "wait 5s"


@pytest.mark.parametrize("code, words, source", ASSEMBLY, ids=names(ASSEMBLY))
def test_in_assembly(code, words, source):
    check_twins(code, words, source, str, steps=steps_for(code))


@at_levels("-O0", "-Os")
@pytest.mark.parametrize("code, words, source", C, ids=names(C))
def test_in_c(code, words, source, level):
    check_twins(code, words, source, lambda name: compiled(name, level, "-gdwarf-2"), "main.c", steps_for(code))


@pytest.mark.parametrize("code, main", [
    ("reads-port", "PORTA = 0xFF; for (;;) if (!(PORTA & 1)) PORTB++;"),
    ("switch-is-output", "DDRA = 0xFF; for (;;) if (!(PINA & 1)) PORTB++;"),
])
def test_a_press_is_judged_while_an_earlier_one_is_still_unexplained(code, main):
    write_program(f"int main(void) {{ begin(); {main} }}", "main.c")
    assert codes_of(compiled("main.c", "-Os"), "wait 1s\npress SW1 200ms\npress SW0 200ms\nwait 5s") == [code]


def test_a_wrong_f_cpu_is_a_warning_only_where_it_does_harm():
    write_program(ASSEMBLY[-1][2])
    assert severities_of("main.asm") == [("hint", "f-cpu-mismatch")]
    write_program(ASSEMBLY[-2][2])
    assert severities_of("main.asm")[:2] == [("warning", "f-cpu-mismatch"), ("warning", "baud-mismatch")]
    assert codes_of("main.asm", "wait 5s", "--cpu-hz", "auto") == []


def test_f_cpu_is_found_in_a_header():
    Path("board.h").write_text("// The board.\n#define F_CPU 1000000UL\n")
    Path("main.c").write_text('#include "board.h"\n#include <avr/io.h>\nint main(void) { DDRB = 1; for (;;); }\n')
    assert findings_of("main.c")[0][:3] == ("f-cpu-mismatch", "board.h", 2)


@pytest.mark.parametrize("main", [
    "DDRB = 0xFF; for (;;) PORTB = PINA;",
    "DDRD = 0xFF; for (;;) { PORTD ^= 0xFF; _delay_ms(100); }",
    "PORTD = DDRD = 0xFF; _delay_ms(9); PORTD = 0; _delay_us(100); PORTD = 0xFF; for (;;);",
    "DDRD = 0xFF; for (;;) { PORTD++; _delay_us(130); }",
    "for (;;) { TWCR = 1<<TWINT|1<<TWSTA|1<<TWEN|1<<TWIE; while (!(TWCR & 1<<TWINT)); }",
])
def test_a_program_without_the_usart_gets_one_hint(main):
    write_program(f"int main(void) {{ {main} }}", "main.c")
    assert severities_of(compiled("main.c", "-Os")) == [("hint", "no-usart")]


def test_assembly_without_the_usart_gets_one_hint():
    leds = "ser r16 | out DDRB, r16 | loop: in r16, PINA | out PORTB, r16 | rjmp loop"
    write_program(leds)
    assert severities_of("main.asm") == [("hint", "no-usart")]
    write_program(f"BEGIN | {leds}")
    assert codes_of("main.asm") == []


def test_a_program_that_makes_its_own_bits_gets_the_displays_advice():
    write_program("static void send(unsigned bits) { for (bits = bits << 1|0x600; bits; bits >>= 1) { "
                  "PORTD = bits << 1; _delay_us(51.2); } } | int main(void) { PORTD = DDRD = 2; _delay_ms(1); "
                  "for (;;) { send(0x80); for (int i = 0; i < 6; i++) send('1' + i); send(6); _delay_ms(100); } }",
                  "main.c")
    assert codes_of(compiled("main.c", "-Os")) == ["ascii-digits"]


@pytest.mark.parametrize("main, codes", [
    ("UCSRB = 1<<RXEN|1<<TXEN|1<<RXCIE; for (;;) { while (!(UCSRA & 1<<RXC)); UDR = UDR; }", ["nothing-sent"]),
    ("UCSRB = 1<<RXEN; for (;;) { while (!(UCSRA & 1<<RXC)); PORTB = UDR; }", []),
    ("begin(); for (;;) { ADCSRA = 1<<ADEN|1<<ADSC|1<<ADIE; while (ADCSRA & 1<<ADSC); }", []),
])
def test_a_program_that_polls_is_not_told_to_enable_interrupts(main, codes):
    write_program(f"int main(void) {{ UBRRL = 35; {main} }}", "main.c")
    found = findings_of(compiled("main.c", "-Os"))
    assert [each.code for each in found] == codes
    assert all("waits for a byte from the display, and none has come" in each.text for each in found)


def test_the_advice_to_write_sei_names_a_missing_handler():
    write_program("BEGIN | TIMER | ENABLE | IDLE")
    assert "Write sei at the end of the set-up. TIMER1_COMPA has no handler" in findings_of("main.asm")[0].text


COUNT = "inc r20 | out PORTB, r20"
WAIT = "clr r24 | ldi r25, 150 | again: sbiw r24, 1 | brne again | ret"


@pytest.mark.parametrize("source", [
    f"!up: sbic PINA, 0 | rjmp up | {COUNT} | «¦rcall wait» | down: sbis PINA, 0 | rjmp down | «¦rcall wait» | rjmp up",
    # It counts again when the switch is released.
    f"!up: sbic PINA, 0 | rjmp up | {COUNT} | rcall wait | down: sbis PINA, 0 | rjmp down | «¦rcall wait» | rjmp up",
    "clr r21 | loop: «¦rcall wait» | !in r17, PINA | and r21, r17 | com r17 | sbrc r21, 0 | rcall count | "
    "mov r21, r17 | "
    f"rjmp loop | count: {COUNT} | ret",
])
def test_a_polled_switch_that_bounces(source):
    check_twins("switch-bounce", r"PA0 changed (r20|PORTB) more",
                f"BEGIN | clr r20 | {source} | wait: {WAIT}", str,
                steps=PRESS, options=["--bounce"])
    write_program(f"BEGIN | clr r20 | {source} | wait: {WAIT}")
    assert codes_of("main.asm", PRESS) == []


@at_levels("-O0", "-Os")
def test_a_polled_switch_that_bounces_in_c(level):
    source = ("volatile uint8_t count; | int main(void) { begin(); for (;;) { | !while (PINA & 1); | "
              "count++; «¦_delay_ms(15);» | while (!(PINA & 1)); «¦_delay_ms(15);» } }")
    check_twins("switch-bounce", "PA0 changed count", source, lambda name: compiled(name, level, "-gdwarf-2"),
                "main.c", PRESS, ["--bounce"])


@at_levels("-O0", "-Os")
def test_a_switch_that_c_does_not_read(level):
    source = "int main(void) { begin(); for (;;) { | !PORTB = «PINC¦PINA»; | } }"
    check_twins("switch-unread", "PA0.*reads port C.*--buttons C", source,
                lambda name: compiled(name, level, "-gdwarf-2"), "main.c", PRESS)
