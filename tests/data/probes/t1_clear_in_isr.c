/* Normal mode, TCNT1 = 0 in the compare ISR.
 * avr-gcc -mmcu=atmega32 -Os -o t1_clear_in_isr.elf t1_clear_in_isr.c && serialglow test
 * t1_clear_in_isr.scenario --firmware t1_clear_in_isr.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
    TCNT1 = 0;
}
int main(void) {
    long v = 0;
    OCR1A = 431;
    TCCR1B = 4;
    TIMSK = 1 << OCIE1A;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 99, 100);
}
