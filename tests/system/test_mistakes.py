"""Each check, with a wrong program and its nearest right twin. Figures follow from the datasheet at 11.0592 MHz."""

import re
from pathlib import Path

import pytest
from harness import ROOT, run
from programs import at_levels, bare, check_twins, codes_of, compiled, findings_of, names, write_program

TICK = "tick: reti"
SEND = "send: sbis UCSRA, UDRE | rjmp send | out UDR, r16 | ret"
POLL = "loop: cpi r20, 1 | !breq loop | nop | rjmp loop"
INT0 = "rjmp start | .org INT0addr | rjmp press | .org 0x2A | start: | BEGIN | clr r20 | " \
       "ldi r16, 1<<ISC01 | out MCUCR, r16 | ldi r16, 1<<INT0 | "


def ctc(top, clock="1<<CS12"):
    return f"VECTORS | BEGIN | ldi r16, high({top}) | out OCR1AH, r16 | ldi r16, low({top}) | !out OCR1AL, r16 | " \
           f"ldi r16, (1<<WGM12)|({clock}) | out TCCR1B, r16 | ldi r16, 1<<OCIE1A | out TIMSK, r16 | sei | " \
           f"IDLE | {TICK}"


ASSEMBLY = [
    ("stack-not-set", "This call", f"«¦STACK» | USART | ldi r16, 0x80 | !rcall send | IDLE | {SEND}"),
    ("stack-not-set", "This PUSH", "«¦STACK» | USART | HELLO | !push r16 | push r16 | pop r16 | IDLE"),
    ("stack-not-set", "SPH has not", "ldi r16, 0x5F | out SPL, r16 | «¦STACK» | USART | HELLO | !push r16 | IDLE"),
    ("stack-not-set", "An interrupt", f"VECTORS | «¦STACK» | USART | HELLO | TIMER | ENABLE | sei | !IDLE | {TICK}"),

    ("stack-unbalanced", "1 pushed byte .*the start of the program and not to main.asm:13",
     "BEGIN | clr r20 | rcall work | IDLE | work: push r20 | «¦pop r20» | !ret"),
    ("stack-unbalanced", "1 pushed byte", "TICKING | IDLE | tick: push r20 | «¦pop r20» | !reti"),
    ("stack-unbalanced", "2 pushed bytes", "BEGIN | rcall work | IDLE | work: ldi r17, «0¦low(on)» | push r17 | "
     "ldi r17, 0 | push r17 | !ret | on: ret"),

    ("uninitialised", r"seconds \(r18\) decides this branch.*clr seconds",
     ".def seconds = r18 | BEGIN | «¦clr seconds» | inc seconds | cpi seconds, 60 | !brne idle | IDLE"),
    ("uninitialised", "r20 decides what is written to PORTB",
     "BEGIN | «¦eor r20, r20» | mov r21, r20 | push r21 | pop r22 | sts 0x100, r22 | lds r23, 0x100 | "
     "!out PORTB, r23 | IDLE"),
    ("uninitialised", r"ZH \(r31\) decides this address", "BEGIN | ldi ZL, 0x70 | «¦clr ZH» | !ld r0, Z | IDLE"),
    ("uninitialised", "decides this address", "BEGIN | clr ZH | clr ZL | «¦clr r1» | add ZL, r1 | !lpm | IDLE"),
    ("uninitialised", r"time\+1 \(0x0061\)",
     ".dseg | time: .byte 3 | .cseg | BEGIN | sts time«¦+1», r16 | lds r17, time+1 | !sbrs r17, 0 | nop | IDLE"),
    ("uninitialised", "r20", "BEGIN | sbr r20, 1 | !sbrs r20, «1¦0» | nop | IDLE"),
    ("uninitialised", "r20", "BEGIN | andi r20, «0x1F¦0x0F» | swap r20 | andi r20, 0x0F | !out PORTB, r20 | IDLE"),
    ("uninitialised", "r25", "BEGIN | clr r24 | adiw r24, 1 | !out PORTB, «r25¦r24» | IDLE"),
    ("uninitialised", "r3", "BEGIN | «clr r2¦» | sec | sbc r2, «r3¦r2» | !out PORTB, r2 | IDLE"),
    ("uninitialised", "r5", "BEGIN | «¦clr r5» | lsr r5 | in r6, SREG | clc | out SREG, r6 | !brcs idle | IDLE"),
    ("uninitialised", "r5", "BEGIN | ldi r17, «2¦0» | mul r5, r17 | !out PORTB, r0 | IDLE"),
    ("uninitialised", "r5", "BEGIN | clr r7 | bst «r5¦r16», 0 | clr r6 | bld r6, 3 | !cpse r6, r7 | nop | IDLE"),

    ("no-handler", 'TIMER1_COMPA.*0x000e.*nothing.*".org OC1Aaddr"',
     "rjmp start | .org «OVF1addr¦OC1Aaddr» | rjmp tick | .org 0x2A | start: | BEGIN | TIMER | ENABLE | sei | IDLE | "
     + TICK),
    ("no-handler", r"middle of other code \(main.asm:\d+\)",
     "«¦rjmp start | .org OC1Aaddr | reti» | start: | BEGIN | TIMER | ENABLE | sei | IDLE"),
    ("no-handler", "TIMER1_COMPB.*middle of other code",
     "rjmp start | .org OC1Aaddr | in r2, SREG | nop | clr r3 | out SREG, r2 | reti | start: | BEGIN | TIMER | "
     "ldi r16, 1<<«OCIE1B¦OCIE1A» | !out TIMSK, r16 | sei | IDLE"),
    ("no-handler", "a jump to the start",
     "jmp start | " + "jmp start | " * 6 + f"jmp «start¦tick» | start: | BEGIN | TIMER | ENABLE | sei | IDLE | {TICK}"),

    ("ret-in-handler", "the handler tick.*write reti", "TICKING | IDLE | tick: | !«ret¦reti»"),
    ("ret-in-handler", "tick", "TICKING | IDLE | tick: | «¦sei» | !ret"),
    ("ret-in-handler", "tick", "TICKING | loop: | «nop¦sei» | rjmp loop | tick: | !ret"),
    ("ret-in-handler", "tick", "TICKING | IDLE | tick: «rjmp¦rcall» work | reti | work: | !ret"),
    ("ret-in-handler", "tick", "TICKING | loop: sbis PINA, 0 | sei | rjmp loop | tick: | !«ret¦reti»"),

    ("flags-clobbered", "Z flag.*the handler tick",
     f"TICKING | clr r20 | {POLL} | tick: «¦in r2, SREG» | clr r3 | «¦out SREG, r2» | reti"),
    ("flags-clobbered", "Z flag", "TICKING | clr r20 | loop: «cpi r20, 1¦sbrc r20, 0» | !«breq loop¦nop» | nop | "
     "rjmp loop | tick: clr r3 | reti"),
    ("flags-clobbered", "Z flag", f"TICKING | clr r20 | {POLL} | tick: «clr r3¦clr r3 | clz» | reti"),
    ("flags-clobbered", "C flag", "TICKING | clr r20 | clr r21 | loop: «¦cli» | add r20, r20 | !adc r21, r20 | "
     "«¦sei» | nop | rjmp loop | tick: sec | reti"),
    ("flags-clobbered", "T flag", "TICKING | clr r20 | loop: «bst r20, 0¦clt | wait: brtc wait» | !«bld r21, 0¦nop» | "
     "nop | nop | rjmp loop | tick: set | reti"),

    ("write-order", "OCR1A gets 191, not 43199",
     "BEGIN | ldi r17, high(43199) | ldi r16, low(43199) | «¦out OCR1AH, r17» | !out OCR1AL, r16 | "
     "«out OCR1AH, r17¦» | IDLE"),
    ("write-order", "TCNT1 gets 5, not 261",
     "BEGIN | ldi r17, «1¦0» | ldi r16, 5 | !sts TCNT1L+0x20, r16 | sts TCNT1H+0x20, r17 | IDLE"),
    ("write-order", "OCR1B gets 5", "BEGIN | ldi r17, 1 | ldi r16, 5 | !out OCR1BL, r16 | out OCR1BH, r17 | "
     "«¦out OCR1BL, r16» | IDLE"),

    ("udr-overrun", "byte 80 is lost", "BEGIN | out UDR, r16 | «¦wait: sbis UCSRA, UDRE | rjmp wait» | "
     "!out UDR, r16 | IDLE"),

    ("receiver-off", "Set RXEN", "BEGIN | «¦sbi UCSRB, RXEN» | !wait: sbis UCSRA, RXC | rjmp wait | IDLE"),
    ("receiver-off", "RXC", "BEGIN | wait: in r17, UCSRA | andi r17, 1<<«RXC¦DOR» | !breq wait | IDLE"),
    ("receiver-off", "RXC", "BEGIN | !flush: «sbis¦sbic» UCSRA, RXC | rjmp flush | IDLE"),

    ("never-fires", "OCIE1A.*Write sei", f"VECTORS | BEGIN | TIMER | ENABLE | «¦sei» | IDLE | {TICK}"),
    ("never-fires", "Write sei", "VECTORS | BEGIN | TIMER | ENABLE | wait: sbic PINA, 0 | rjmp wait | «¦sei» | IDLE | "
     + TICK),
    ("never-fires", "Write sei", "BEGIN | TIMER | ENABLE | loop: «nop¦in r17, TIFR | out TIFR, r17» | rjmp loop"),
    ("never-fires", "cleared, by CLI", f"VECTORS | BEGIN | TIMER | ENABLE | sei | loop: cli | nop | «¦sei» | rjmp loop"
     f" | {TICK}"),
    ("never-fires", "cleared, by CLI", "VECTORS | clr r20 | BEGIN | TIMER | ENABLE | sei | wait: sbrs r20, 0 | "
     "rjmp wait | loop: cli | nop | «rjmp loop¦IDLE» | tick: ser r20 | reti"),
    ("never-fires", "Timer1 has no clock.*TCCR1B",
     "VECTORS | BEGIN | TIMER | ldi r16, (1<<WGM12)«¦|(1<<CS12)» | out TCCR1B, r16 | ENABLE | sei | IDLE | " + TICK),
    ("never-fires", "no clock", "VECTORS | BEGIN | ENABLE | sei | wait: sbic PINA, 0 | rjmp wait | «¦rcall run» | "
     f"IDLE | run: | TIMER | ret | {TICK}"),
    ("never-fires", "after 431, the value of OCR1A, so it never reaches the 432 in OCR1B",
     "rjmp start | .org OC1Baddr | reti | start: | BEGIN | TIMER | ldi r16, 1 | out OCR1BH, r16 | "
     "ldi r16, low(«432¦431») | out OCR1BL, r16 | ldi r16, 1<<OCIE1B | !out TIMSK, r16 | sei | IDLE"),
    ("never-fires", "never overflows", "rjmp start | .org OC1Aaddr | reti | .org OVF1addr | reti | start: | BEGIN | "
     "TIMER | ldi r16, 1<<«TOIE1¦OCIE1A» | !out TIMSK, r16 | sei | IDLE"),
    ("never-fires", "receiver is off", "rjmp start | .org URXCaddr | in r2, UDR | reti | start: | BEGIN | "
     "«¦sbi UCSRB, RXEN» | !sbi UCSRB, RXCIE | sei | IDLE"),

    ("read-only", "PINB does nothing.*PORTB", "BEGIN | !out «PINB¦PORTB», r16 | IDLE"),
    ("read-only", "PINC", "BEGIN | !sbi «PINC¦PORTC», 0 | IDLE"),

    ("clock-drift", r"^OCR1A is 43200, so a second takes 43201 counts and the clock loses 2\.0 s a day\. "
     r"The timer counts from 0: write 43199\.$", ctc("«43200¦43199»")),
    ("clock-drift", r"1/2 s takes 5401 counts.*loses 16\.0 s.*5399", ctc("«5400¦5399»", "5")),
    ("clock-drift", r"gains 2\.0 s.*write 43199", ctc("«43198¦43199»")),
    ("clock-drift", r"2 s takes 21601", ctc("«21600¦12345»", "5")),
    ("clock-drift", r"1/400 s", ctc("«27¦10»", "5")),  # 10 is the best that there is for 1 kHz.
    ("clock-drift", r"OCR0 is 108, so 1/100 s.*792\.7 s.*107",
     "BEGIN | ldi r16, «108¦107» | !out OCR0, r16 | ldi r16, (1<<WGM01)|5 | out TCCR0, r16 | "
     "loop: in r17, TIFR | sbrs r17, OCF0 | rjmp loop | out TIFR, r17 | rjmp loop"),
    ("clock-drift", r"TCNT1 is set to 22335.*43201 counts.*write 22336",
     "rjmp start | .org OVF1addr | rjmp tick | start: | BEGIN | ldi r16, 1<<CS12 | out TCCR1B, r16 | "
     "ldi r16, 1<<TOIE1 | out TIMSK, r16 | sei | IDLE | .equ from = «65535¦65536» - 43200 | "
     "tick: ldi r17, high(from) | out TCNT1H, r17 | ldi r17, low(from) | !out TCNT1L, r17 | reti"),

    ("nothing-sent", "spends its time here, in send",
     "STACK | USART | ldi r16, 0x80 | rcall send | IDLE | "
     "send: sbis UCSRA, «TXC¦UDRE» | rjmp send | out UDR, r16 | ret"),
    ("nothing-sent", "sleeps here", "VECTORS | STACK | USART | «¦HELLO» | TIMER | ENABLE | ldi r16, 1<<SE | "
     f"out MCUCR, r16 | sei | !loop: sleep | rjmp loop | {TICK}"),

    ("transmitter-off", "Set TXEN", "STACK | ldi r16, 35 | out UBRRL, r16 | «¦sbi UCSRB, TXEN» | ldi r16, 0x80 | "
     "!out UDR, r16 | IDLE"),
    ("baud-mismatch", "UBRR must be 35", "ldi r16, «71¦35» | !out UBRRL, r16 | ldi r16, 0x86 | out UCSRC, r16 | "
     "sbi UCSRB, TXEN | HELLO | IDLE"),
    ("baud-mismatch", "without URSEL", "ldi r16, «0x06¦0x86» | !out UCSRC, r16 | USART | HELLO | IDLE"),
    ("baud-mismatch", "5N1", "ldi r16, «0x80¦0x86» | !out UCSRC, r16 | USART | HELLO | IDLE"),
    ("cpu-stopped", "nothing can wake", "BEGIN | ldi r16, 1<<SE | out MCUCR, r16 | «¦sei» | !sleep | IDLE"),
    ("not-simulated", "SPM", "BEGIN | !«spm¦nop» | IDLE"),

    ("cpu-crashed", r"no call led to it\. The program ran on from main.asm:11 into send\. (?!.*PUSH)",
     "BEGIN | rcall send | «¦IDLE» | send: sbis UCSRA, UDRE | rjmp send | !ret"),
    ("cpu-crashed", r"no call led to it\. The program jumped to work from main.asm:12(?!.*PUSH)",
     "BEGIN | rcall work | «rjmp¦rcall» work | IDLE | work: rcall inner | rjmp done | inner: ret | done: | !ret"),
    ("cpu-crashed", "straight from the reset", "BEGIN | !«ret¦IDLE»"),
    ("cpu-crashed", "The call at main.asm:11 .*a POP has taken it off",
     "BEGIN | rcall work | IDLE | work: «¦push r16» | pop r17 | !ret"),
    ("cpu-crashed", "The interrupt .*a POP", "TICKING | IDLE | tick: «¦push r16» | pop r17 | !reti"),
    ("cpu-crashed", "return at main.asm:17 went to word address 0x2020.*PUSH",
     "ldi r16, 0x20 | BEGIN | ldi r16, 0x20 | nop | nop | push r16 | push r16 | !«ret¦IDLE»"),
    ("cpu-crashed", "ran on behind main.asm:12", "BEGIN | nop | !nop | «¦IDLE»"),
    ("cpu-crashed", "from Z", "BEGIN | ldi ZL, low(idle«*2¦») | ldi ZH, high(idle) | !ijmp | IDLE"),
    ("cpu-crashed", r"stack overflow.*call at main.asm:11 was made 102\d times", "BEGIN | !loop: «rcall¦rjmp» loop"),
    ("cpu-crashed", "pointer X has reached 0x0860", "BEGIN | ldi XH, 8 | ldi XL, «0x60¦0x5F» | !st X, r16 | IDLE"),
]

TIMER = "OCR1A = 431; TCCR1B = 1<<WGM12|1<<CS12;"
C = [
    ("uninitialised", "never given a value",
     "int main(void) { begin(); | volatile uint8_t x[64]; «¦x[0] = 1;» | !if (x[0]) | PORTB = 1; for (;;); }"),
    ("no-handler", r"__bad_interrupt.*ISR\(TIMER1_COMPA_vect\)",
     f"ISR(TIMER1_«OVF¦COMPA»_vect) {{}} | int main(void) {{ begin(); {TIMER} | !TIMSK = 1<<OCIE1A; | "
     "sei(); for (;;); }"),
    ("never-fires", r"Write sei\(\)",
     f"ISR(TIMER1_COMPA_vect) {{}} | int main(void) {{ begin(); {TIMER} | !TIMSK = 1<<OCIE1A; | "
     "«¦sei();» for (;;); }"),
    ("never-fires", "no clock", "ISR(TIMER1_COMPA_vect) {} | int main(void) { begin(); | !TIMSK = 1<<OCIE1A; | sei(); "
     f"for (;;) if (!(PINA & 1)) {{ «PORTB++;¦{TIMER}» }} }}"),
    ("write-order", "OCR1A gets 191, not 43199", "int main(void) { begin(); «¦OCR1AH = 168;» | !OCR1AL = 191; | "
     "«OCR1AH = 168;¦» for (;;); }"),
    ("udr-overrun", "UDRE", "int main(void) { begin(); UDR = 0x80; | «¦while (!(UCSRA & 1<<UDRE));» | !UDR = 0x80; | "
     "for (;;); }"),
    ("receiver-off", "RXEN", "int main(void) { begin(); «¦UCSRB |= 1<<RXEN;» | !while (!(UCSRA & 1<<RXC)); | "
     "for (;;); }"),
    ("read-only", "PINB", "int main(void) { begin(); | !«PINB¦PORTB» = 1; | for (;;); }"),
    ("clock-drift", "write 43199", "ISR(TIMER1_COMPA_vect) {} | int main(void) { begin(); | !OCR1A = «43200¦43199»; | "
     "TCCR1B = 1<<WGM12|1<<CS12; TIMSK = 1<<OCIE1A; sei(); for (;;); }"),
    ("nothing-sent", "in main", "int main(void) { UBRRL = 35; UCSRB = 1<<TXEN; | !_delay_ms(«4000¦40»); | UDR = 0x80; "
     "for (;;); }"),
]


@pytest.mark.parametrize("code, words, source", ASSEMBLY, ids=names(ASSEMBLY))
def test_in_assembly(code, words, source):
    check_twins(code, words, source, str)


@at_levels("-O0", "-Os")
@pytest.mark.parametrize("code, words, source", C, ids=names(C))
def test_in_c(code, words, source, level):
    if code == "nothing-sent" and level == "-O0":
        words = "spends its time"  # Unoptimised, the delay is a function of the library's.
    check_twins(code, words, source, lambda name: compiled(name, level, "-gdwarf-2"), "main.c")


@pytest.mark.parametrize("words, source", [
    ("PA0.*reads port C.*--buttons C", "BEGIN | !loop: in r17, «PINC¦PINA» | rjmp loop"),
    ("reads PD2 and PD3.*--buttons INT",
     "BEGIN | !loop: sbis PIND, 2 | nop | sbis «PIND, 3¦PINA, 0» | nop | rjmp loop"),
    ("awaits PD2.*--buttons INT", INT0 + "!out GICR, r16 | sei | loop: «¦in r17, PINA» | rjmp loop | press: reti"),
    ("as now, press SW3", "BEGIN | !loop: sbic PINA, 3 | rjmp loop | «¦sbis PINA, 0» | nop | rjmp loop"),
    ("--buttons B", "BEGIN | «¦ser r16 | out DDRB, r16» | !loop: in r17, PINB | rjmp loop"),
])
def test_a_switch_that_is_not_read(words, source):
    check_twins("switch-unread", words, source, str, steps="press SW0 100ms\nwait 1s")


def test_the_wiring_that_a_hint_names_draws_none():
    write_program("BEGIN | loop: in r17, PINC | rjmp loop")
    assert codes_of("main.asm", "press SW0 100ms\nwait 4s", "--buttons", "C") == []


@pytest.mark.parametrize("remedy", [
    "clr r24 | ser r25 | wait: sbiw r24, 1 | brne wait | ldi r17, 1<<INTF0 | out GIFR, r17",
    "ldi r17, 0 | out GICR, r17",
])
def test_a_switch_that_bounces(remedy):
    source = ".def count = r20 | " + INT0 + f"out GICR, r16 | sei | IDLE | !press: inc count | «¦{remedy}» | reti"
    check_twins("switch-bounce", r"changed count \(r20\)", source, str, steps="wait 10ms\npress SW0 100ms\nwait 1s",
                options=["--buttons", "INT", "--bounce"])


def test_a_mismatch_is_told_again_when_it_comes_back():
    write_program(f"STACK | USART | ldi r16, 0x80 | loop: rcall send | rjmp loop | {SEND}")
    spell = "set baud=9600\nwait 10ms\nexpect warning baud-mismatch\nset baud=19200\nwait 10ms\n"
    Path("twice.scenario").write_text("display clock\nwait 10ms\n" + 2 * spell)
    assert run("test", "twice.scenario", "--firmware", "main.asm").returncode == 0


def test_a_timer_that_the_program_stops_is_no_mistake():
    write_program("VECTORS | BEGIN | ldi r16, 1<<CS12 | out TCCR1B, r16 | ldi r16, 100 | out OCR1AH, r16 | "
                  "out OCR1AL, r16 | ENABLE | sei | wait: sbic PINA, 0 | rjmp wait | clr r16 | out TCCR1B, r16 | "
                  "IDLE | " + TICK)
    assert codes_of("main.asm", "wait 100ms\npress SW0 1ms\nwait 10s") == []


@at_levels("-O0", "-O1", "-O2", "-O3", "-Os", "-Og", "-Os -flto", "-O2 -mrelax", "-Os -mcall-prologues")
def test_right_c_draws_nothing(level):
    program = compiled(ROOT / "tests" / "data" / "firmware" / "library_tour.c", *level.split(), "-Wl,-u,vfprintf",
                       "-lprintf_flt", "-Wl,-u,vfscanf", "-lscanf_flt", "-lm")
    Path("tour.scenario").write_text('display daystar\nexpect text "1.414 done" within 20s\nwait 5s\n'
                                     "expect warning none\nexpect hint none")
    for noise in ([], ["--noise", "3"]):
        result = run("test", "tour.scenario", "--firmware", program, *noise)
        assert result.returncode == 0, result.stdout + result.stderr
    assert codes_of(compiled(ROOT / "resources" / "firmware" / "alarm-clock.c", *level.split()),
                    "press SW0 100ms\nwait 2s\npress SW1 2s\nwait 5s", "--bounce") == []


@pytest.mark.parametrize("chip, registers, words", [
    ("atmega324p", "UBRR0L = 35; UCSR0B = 8;", "31 vectors.*0x08ff, as for an ATmega324"),
    ("atmega168", "UBRR0L = 35; UCSR0B = 8;", "26 vectors"),
    ("atmega16", "UCSRB = 8; OCR1A = 99; TCCR1B = 9; TIMSK = 1<<OCIE1A;", "0x000c, as on an ATmega16.*0x000e"),
    ("atmega8", "UCSRB = 8; OCR1A = 99; TCCR1B = 9; TIMSK = 1<<OCIE1A;", "vectors are at other addresses"),
])
def test_a_program_for_another_chip(chip, registers, words):
    Path("main.c").write_text("#include <avr/interrupt.h>\nISR(TIMER1_COMPA_vect) {}\n"
                              f"int main(void) {{ {registers} sei(); for (;;); }}")
    found = findings_of(bare(compiled("main.c", "-Os", chip=chip)))
    assert found[0].code == "wrong-chip" and re.search(words, found[0].text), found


def test_an_atmega16_program_that_just_works_is_left_alone():
    write_program("int main(void) { begin(); for (;;); }", "main.c")
    assert codes_of(bare(compiled("main.c", "-Os", chip="atmega16"))) == []
    write_program('.include "m16def.inc" | BEGIN | IDLE')
    assert codes_of("main.asm") == []


@pytest.mark.parametrize("source, words", [
    ('.include "m16def.inc" | TICKING | IDLE | tick: reti', "for the ATmega16"),
    (".device ATmega328P | .equ RAMEND = 0x8FF | STACK | IDLE", "for the ATmega328p"),
    ("ldi r16, 8 | out SPH, r16 | ser r16 | out SPL, r16 | rcall idle | IDLE", "0x08ff"),
    ("sts 0xC1, r0 | wait: lds r17, 0xC0 | sbrs r17, 5 | rjmp wait | sts 0xC6, r0 | IDLE", "UDR0"),
])
def test_assembly_for_another_chip(source, words):
    write_program(source)
    found = findings_of("main.asm")
    assert found[0].code == "wrong-chip" and words in found[0].text, found


def test_a_mistake_in_a_loop_comes_once_with_its_count(start):
    write_program("BEGIN | ldi r17, 25 | loop: out PINB, r16 | dec r17 | brne loop | again: out PINC, r16 | rjmp again")
    first, second = findings_of("main.asm", "wait 24h")
    assert (first.line, second.line) == (12, 15)
    assert first.text.endswith("(25 times)") and second.text.endswith("(1000 times or more)")

    emulator = start("--firmware", "main.asm")
    assert emulator.await_event("repeats", source={"file": "main.asm", "line": 12})["count"] == 24
    assert [(event["code"], event["count"], event["source"]["line"]) for event in emulator.all("warning")] == [
        ("read-only", 1, 12), ("read-only", 2, 15)]


def test_the_cause_comes_before_its_consequences(scenario):
    write_program(f"USART | ldi r16, 0x80 | rcall send | IDLE | {SEND}")
    assert codes_of("main.asm") == ["stack-not-set", "cpu-crashed"]
    assert codes_of("main.asm", "wait 1s", "--strict") == ["stack-not-set", "cpu-crashed"]


def test_a_hint_fails_nothing(scenario, start):
    line = write_program(ctc(43200))
    text = "display clock\nwait 2s\nexpect warning none\n"
    assert run("test", scenario(text), "--firmware", "main.asm", "--strict").returncode == 0
    assert run("test", scenario(text + "expect hint clock-drift"), "--firmware", "main.asm").returncode == 0
    assert "found hint clock-drift" in run("test", scenario(text + "expect hint none"), "--firmware", "main.asm").stderr
    assert "write expect hint" in run("test", scenario(text + "expect warning clock-drift")).stderr
    hint = start("--firmware", "main.asm").await_event("hint", code="clock-drift", count=1)
    assert hint["source"] == {"file": "main.asm", "line": line} and abs(hint["t"] - 1.000023) < 30e-6


def test_a_recording_keeps_the_line(start):
    write_program("BEGIN | out PINB, r16 | IDLE")
    emulator = start("--firmware", "main.asm", "--record", "run.scenario")
    emulator.await_event("warning")
    emulator.stop()
    assert "warning read-only: main.asm:11: This write" in run("--headless", "--play", "run.scenario").stdout


def test_ram_stays_written_through_a_reset_and_mistakes_are_told_again():
    write_program("BEGIN | in r17, MCUCSR | sbrs r17, EXTRF | clr r20 | out PINB, r20 | IDLE")
    assert codes_of("main.asm", "wait 1s\nexpect warning read-only\nreset\nwait 1s") == ["read-only"]


def test_every_code_is_listed_and_documented_with_both_examples():
    listed = run("list", "clock").stdout
    page = (ROOT / "docs" / "mistakes.md").read_text()
    codes = re.findall(r"^  ([a-z-]+) ", listed.split("With --firmware")[1], re.MULTILINE)
    assert len(codes) == 39 and {code for code, *_ in ASSEMBLY} - set(codes) == {"baud-mismatch"}
    for code in codes:
        entry = re.search(rf"^  {code} +.*\n +wrong: (.*)\n +right: (.*)\n", listed, re.MULTILINE)
        assert entry and entry[0] == run("list", code).stdout
        row = re.search(rf"^\| `{code}` .*", page, re.MULTILINE)[0].replace("\\|", "|")
        assert all(f"`{line}`" in row for example in entry.groups() for line in example.split(" | ")), code


def test_the_readmes_first_clock():
    source = (ROOT / "resources" / "firmware" / "first-clock.asm").read_text()
    Path("first-clock.asm").write_text(source)
    found = findings_of("first-clock.asm", "wait 1.5s")
    readme = " ".join((ROOT / "README.md").read_text().split())
    assert len(found) == 2
    assert all(f"{each.code}: {each.file}:{each.line}: {each.text.removesuffix(' (2 times)')}" in readme
               for each in found)
    Path("first-clock.asm").write_text(source.replace("43200 ", "43199 ").replace("sei\n", "clr seconds\nsei\n"))
    assert findings_of("first-clock.asm", 'wait 12.5s\nexpect text "     2"', "--noise", "1") == []
