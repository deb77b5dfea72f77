/* CTC: OCR1A set below TCNT1 misses the match until the count wraps (1.4 s).
 * avr-gcc -mmcu=atmega32 -Os -o t1_ocr_below_count.elf t1_ocr_below_count.c && serialglow test
 * t1_ocr_below_count.scenario --firmware t1_ocr_below_count.elf */
#include "probe.h"
ISR(TIMER1_COMPA_vect) {
    n++;
}
int main(void) {
    long v = 0;
    OCR1A = 43199;
    TCCR1B = 1 << WGM12 | 4;
    TIMSK = 1 << OCIE1A;
    sei();
    _delay_ms(100);
    OCR1A = 431;
    _delay_ms(1000);
    v = n;
    report(v, 0, 0);
}
