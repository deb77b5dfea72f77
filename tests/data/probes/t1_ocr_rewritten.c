/* Writing the same OCR1A and TCCR1B in the main loop changes nothing.
 * avr-gcc -mmcu=atmega32 -Os -o t1_ocr_rewritten.elf t1_ocr_rewritten.c && serialglow test
 * t1_ocr_rewritten.scenario --firmware t1_ocr_rewritten.elf */
#include "probe.h"
static volatile uint8_t s;
ISR(TIMER2_OVF_vect) {
    s++;
}
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    TCCR2 = 7;
    TIMSK = 1 << OCIE1A | 1 << TOIE2;
    OCR1A = 431;
    sei();
    while (s < 42) {
        OCR1A = 431;
        TCCR1B = 1 << WGM12 | 4;
    }
    v = n;
    report(v, 99, 100);
}
