/* In CTC, TOV1 is set only at MAX, so the overflow ISR never runs.
 * avr-gcc -mmcu=atmega32 -Os -o t1_ctc_no_overflow.elf t1_ctc_no_overflow.c && serialglow test
 * t1_ctc_no_overflow.scenario --firmware t1_ctc_no_overflow.elf */
#include "probe.h"
ISR(TIMER1_OVF_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR1A = 431;
    TCCR1B = 1 << WGM12 | 4;
    TIMSK = 1 << TOIE1;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 0, 0);
}
