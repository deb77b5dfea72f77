/* OCR1A written just after the timer starts.
 * avr-gcc -mmcu=atmega32 -Os -o t1_ocr_after_start.elf t1_ocr_after_start.c && serialglow test
 * t1_ocr_after_start.scenario --firmware t1_ocr_after_start.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR1B = 1 << WGM12 | 4;
    OCR1A = 431;
    TIMSK = 1 << OCIE1A;
    sei();
    _delay_ms(1000);
    v = n;
    report(v, 99, 101);
}
