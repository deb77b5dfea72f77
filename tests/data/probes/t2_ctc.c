/* Timer2 CTC /1024, OCR2=107: 100 a second.
 * avr-gcc -mmcu=atmega32 -Os -o t2_ctc.elf t2_ctc.c && serialglow test t2_ctc.scenario --firmware t2_ctc.elf
 */
#include "probe.h"
ISR(TIMER2_COMP_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR2 = 107;
    TCCR2 = 1 << WGM21 | 7;
    TIMSK = 1 << OCIE2;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 99, 100);
}
