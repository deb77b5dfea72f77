/* A flag that is already set interrupts as soon as it is enabled.
 * avr-gcc -mmcu=atmega32 -Os -o flag_then_enable.elf flag_then_enable.c && serialglow test
 * flag_then_enable.scenario --firmware flag_then_enable.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR1A = 4319;
    TCCR1B = 1 << WGM12 | 4;
    sei();
    _delay_ms(150);
    TIMSK = 1 << OCIE1A;
    _delay_ms(1);
    v = n;
    report(v, 1, 1);
}
