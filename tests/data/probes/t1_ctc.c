/* Timer1 CTC /256, OCR1A=431: 100 a second.
 * avr-gcc -mmcu=atmega32 -Os -o t1_ctc.elf t1_ctc.c && serialglow test t1_ctc.scenario --firmware t1_ctc.elf
 */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR1A = 431;
    TCCR1B = 1 << WGM12 | 4;
    TIMSK = 1 << OCIE1A;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 99, 100);
}
