/* Timer0 CTC, /1024, OCR0=107: 100 interrupts a second.
 * avr-gcc -mmcu=atmega32 -Os -o t0_ctc.elf t0_ctc.c && serialglow test t0_ctc.scenario --firmware t0_ctc.elf
 */
#include "probe.h"
ISR(TIMER0_COMP_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR0 = 107;
    TCCR0 = 1 << WGM01 | 5;
    TIMSK = 1 << OCIE0;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 99, 100);
}
